#!/usr/bin/env bash
# Checks the format of all C, its includes, its calls between files and its type names,
# and runs clang-tidy and shellcheck.
set -euo pipefail
source scripts/tally.sh

mapfile -t sources < <(find core extension examples tests -name '*.c')
mapfile -t headers < <(find core extension tests -name '*.h')
mapfile -t scripts < <(find scripts tests -name '*.sh')

# The analyzer gets the budget of its shallow mode for each function, a third of the usual one.
tidy() {
    printf '%s\n' "${sources[@]}" | xargs -P "$(getconf _NPROCESSORS_ONLN)" -I {} \
        clang-tidy --quiet {} -- -fno-caret-diagnostics -std=c11 -D_GNU_SOURCE -DDCH_VERSION='""' \
        -Xclang -analyzer-config -Xclang max-nodes=75000 -Icore -Iextension/geos -Iextension/postgres \
        -Itests/core -isystem "$("${PG_CONFIG:-pg_config}" --includedir-server)"
}

# The objects are those of `make strict`, so that CI compiles them once for both.
circles() {
    local files=(core/*/*.c extension/*/*.c) objects
    files=("${files[@]/#/build/strict/}")
    objects=("${files[@]/%.c/.o}")
    make -s -j"$(getconf _NPROCESSORS_ONLN)" "${objects[@]}"
    scripts/circles.sh "${objects[@]}"
}

check clang-format clang-format --dry-run --Werror "${sources[@]}" "${headers[@]}"
check includes scripts/includes.sh
check "circles of calls" circles
check "type names" scripts/type_names.sh core/*.h core/*/*.[ch] extension/*/*.[ch]
check clang-tidy tidy
check shellcheck shellcheck -x .ci/run "${scripts[@]}"
summarise "$tally"
