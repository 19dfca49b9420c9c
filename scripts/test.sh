#!/usr/bin/env bash
# Runs every test. TESTS="core regress" picks some of the groups, and DCH_TEST_LONG=1 adds the long runs.
set -euo pipefail
source scripts/cluster.sh
source scripts/tally.sh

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

# cpu_seconds PID...: the CPU time of these processes and their finished children. It needs Linux.
cpu_seconds() {
    local pid
    for pid in "$@"; do
        cat "/proc/$pid/stat" 2>/dev/null || true
    done | awk -v tick="$(getconf CLK_TCK)" '{ sum += $14 + $15 + $16 + $17 } END { print int(sum / tick) }'
}

# The postmasters and their children. A backend often outlives its client by a moment.
shared_servers() {
    local pid
    for pid in $(head -qn 1 "$scratch"/{main,east,west}/data/postmaster.pid 2>/dev/null); do
        echo "$pid"
        pgrep -P "$pid" 2>/dev/null || true
    done
}

# timed NAME SERVERS COMMAND...: notes how long a command takes. SERVERS prints the processes that
# work for it without being its children.
timed() {
    local shell=$BASHPID start=$SECONDS cpu_before cpu_after servers
    mapfile -t servers < <("$2")
    cpu_before=$(cpu_seconds "$shell" "${servers[@]}")
    "${@:3}"
    mapfile -t servers < <("$2")
    cpu_after=$(cpu_seconds "$shell" "${servers[@]}")
    printf 'time   %-12s%4d s, CPU %4d s\n' "$1" $((SECONDS - start)) $((cpu_after - cpu_before)) |
        tee -a "$scratch/times"
}

# The groups that share a server run in turn, and keep one core busy. The others run beside them.
read -ra groups <<<"${TESTS:-core regress real_data faults fuzz $(basename -s .sh tests/system/*.sh | xargs)}"
on_the_server=()
beside_it=()
for group in "${groups[@]}"; do
    if ! declare -F "test_$group" >/dev/null; then
        echo "No group of tests is called $group." >&2
        exit 1
    elif [[ $group =~ ^(core|fuzz|packages|requirements)$ ]]; then
        beside_it+=("$group")
    else
        on_the_server+=("$group")
    fi
done

# Groups of both kinds link the library's objects, so these are built before either starts.
if [[ ${groups[*]} =~ core|library|release ]]; then
    timed libraries true build lib
fi

# Some checks on the server time a cancel, so the other groups give way to it. They get a process
# group of their own, which lets an early exit stop all of them.
set -m
(
    renice -n 10 "$BASHPID" >/dev/null || true
    for group in "${beside_it[@]}"; do
        timed "$group" true "test_$group"
    done
) </dev/null &
others=$!
set +m
trap 'kill -- "-$others" 2>/dev/null || true; remove_clusters' EXIT

if ((${#on_the_server[@]} > 0)); then
    timed server shared_servers start_with_shapes
    sql -f tests/shapes.sql
fi
for group in "${on_the_server[@]}"; do
    timed "$group" shared_servers "test_$group"
done
wait "$others" || record FAILED "the groups ${beside_it[*]} ended with status $?"
trap remove_clusters EXIT

echo
cat "$scratch/times"
summarise "$tally"
