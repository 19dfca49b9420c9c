#!/usr/bin/env bash
# Tests dch on other versions of PostgreSQL and GEOS, which micromamba installs from conda-forge.
#
#   VERSIONS="17 geos-3.9"   picks some of the versions below
#   CONDA_DIR=PATH           keeps the environments there, and not in build/conda
set -euo pipefail

# Each line has a name and its packages. PostgreSQL 17 and 18 need the compiler they were built with.
environments="\
14 postgresql=14 postgis=3.3 gmp
15 postgresql=15 postgis gmp
16 postgresql=16 postgis=3.4 gmp
17 postgresql=17 postgis=3.6 gmp gcc_linux-64 sysroot_linux-64=2.17
18 postgresql=18 postgis=3.6 gmp gcc_linux-64 sysroot_linux-64=2.17
geos-3.9 geos=3.9.1"

refuse() {
    echo "$1" >&2
    exit 1
}

packages_of() {
    awk -v name="$1" '$1 == name { $1 = ""; print substr($0, 2) }' <<<"$environments"
}

command -v micromamba >/dev/null || refuse "make test-versions needs micromamba on the PATH."
known=$(cut -d' ' -f1 <<<"$environments" | xargs)
read -ra versions <<<"${VERSIONS:-$known}"
for version in "${versions[@]}"; do
    [[ $(packages_of "$version") ]] || refuse "VERSIONS has $version, which is not one of: $known"
done

source scripts/tally.sh
tally=$PWD/$tally
checkout=$PWD
conda_dir=$(mkdir -p "${CONDA_DIR:-build/conda}" && cd "${CONDA_DIR:-build/conda}" && pwd)
cores=$(getconf _NPROCESSORS_ONLN)

# A make of its own, which takes no variable from the command line of this one.
unset MAKEFLAGS PG_CONFIG GEOS_CONFIG

# create_environment PREFIX PACKAGES: reuses the environment if it was completed with these packages.
create_environment() {
    local packages
    [[ ! -f $1/dch-packages || $(<"$1/dch-packages") != "$2" ]] || return 0
    read -ra packages <<<"$2"
    micromamba create -q -y -p "$1" --override-channels -c conda-forge "${packages[@]}"
    echo "$2" >"$1/dch-packages"
}

# enter_tree DIRECTORY PREFIX: each version has its own objects, in a tree of links to the sources.
# They are dropped if they are older than the environment, or were built for another.
enter_tree() {
    [[ $1/conda -ef $2 && $1/build -nt $2/dch-packages ]] || rm -rf "$1"
    mkdir -p "$1/build"
    ln -sfn "$2" "$1/conda"
    cd "$1"
    ln -sf "$checkout"/{Makefile,dch.control,core,extension,scripts,sql,tests} .
}

# The environment is this script's own, so dch is installed in it.
test_postgres() {
    local version=$1 prefix=$2 compiler=()
    [[ $(packages_of "$version") == *gcc* ]] || compiler=(CC="${CC:-cc}")
    export PG_CONFIG=$prefix/bin/pg_config PATH=$prefix/bin:$PATH
    source scripts/cluster.sh
    as_server test -x "$prefix/bin/postgres" ||
        refuse "Run as root, the server is the user nobody, who cannot read $prefix. Set CONDA_DIR."
    build install "${compiler[@]}" >/dev/null
    start_cluster main
    sql -At -c 'CREATE EXTENSION postgis' -c "SELECT format('PostgreSQL %s, PostGIS %s, GEOS %s',
        current_setting('server_version'), postgis_lib_version(), postgis_geos_version())"
    suite "PostgreSQL $version" make -s installcheck
    [[ ! -s build/regress/regression.diffs ]] || cat build/regress/regression.diffs
}

# The C tests that call GEOS, with the system's compiler, GMP and cmocka.
test_bridge() {
    local version=$1 prefix=$2 programs program
    scripts/deps.sh cmocka
    mapfile -t programs < <(grep -l GEOS tests/core/*/test_*.c | sed 's|.*/|build/plain/|; s|\.c$||')
    make -s -j"$cores" "${programs[@]}" PG_CONFIG=false CC="${CC:-cc}" \
        GEOS_CONFIG="$prefix/bin/geos-config" LDFLAGS="-Wl,-rpath,$prefix/lib"
    echo "GEOS $("$prefix/bin/geos-config" --version)"
    for program in "${programs[@]}"; do
        CMOCKA_MESSAGE_OUTPUT=TAP suite "$version, ${program#*/test_}" "$program"
    done
}

for version in "${versions[@]}"; do
    echo "Testing $version"
    # Not in a condition, where the shell would ignore errors inside the subshell.
    set +e
    (
        set -e
        prefix=$conda_dir/$version
        create_environment "$prefix" "$(packages_of "$version")"
        enter_tree "build/versions/$version" "$prefix"
        if [[ $version == geos-* ]]; then
            test_bridge "$version" "$prefix"
        else
            test_postgres "$version" "$prefix"
        fi
    )
    status=$?
    set -e
    ((status == 0)) || record FAILED "$version could not be tested: status $status"
done
summarise "$tally"
