#!/usr/bin/env bash
# deps.sh TARGET: installs the Debian packages that a make target lacks. If apt cannot supply something,
# it says what, and fails. The target "cmocka" stands for the C tests alone, and "server" for a throwaway
# cluster without data.
set -euo pipefail

target=$1
PG_CONFIG=${PG_CONFIG:-pg_config}
shapes=${DCH_SHAPES:-build/shapes}
shape_names=(boston_tracts world NY8_utm18)

# The build takes its compiler and its include path from PostgreSQL.
pg_bindir=$("$PG_CONFIG" --bindir 2>/dev/null) || pg_bindir=
read -ra compiler <<<"${CC:-$("$PG_CONFIG" --cc 2>/dev/null || echo cc)}"
read -ra preprocess <<<"${compiler[*]} $("$PG_CONFIG" --cppflags 2>/dev/null) -E -"

target_is() { [[ " $* " == *" $target "* ]]; }
has_command() { command -v "$1" >/dev/null; }
has_header() { "${preprocess[@]}" <<<"#include <$1>" >/dev/null 2>&1; }
is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }
has_postgres() { [[ -e $("$PG_CONFIG" "--$1" 2>/dev/null)/$2 ]]; }
has_tiles() { ! grep -qs 'without protobuf' "$("$PG_CONFIG" --pkglibdir 2>/dev/null)"/postgis-3.*; }
has_fuzzer() { compgen -G "$(clang --print-resource-dir 2>/dev/null)/lib/*/libclang_rt.fuzzer*" >/dev/null; }

# Debian's packages for PostgreSQL add nothing to a server that came from elsewhere.
server_is_debians() { has_command apt-get && [[ ! $pg_bindir || $pg_bindir == /usr/lib/postgresql/* ]]; }

# has_shapes SUFFIX...: whether each set of shapes is there, in one of these formats.
has_shapes() {
    local name suffix
    for name in "${shape_names[@]}"; do
        for suffix in "$@"; do
            [[ ! -e $shapes/$name.$suffix ]] || continue 2
        done
        return 1
    done
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Runs apt-get, and waits up to half an hour for its locks. Its own DPkg::Lock::Timeout would cover
# dpkg's lock, but not those of the lists and the downloads.
apt_get() {
    local errors waiting='' deadline=$((SECONDS + 1800))
    until errors=$(as_root env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get "$@" 2>&1 >/dev/null); do
        if [[ ! $errors =~ "Could not get lock"|"lock was locked by another" ]] || ((SECONDS > deadline)); then
            echo "$errors" >&2
            return 1
        fi
        [[ $waiting ]] || echo "Waiting for another process to release apt's lock"
        waiting=yes
        sleep 2
    done
    [[ ! $errors ]] || echo "$errors" >&2
}

updated=
update_once() {
    [[ $updated ]] || apt_get update -qq || return
    updated=yes
}

# The version that pg_config names, or else the system's default.
postgres_major() {
    local version
    version=$("$PG_CONFIG" --version 2>/dev/null) || version=
    if [[ ! $version =~ [0-9] ]]; then
        version=$(apt-cache depends postgresql | grep -o 'postgresql-[0-9]\+')
    fi
    [[ $version =~ [0-9]+ ]] && echo "${BASH_REMATCH[0]}"
}

missing=()
left_to_user=()

# need WHAT "PACKAGES" TEST...: if the test fails, notes the packages for apt, or else WHAT for the user.
need() {
    local packages
    if "${@:3}"; then
        return
    elif [[ $2 ]] && has_command apt-get; then
        read -ra packages <<<"$2"
        missing+=("${packages[@]}")
    else
        left_to_user+=("$1")
    fi
}

# The same, for a part of the server. In PACKAGES, NN stands for PostgreSQL's version.
need_in_server() {
    if server_is_debians; then need "$@"; else need "$1" '' "${@:3}"; fi
}

stop_if_left_to_user() {
    ((${#left_to_user[@]} > 0)) || return 0
    {
        echo "Provide the following, and try again. docs/install.md has the steps for each system."
        printf -- '  - %s\n' "${left_to_user[@]}"
    } >&2
    exit 1
}

install_missing() {
    stop_if_left_to_user
    ((${#missing[@]} > 0)) || return 0
    update_once
    missing=("${missing[@]//NN/$(postgres_major)}")
    echo "Installing missing packages: ${missing[*]}"
    apt_get install -y -qq --no-install-recommends --no-upgrade "${missing[@]}"
    missing=()
}

download_shapes() {
    (cd "$download" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" r-cran-spdata)
}

# Takes the data out of its package, since installing that would bring all of R.
unpack_shapes() {
    local name
    echo "Unpacking the sample shapes from the package r-cran-spdata into $shapes"
    download=$(mktemp -d)
    trap 'rm -rf "$download"' EXIT
    download_shapes 2>/dev/null || { update_once && download_shapes; }
    dpkg-deb -x "$download"/*.deb "$download"
    mkdir -p "$shapes"
    for name in "${shape_names[@]}"; do
        cp "$download/usr/lib/R/site-library/spData/shapes/$name".* "$shapes"
    done
}

# As in cluster.sh, the programs beside the server come first.
if target_is server demo psql test bench && [[ $pg_bindir ]]; then
    PATH=$pg_bindir:$PATH
fi

if [[ ${compiler[0]} =~ ^g?cc$ ]] || server_is_debians; then
    need "a C compiler" "gcc libc6-dev" has_header stdio.h
else
    need "the C compiler ${compiler[0]}; or name another on make's command line, such as CC=gcc" '' \
        has_header stdio.h
fi
# Without a compiler, every header would seem to be missing.
stop_if_left_to_user

need "GMP, with its header gmp.h" libgmp-dev has_header gmp.h
need "GEOS, with geos-config on the PATH or named by GEOS_CONFIG" libgeos-dev \
    has_command "${GEOS_CONFIG:-geos-config}"
need_in_server "PostgreSQL's server headers, with pg_config on the PATH or named by PG_CONFIG" \
    postgresql-server-dev-NN has_postgres includedir-server postgres.h
if target_is server demo psql test bench; then
    need_in_server "the PostgreSQL server" postgresql-NN has_postgres bindir initdb
    need_in_server "PostGIS, installed in that PostgreSQL" \
        "postgresql-NN-postgis-3 postgresql-NN-postgis-3-scripts" has_postgres sharedir extension/postgis.control
fi
if target_is demo psql test bench; then
    need "PostGIS's shp2pgsql" postgis has_command shp2pgsql
    has_command apt-get ||
        need "the sample shapes: set DCH_SHAPES to the directory 'shapes' of the R package spData" '' \
            has_shapes shp gpkg
fi
if target_is test bench && [[ ! ${TESTS:-}${BENCH:-} ]]; then
    need "a PostGIS built with protobuf-c, for vector tiles; or pick other groups with TESTS or BENCH" '' has_tiles
fi
if target_is test cmocka bench lint fuzz; then
    need "cmocka, with its header cmocka.h" libcmocka-dev has_header cmocka.h
    need pkg-config pkg-config has_command pkg-config
fi
if target_is test fuzz; then
    need "clang, with libFuzzer" "clang libclang-rt-dev" has_fuzzer
fi
if target_is test; then
    need "GDAL's ogr2ogr" gdal-bin has_command ogr2ogr
    need git git has_command git
    need g++ build-essential has_command g++
fi
if target_is lint; then
    for tool in clang-format clang-tidy shellcheck; do
        need "$tool" "$tool" has_command "$tool"
    done
fi
if target_is deb; then
    need "Debian's own PostgreSQL, which the package is built for" '' server_is_debians
fi
if target_is test deb && server_is_debians; then
    for package in build-essential debhelper fakeroot postgresql-server-dev-all; do
        need "$package" "$package" is_installed "$package"
    done
fi
install_missing

if target_is demo psql test bench; then
    has_shapes shp gpkg || unpack_shapes
    has_shapes shp || need "GDAL's ogr2ogr, to read the sample shapes" gdal-bin has_command ogr2ogr
    install_missing
fi
