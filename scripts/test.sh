#!/usr/bin/env bash
# Runs every test. TESTS="core regress" picks some of the groups.
set -euo pipefail
source scripts/cluster.sh
source scripts/tally.sh

# suite NAME COMMAND...: counts the tests that a cmocka program or pg_regress reports.
suite() {
    local output status=0 verdict test failed=
    output=$("${@:2}" 2>&1) || status=$?
    while read -r verdict test; do
        record "$verdict" "$1: $test"
        [[ $verdict == ok ]] || failed=yes
    done < <(sed -nE -e 's/^(test )? *([a-z_]+) +\.\.\. (ok|FAILED).*/\3 \2/p' \
        -e 's/^not ok/FAILED/' -e 's/^(ok|FAILED) +[0-9]+ +- ([a-z_0-9]+).*/\1 \2/p' <<<"$output")
    ((status == 0)) || [[ $failed ]] || record FAILED "$1 ended with status $status"
    ((status == 0)) || echo "$output"
}

# expect GROUP FILE: runs queries that each print a name and whether it holds. One that gives no
# row fails.
expect() {
    local output status=0 name holds
    output=$(sql -A -f "$2" 2>&1) || status=$?
    while IFS='|' read -r name holds; do
        if [[ $holds == t ]]; then record ok "$1: $name"; else record FAILED "$1: $name $holds"; fi
    done < <(awk '/^\(0 rows\)$/ { print "no row for " header }
                  /^\([0-9]+ rows?\)$/ { header = ""; next }
                  header == "" && !/^psql:/ { header = $0; gsub(/\|/, " ", header); next } 1' <<<"$output")
    ((status == 0)) || record FAILED "$1 ended with status $status"
}

# Two more clusters, for the groups that use postgres_fdw. psql still points at the first.
start_shards() {
    [[ -d $scratch/east ]] || (start_cluster east && start_cluster west)
}

test_real_data() {
    expect "real data" tests/system/real_data.sql
}

test_faults() {
    expect faults tests/system/faults.sql
}

test_fuzz() {
    check "fuzz: a short seeded pass" env FUZZ_RUNS=5000 scripts/fuzz.sh
}

wait_for_a_core() {
    (($(jobs -rp | wc -l) < $(getconf _NPROCESSORS_ONLN))) || wait -n
}

test_core() {
    local source name
    build test-programs
    export CMOCKA_MESSAGE_OUTPUT=TAP
    for source in tests/core/*/test_*.c; do
        name=$(basename "$source" .c)
        wait_for_a_core
        suite "${name#test_}" "build/plain/$name" &
    done
    for source in tests/core/*/test_*.c; do
        name=$(basename "$source" .c)
        wait_for_a_core
        DCH_TEST_PERCENT=10 suite "${name#test_}, sanitized" "build/sanitized/$name" &
    done
    wait
}

test_regress() {
    suite regress make -s installcheck
    [[ ! -s build/regress/regression.diffs ]] || cat build/regress/regression.diffs
}

for file in tests/system/*.sh; do
    # shellcheck source=/dev/null
    source "$file"
done

start_with_shapes
sql -f tests/shapes.sql
for group in ${TESTS:-core regress real_data faults fuzz $(basename -s .sh tests/system/*.sh)}; do
    "test_$group"
done
summarise "$tally"
