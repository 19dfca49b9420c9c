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
PATH=$("$PG_CONFIG" --bindir):$PATH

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

# Builds dch and installs it in the stage.
stage_extension() {
    build all
    (umask 022 && build install DESTDIR="$scratch/stage")
}

staging_settings() {
    local stage=$1
    if postgres --describe-config | grep '^extension_control_path' >/dev/null; then
        # With a path, functions in a module under $libdir are looked up along it too.
        echo "extension_control_path = '$stage$("$PG_CONFIG" --sharedir):\$system'"
        echo "dynamic_library_path = '$stage$("$PG_CONFIG" --pkglibdir):\$libdir'"
    elif grep -q extension_destdir "$("$PG_CONFIG" --bindir)/postgres"; then
        echo "extension_destdir = '$stage'"
    else
        echo "This PostgreSQL cannot load a staged extension, so dch must be installed." >&2
    fi
}

# start_cluster NAME [STAGE]: starts a cluster with its socket in $scratch/NAME, and points psql at it.
start_cluster() {
    local home=$scratch/$1
    mkdir -m 700 "$home"
    ((EUID != 0)) || chown nobody "$home"
    as_server initdb -D "$home/data" -U dch -A trust -E UTF8 --no-locale --no-sync >/dev/null
    {
        echo "listen_addresses = ''"
        echo "unix_socket_directories = '$home'"
        echo "port = 5432"
        echo "fsync = off"
        echo "jit = off"
        staging_settings "${2:-$scratch/stage}"
    } >>"$home/data/postgresql.conf"
    if ! as_server pg_ctl start -s -w -D "$home/data" -l "$home/log"; then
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

# Loads the tables ny8, boston and world, from the shapefiles of the R package spData.
load_shapes() {
    local table file srid
    while read -r table file srid; do
        shp2pgsql -D -W LATIN1 -s "$srid" "${DCH_SHAPES:-build/shapes}/$file.shp" "$table" \
            2>/dev/null | sql -o /dev/null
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
