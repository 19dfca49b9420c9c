#!/usr/bin/env bash
# Runs both fuzzers side by side: for FUZZ_SECONDS (60 by default), or for FUZZ_RUNS seeded inputs.
# A finding is written to build/fuzz/; give its file to the same program to see it again.
set -euo pipefail

make -s -j"$(getconf _NPROCESSORS_ONLN)" build/fuzz/fuzz_core build/fuzz/fuzz_ewkb
cd build/fuzz

fuzz() {
    local options=(-max_total_time="${FUZZ_SECONDS:-60}" "corpus_$1")
    [[ ! ${FUZZ_RUNS:-} ]] || options=(-seed=1 -runs="$FUZZ_RUNS")
    mkdir -p "corpus_$1"
    # The sanitizer holds on to freed memory, which nears libFuzzer's usual limit in a long run.
    options+=(-max_len=600 -len_control=0 -timeout=60 -rss_limit_mb=4096)
    if ! "./fuzz_$1" "${options[@]}" 2>"$1.log"; then
        tail -n 50 "$1.log"
        return 1
    fi
    echo "fuzz_$1: $(tail -n 1 "$1.log")"
}

status=0
fuzz core &
fuzz ewkb || status=1
wait $! || status=1
exit $status
