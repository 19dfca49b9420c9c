# shellcheck shell=bash
# Sourced by the scripts that count checks. The tally has a line "ok NAME" or "FAILED NAME" for each.

tally=build/$(basename "$0" .sh).tally
mkdir -p build
: >"$tally"

record() {
    echo "$1 $2" >>"$tally"
    printf '%-7s%s\n' "$1" "$2"
}

# check NAME COMMAND...: one check, whose output is shown only if it fails.
check() {
    local output status
    # Not in a condition, where the shell would ignore errors inside the command.
    set +e
    output=$(set -e; "${@:2}" 2>&1)
    status=$?
    set -e
    if ((status == 0)); then
        record ok "$1"
    else
        record FAILED "$1"
        echo "$output"
    fi
}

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

# Prints the counts in some tallies, and fails if any check did.
summarise() {
    awk '{ count[$1]++ } END {
        printf "%d passed, %d failed\n", count["ok"], count["FAILED"]
        exit count["FAILED"] > 0 || count["ok"] == 0
    }' "$@"
}
