#!/usr/bin/env bash
# deps.sh TARGET: installs the Debian packages that a make target lacks. Elsewhere it lists them.
# The target "cmocka" stands for the C tests alone.
set -euo pipefail

PG_CONFIG=${PG_CONFIG:-pg_config}
shapes=${DCH_SHAPES:-build/shapes}

has_command() { command -v "$1" >/dev/null; }
has_header() { echo "#include <$1>" | "${CC:-cc}" -E - >/dev/null 2>&1; }
has_postgres() { [[ -e $("$PG_CONFIG" "--$1" 2>/dev/null)/$2 ]]; }
has_fuzzer() { compgen -G "$(clang --print-resource-dir 2>/dev/null)/lib/*/libclang_rt.fuzzer*" >/dev/null; }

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

# need "PACKAGES" TEST...: notes the packages if the test fails. NN stands for PostgreSQL's version.
need() {
    local packages
    read -ra packages <<<"$1"
    "${@:2}" || missing+=("${packages[@]}")
}

install_missing() {
    ((${#missing[@]} > 0)) || return 0
    if ! has_command apt-get; then
        echo "Install what these Debian packages provide, and try again: ${missing[*]}" >&2
        exit 1
    fi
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
    local name file
    if ! has_command apt-get; then
        echo "Set DCH_SHAPES to a directory with the shapefiles of the R package spData." >&2
        exit 1
    fi
    echo "Unpacking the sample shapes from the package r-cran-spdata into $shapes"
    download=$(mktemp -d)
    trap 'rm -rf "$download"' EXIT
    download_shapes 2>/dev/null || { update_once && download_shapes; }
    dpkg-deb -x "$download"/*.deb "$download"
    mkdir -p "$shapes"
    for name in boston_tracts world NY8_utm18; do
        file=$download/usr/lib/R/site-library/spData/shapes/$name
        if [[ -e $file.shp ]]; then
            cp "$file".* "$shapes"
        else
            # Newer releases have GeoPackages alone.
            need gdal-bin has_command ogr2ogr
            install_missing
            ogr2ogr -select geom "$shapes/$name.shp" "$file.gpkg"
        fi
    done
}

need "gcc libc6-dev" has_header stdio.h
need libgmp-dev has_header gmp.h
need libgeos-dev has_command "${GEOS_CONFIG:-geos-config}"
need postgresql-server-dev-NN has_postgres includedir-server postgres.h
if [[ $1 =~ demo|psql|test|bench ]]; then
    need postgresql-NN has_postgres bindir initdb
    need "postgresql-NN-postgis-3 postgresql-NN-postgis-3-scripts" \
        has_postgres sharedir extension/postgis.control
    need postgis has_command shp2pgsql
fi
if [[ $1 =~ test|cmocka|bench|lint|fuzz ]]; then
    need libcmocka-dev has_header cmocka.h
    need pkg-config has_command pkg-config
fi
if [[ $1 =~ test|fuzz ]]; then
    need "clang libclang-rt-dev" has_fuzzer
fi
if [[ $1 == test ]]; then
    need gdal-bin has_command ogr2ogr
fi
if [[ $1 == lint ]]; then
    need clang-format has_command clang-format
    need clang-tidy has_command clang-tidy
    need shellcheck has_command shellcheck
fi
if [[ $1 =~ test|deb ]]; then
    need git has_command git
    need build-essential has_command g++
    need debhelper has_command dh
    need fakeroot has_command fakeroot
    need postgresql-server-dev-all test -e /usr/share/doc/postgresql-server-dev-all
fi

install_missing

[[ ! $1 =~ demo|psql|test|bench || -e $shapes/NY8_utm18.shp ]] || unpack_shapes
