#!/usr/bin/env bash
# Runs the benchmarks. BENCH="hull cells" picks some of them.
set -euo pipefail
source scripts/cluster.sh

mkdir -p build/bench
start_with_shapes
sql -f tests/shapes.sql -f tests/bench/harness.sql

sql -At -c "SELECT format('dch %s, PostgreSQL %s, PostGIS %s, GEOS %s', dch_version(),
    current_setting('server_version'), postgis_lib_version(), postgis_geos_version())"
for name in ${BENCH:-hull bound buffer paper cells count shares piles inner_outer snap cut parallel limits}; do
    # Two of them had other names in 0.2.0.
    name=${name/#heaps/piles}
    name=${name/#nearest/snap}
    printf '\n== %s\n' "$name"
    if [[ -e tests/bench/$name.c ]]; then
        build "build/bench/$name"
        "build/bench/$name" "build/bench/$name.svg"
    elif [[ $name == limits ]]; then
        sql -P footer=off -f tests/bench/limits.sql
    else
        sql -o /dev/null -f "tests/bench/$name.sql"
        sql -P footer=off -c 'TABLE report' -c 'TRUNCATE figures'
    fi
done
