#!/usr/bin/env bash
# The steps of the Dockerfile. They run as root on Debian, with PostgreSQL PG_MAJOR and PostGIS installed.
#
#   image.sh build STAGE   installs a compiler and the headers, and puts dch's files under STAGE
#   image.sh check         calls the installed dch
set -euo pipefail

bindir=/usr/lib/postgresql/${PG_MAJOR:?must be the major version of PostgreSQL, as in the image}/bin

# The image runs the files in this directory when it makes its first database. PostGIS's is number 10.
first_start=/docker-entrypoint-initdb.d/20_dch.sql

build() {
    local stage=$1
    if ! command -v apt-get >/dev/null; then
        echo "dch's image needs a tag of postgis/postgis that is built on Debian." >&2
        exit 1
    fi
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        make gcc libc6-dev libgmp-dev libgeos-dev "postgresql-server-dev-$PG_MAJOR"
    umask 022
    make -s -j"$(nproc)" -C "$(dirname "$0")/.." install PG_CONFIG="$bindir/pg_config" DESTDIR="$stage"
    mkdir -p "$stage${first_start%/*}"
    echo 'CREATE EXTENSION IF NOT EXISTS dch CASCADE;' >"$stage$first_start"
}

as_postgres() {
    setpriv --reuid=postgres --regid=postgres --clear-groups "$@"
}

# The headers that apt had may be newer than the image's server and GEOS. If the module therefore cannot
# load, the image must fail to build. A server in single-user mode opens no socket.
check() {
    cd /
    data=$(as_postgres mktemp -d)
    trap 'rm -rf "$data"' EXIT
    as_postgres "$bindir/initdb" -D "$data" -A trust --no-locale --no-sync >/dev/null
    {
        cat "$first_start"
        echo "SELECT ST_AsText(dch_hull('LINESTRING(0.5 0.5,3.5 3.5)'));"
    } | as_postgres "$bindir/postgres" --single -D "$data" -F postgres |
        grep -F 'LINESTRING(1 1,3 3)' >/dev/null
}

case ${1:-} in
build) build "$(realpath -m "${2:?name the stage}")" ;;
check) check ;;
*)
    echo "Usage: image.sh build STAGE, or image.sh check" >&2
    exit 1
    ;;
esac
