# shellcheck shell=bash
# Installs each kind of package outside the checkout, and runs dch_hull from it. Then tries the scripts
# on stand-ins for other systems.

runs_from_stage() {
    chmod -R a+rX "${scratch:?}/$1-stage"
    start_cluster "$1" "$scratch/$1-stage"
    create_extension
    [[ $(sql -At -c "SELECT ST_AsText(dch_hull('LINESTRING(0.5 0.5,3.5 3.5)'))") == 'LINESTRING(1 1,3 3)' ]]
    sql -At -c "SELECT pg_read_file('/proc/self/maps') FROM dch_version()" | grep "$1-stage/.*dch.so"
}

archive_installs() {
    local tree=$scratch/dch-$DCH_VERSION file
    scripts/dist.sh
    tar -xf "build/dch-$DCH_VERSION.tar.gz" -C "$scratch"

    # An upgrade script needs no more than to be there.
    echo "COMMENT ON FUNCTION dch_version() IS 'upgraded';" >"$tree/sql/dch--$DCH_VERSION--next.sql"
    build -C "$tree" install DESTDIR="$scratch/archive-stage"
    runs_from_stage archive
    sql -c 'ALTER EXTENSION dch UPDATE TO next'

    [[ $(sql -At -v meta="$(<"$tree/META.json")" <<<"SELECT :'meta'::json ->> 'version'") == "$DCH_VERSION" ]]

    # pgxn load skips an extension whose file is not SQL.
    file=$(sql -At -v meta="$(<"$tree/META.json")" <<<"SELECT :'meta'::json #>> '{provides,dch,file}'")
    [[ $file == *.sql && -f $tree/$file ]]
}

clone_installs() {
    git -c safe.directory='*' clone -q "file://$PWD" "$scratch/clone-tree"
    mkdir "$scratch/clone-build"
    build -C "$scratch/clone-build" -f "$scratch/clone-tree/Makefile" install DESTDIR="$scratch/clone-stage"
    [[ ! $(git -C "$scratch/clone-tree" status --porcelain --ignored) ]]
    runs_from_stage clone
}

deb_installs() {
    scripts/deb.sh
    dpkg-deb -x build/postgresql-*-dch_"$DCH_VERSION"-1_*.deb "$scratch/deb-stage"
    runs_from_stage deb
}

# Makes a stand-in for a system without apt in $system, with all that the demo needs. Its PostgreSQL
# cannot be moved, and its only programs are those in $system/bin.
make_system() {
    local program
    system=$(mktemp -d -p "$scratch")
    mkdir -p "$system"/{bin,include,lib,shapes,share/extension}
    touch "$system"/{include/postgres.h,share/extension/postgis.control} \
        "$system"/shapes/{boston_tracts,world,NY8_utm18}.shp
    for program in bash chmod env grep id install ln mkdir mktemp rm setpriv test; do
        ! type -P "$program" >/dev/null || ln -s "$(type -P "$program")" "$system/bin"
    done
    for program in gcc geos-config initdb postgres shp2pgsql sleep; do
        add_program "$program" ''
    done
    add_program sudo 'exec "$@"'
    add_program pg_config "case \$1 in
        --version) echo PostgreSQL 16.1 ;;
        --cc) echo \${SERVER_CC:-gcc} ;;
        --bindir) echo \${SERVER_BIN:-$system/bin} ;;
        --includedir-server) echo $system/include ;;
        --sharedir) echo $system/share ;;
        --libdir | --pkglibdir) echo $system/lib ;;
        esac"
    chmod 755 "$system" "$system/bin"
}

# add_program PROGRAM SCRIPT
add_program() {
    printf '#!/bin/sh\n%s\n' "$2" >"$system/bin/$1"
    chmod 755 "$system/bin/$1"
}

on_system() {
    env -i PATH="$system/bin" DCH_SHAPES="$system/shapes" "$@"
}

# asks_only_for WORDS COMMAND...: the command fails, and lists one thing to provide.
asks_only_for() {
    local output
    output=$(on_system "${@:2}" 2>&1) && return 1
    echo "$output"
    [[ $(grep -c '^  - ' <<<"$output") == 1 && $output == *"  - $1"* && $output != *NN* ]]
}

deps_name_what_is_missing() {
    make_system
    on_system scripts/deps.sh demo
    asks_only_for 'the sample shapes' DCH_SHAPES="$system/none" scripts/deps.sh demo
    on_system DCH_SHAPES="$system/none" scripts/deps.sh server
    asks_only_for 'the C compiler other-cc' SERVER_CC=other-cc scripts/deps.sh demo
    on_system SERVER_CC=other-cc CC=gcc scripts/deps.sh demo

    mv "$system"/shapes/world.{shp,gpkg}
    asks_only_for "GDAL's ogr2ogr" scripts/deps.sh psql
    add_program ogr2ogr ''
    on_system scripts/deps.sh psql

    add_program pkg-config ''
    echo 'Compiled without protobuf-c support' >"$system/lib/postgis-3.so"
    asks_only_for 'a PostGIS built with protobuf-c' scripts/deps.sh bench
    on_system BENCH=hull scripts/deps.sh bench

    rm "$system/include/postgres.h"
    asks_only_for "PostgreSQL's server headers" scripts/deps.sh build
}

deps_leave_other_servers_alone() {
    make_system
    add_program apt-get "mkdir $system/apt-ran"
    rm "$system/share/extension/postgis.control"
    asks_only_for PostGIS scripts/deps.sh demo
    [[ ! -e $system/apt-ran ]]
}

# deps_with_apt_failing MESSAGE: runs deps.sh on Debian's server, where each command of apt-get fails once.
deps_with_apt_failing() {
    make_system
    rm "$system/include/postgres.h"
    add_program apt-get "echo \"\$*\" >>$system/apt-calls
        mkdir $system/tried-\$1 2>/dev/null || exit 0
        echo 'E: $1' >&2
        exit 100"
    on_system SERVER_BIN=/usr/lib/postgresql/16/bin scripts/deps.sh build
}

deps_wait_for_locks_alone() {
    deps_with_apt_failing 'Could not get lock /var/lib/apt/lists/lock. It is held by process 1'
    [[ $(cut -d' ' -f1 "$system/apt-calls" | xargs) == 'update update install install' ]]
    grep ' postgresql-server-dev-16$' "$system/apt-calls"
    deps_with_apt_failing 'Failed to fetch' && return 1
    [[ $(<"$system/apt-calls") == 'update -qq' ]]
}

# demo_stops_with WORDS
demo_stops_with() {
    local output
    output=$(on_system scripts/demo.sh 2>&1) && return 1
    echo "$output"
    [[ $output == *"$1"* ]]
}

fixed_server_needs_this_build() {
    make_system
    add_program getconf 'echo 1'
    add_program make "mkdir $system/built"
    demo_stops_with "'make install'"
    [[ ! -e $system/built ]]

    touch "$system/share/extension/dch.control"
    add_program cmp 'exit 1'
    add_program make ''
    mkdir "$system/scripts"
    cp scripts/{cluster,demo}.sh "$system/scripts"
    cd "$system" || return
    touch dch.so
    demo_stops_with "'make install'"
    add_program cmp ''
    on_system bash -ec 'source scripts/cluster.sh; stage_extension'
}

# A dch that is installed in the server must neither be seen from the stage nor be overwritten through it.
copy_of_server_is_private() {
    local stage=$scratch/private-stage installed=$scratch/archive-stage file
    local pg_bindir=$installed$pg_bindir pg_sharedir=$installed$pg_sharedir pg_pkglibdir=$installed$pg_pkglibdir
    PG_CONFIG=$pg_bindir/pg_config start_cluster private "$stage"
    [[ $(sql -At -c "SELECT name FROM pg_available_extensions WHERE name IN ('dch', 'postgis')") == postgis ]]
    sql -c 'CREATE EXTENSION postgis'
    for file in "$pg_sharedir/extension/dch.control" "$pg_pkglibdir/dch.so"; do
        : >"$stage$file"
        [[ -s $file ]]
    done
}

check_installs() {
    # Each package compiles all of dch again, and most of that time would go to the optimizer.
    [[ ${DCH_TEST_LONG:-} ]] || local -x COPT=-O0 DEB_BUILD_OPTIONS=noopt
    check "packages: source archive" archive_installs
    has_extension_path || check "packages: the copy of the server is private" copy_of_server_is_private
    [[ ! -e .git ]] || check "packages: git clone, built out of tree" clone_installs
    [[ $pg_bindir == /usr/lib/postgresql/* ]] || return 0
    check "packages: Debian package" deb_installs
    if command -v lintian >/dev/null; then
        check "packages: lintian" lintian --fail-on error build/postgresql-*-dch_"$DCH_VERSION"-1_*.deb
    else
        echo "SKIP   packages: lintian, which is not installed"
    fi
}

test_packages() {
    check "packages: make deps waits for apt's locks" deps_wait_for_locks_alone
    check "packages: without apt, only what is missing is named" deps_name_what_is_missing
    check "packages: apt is not asked to complete another server" deps_leave_other_servers_alone
    check "packages: a server that cannot be moved needs this build installed" fixed_server_needs_this_build
    if has_extension_path || copy_server "$scratch/probe-stage"; then
        check_installs
    else
        echo "SKIP   packages: installing, since this PostgreSQL cannot load a staged extension"
    fi
}
