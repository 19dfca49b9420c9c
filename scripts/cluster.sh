# shellcheck shell=bash
# Sourced by the other scripts: throwaway clusters that have the checkout's build of dch.
#
# Everything lives in one temporary directory, which goes on any exit. The servers listen only on
# sockets in it, and dch is staged there, so no other cluster and no system directory is touched.

# Settings such as PGHOST and PGSERVICE could lead to somebody's real server.
for name in "${!PG@}"; do
    [[ $name == PG_CONFIG ]] || unset "$name"
done
export PG_CONFIG=${PG_CONFIG:-pg_config}
pg_bindir=$("$PG_CONFIG" --bindir)
pg_sharedir=$("$PG_CONFIG" --sharedir)
pg_pkglibdir=$("$PG_CONFIG" --pkglibdir)
PATH=$pg_bindir:$PATH

scratch=$(mktemp -d /tmp/dch.XXXXXX)
chmod 755 "$scratch"

# PostgreSQL refuses to run as root.
as_server() {
    if ((EUID == 0)); then
        (cd / && setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "$@")
    else
        "$@"
    fi
}

remove_clusters() {
    local pid_file
    trap '' INT TERM HUP
    for pid_file in "$scratch"/*/data/postmaster.pid; do
        [[ ! -e $pid_file ]] || as_server pg_ctl stop -s -m immediate -D "${pid_file%/*}" || true
    done
    rm -rf "$scratch"
}
trap remove_clusters EXIT
trap 'exit 130' INT
trap 'exit 143' TERM HUP

build() {
    make -s -j"$(getconf _NPROCESSORS_ONLN)" --no-print-directory "$@"
}

stop() {
    printf '%s\n' "$@" >&2
    exit 1
}

# From PostgreSQL 18, settings say where extensions are.
has_extension_path() {
    [[ $("$PG_CONFIG" --version) =~ [0-9]+ ]] && ((BASH_REMATCH[0] >= 18))
}

# link_into STAGE DIRECTORY: links what the stage lacks of a directory, except for an installed dch.
link_into() {
    local file files=()
    for file in "$2"/*; do
        [[ ${file##*/} == dch[.-]* || -L $1$file || -e $1$file ]] || files+=("$file")
    done
    ((${#files[@]} == 0)) || ln -s "${files[@]}" "$1$2"
}

# copy_server STAGE: an older server looks for extensions relative to its own program, so a copy of that
# program in the stage finds dch there. The server's other files are links. This fails for a server that
# cannot be moved, such as conda's. A copy of pg_config shows that, since it finds directories in the same way.
copy_server() {
    local stage=$1 directory directories
    directories=("$pg_sharedir/extension" "$pg_sharedir" "$pg_pkglibdir" "$("$PG_CONFIG" --libdir)")
    if [[ ! -e $stage$pg_bindir/postgres ]]; then
        # All are made before any link, or installing in the stage could write through a link.
        (umask 022 && mkdir -p "$stage$pg_bindir" "${directories[@]/#/$stage}") || exit
        for directory in "${directories[@]}"; do
            link_into "$stage" "$directory" || exit
        done
        install -m 755 "$pg_bindir"/{pg_config,postgres} "$stage$pg_bindir" || exit
    fi
    [[ $("$stage$pg_bindir/pg_config" --sharedir) -ef $stage$pg_sharedir ]]
}

# Builds dch and installs it in the stage. It first makes sure that a server could load it from there.
stage_extension() {
    local advice=("This PostgreSQL loads extensions only from $pg_sharedir/extension."
        "Install this build of dch there with 'make install', or set PG_CONFIG to PostgreSQL 18 or later.")
    local module
    as_server test -x "$pg_bindir/postgres" ||
        stop "PostgreSQL does not run as root, and the user nobody may not run $pg_bindir/postgres." \
            "Run this as another user, or move PostgreSQL to a directory that everyone may read."
    if has_extension_path || copy_server "$scratch/stage"; then
        build all
    else
        [[ -e $pg_sharedir/extension/dch.control ]] || stop "${advice[@]}"
        build all
        for module in dch.so dch.dylib; do
            [[ ! -e $module ]] || cmp -s "$module" "$pg_pkglibdir/$module" || stop "${advice[@]}"
        done
    fi
    (umask 022 && build install DESTDIR="$scratch/stage")
}

# start_cluster NAME [STAGE]: starts a cluster with its socket in $scratch/NAME, and points psql at it.
start_cluster() {
    local home=$scratch/$1 stage=${2:-$scratch/stage} program=$pg_bindir/postgres
    mkdir -m 700 "$home"
    ((EUID != 0)) || chown nobody "$home"
    as_server initdb -D "$home/data" -U dch -A trust -E UTF8 --no-locale --no-sync >/dev/null
    {
        echo "listen_addresses = ''"
        echo "unix_socket_directories = '$home'"
        echo "port = 5432"
        echo "fsync = off"
        echo "jit = off"
        if has_extension_path; then
            # With a path, functions in a module under $libdir are looked up along it too.
            echo "extension_control_path = '$stage$pg_sharedir:\$system'"
            echo "dynamic_library_path = '$stage$pg_pkglibdir:\$libdir'"
        elif copy_server "$stage"; then
            program=$stage$program
        fi
    } >>"$home/data/postgresql.conf"
    if ! as_server pg_ctl start -s -w -p "$program" -D "$home/data" -l "$home/log"; then
        cat "$home/log" >&2
        return 1
    fi
    export PGHOST=$home PGPORT=5432 PGUSER=dch PGDATABASE=postgres
}

sql() {
    psql -X -q -v ON_ERROR_STOP=1 "$@"
}

create_extension() {
    sql -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION dch CASCADE'
}

# Loads the tables ny8, boston and world, from the shapes of the R package spData.
load_shapes() {
    local table name srid file
    while read -r table name srid; do
        file=${DCH_SHAPES:-build/shapes}/$name
        if [[ ! -e $file.shp ]]; then
            # Newer releases have GeoPackages alone.
            ogr2ogr -overwrite -select geom "$scratch/$name.shp" "$file.gpkg"
            file=$scratch/$name
        fi
        shp2pgsql -D -W LATIN1 -s "$srid" "$file.shp" "$table" 2>/dev/null | sql -o /dev/null
    done <<END
ny8 NY8_utm18 32618
boston boston_tracts 4267
world world 4326
END
}

# The cluster that the demo, the tests and the benchmarks start from.
start_with_shapes() {
    stage_extension
    start_cluster main
    create_extension
    load_shapes
}
