#!/usr/bin/env bash
# Runs a few tests, and builds only what they need. Call it through make:
#
#   make test T=hull                        the C tests in test_hull.c, with no server
#   make test T=hull CASE=worked_examples   one of its cases; * stands for any text
#   make test T=core/snap                   the C tests in the folder tests/core/snap
#   make test T=regress/hull                tests/regress/sql/hull.sql, on a throwaway server
#
# SANITIZED=1 runs the C tests under the sanitizers.
set -euo pipefail
shopt -s nullglob
source scripts/tally.sh

name=$1
case_name=$2

# refuse MESSAGE CHOICE...
refuse() {
    echo "$1" >&2
    (($# == 1)) || echo "There are: ${*:2}" | fold -s -w 100 >&2
    exit 1
}

# The names of the C tests in these files.
c_names() {
    basename -s .c "$@" | sed 's/^test_//'
}

run_c() {
    local variant=plain programs program
    [[ ! ${SANITIZED:-} ]] || variant=sanitized
    mapfile -t programs < <(c_names "$@" | sed "s|^|build/$variant/test_|")
    scripts/deps.sh cmocka
    make -s -j"$(getconf _NPROCESSORS_ONLN)" --no-print-directory "${programs[@]}"
    for program in "${programs[@]}"; do
        CMOCKA_MESSAGE_OUTPUT=TAP DCH_TEST_CASE=$case_name suite "${program#*/test_}" "$program"
    done
    [[ -s $tally ]] || refuse "No case ran: the name is unknown, or the case was skipped." \
        "$(sed -n 's/^TEST(\(.*\))$/\1/p' "$@" | xargs)"
}

run_regress() {
    [[ -f tests/regress/sql/$1.sql ]] ||
        refuse "No regression test is called $1." "$(basename -s .sql tests/regress/sql/*.sql | xargs)"
    [[ ! $case_name ]] || refuse "A regression test is one case, so it takes no CASE."
    scripts/deps.sh server
    source scripts/cluster.sh
    stage_extension
    start_cluster main
    suite regress make -s installcheck REGRESS="$1"
    [[ ! -s build/regress/regression.diffs ]] || cat build/regress/regression.diffs
}

if [[ $name == regress/* ]]; then
    run_regress "${name#regress/}"
else
    files=(tests/core/*/"test_$name.c")
    [[ $name != core/* ]] || files=("tests/$name"/test_*.c)
    ((${#files[@]} > 0)) || refuse "T must be a file of C tests, core/FOLDER or regress/NAME." \
        "$(c_names tests/core/*/test_*.c | xargs)"
    run_c "${files[@]}"
fi
summarise "$tally"
