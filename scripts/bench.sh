#!/usr/bin/env bash
# Runs the benchmarks. BENCH="hull cells" picks some of them, and DCH_BENCH_LONG=1 adds the slowest.
set -euo pipefail
source scripts/cluster.sh

# The timeout is for the calls that could run for minutes.
bench() {
    sql -v timeout=20s -v trials="$scratch/trials.sql" -c 'TRUNCATE figures, trials' "$@"
}

mkdir -p build/bench
start_with_shapes
sql -f tests/shapes.sql -f tests/bench/harness.sql

sql -At -c "SELECT format('dch %s, PostgreSQL %s, PostGIS %s, GEOS %s', dch_version(),
    current_setting('server_version'), postgis_lib_version(), postgis_geos_version())"
all="headline hull bound buffer cells count shares rasters piles inner_outer snap coverage tiles cut parallel precision growth crowded"
[[ ${DCH_BENCH_LONG:-0} == 0 ]] || all+=" paper million limits"
for name in ${BENCH:-$all}; do
    began=$SECONDS
    # Two of them had other names in 0.2.0.
    name=${name/#heaps/piles}
    name=${name/#nearest/snap}
    printf '\n== %s\n' "$name"
    if [[ -e tests/bench/$name.c ]]; then
        build "build/bench/$name"
        "build/bench/$name" "build/bench/$name.svg"
    elif [[ $name == limits ]]; then
        bench -P footer=off -f tests/bench/limits.sql
    else
        bench -o /dev/null -f "tests/bench/$name.sql"
        sql -P footer=off -c 'TABLE report'
    fi
    printf '%s took %d s\n' "$name" $((SECONDS - began))
done
printf '\nIn all, %d s\n' "$SECONDS"
