# shellcheck shell=bash
# Sourced by the recording and by the tests, so that all get their results in the same way.

release=tests/release
recorded=$release/recorded

# build_programs HEADERS LIBRARY...: builds digests and through_geos in the scratch directory.
build_programs() {
    local compile=("${CC:-cc}" -std=c11 -O1 -Wall -Werror -ffp-contract=off -I"$1") geos
    local sources=("$release"/{digests,shapes,large_shapes,calls_0_1_0}.c)
    if [[ $1 == "$release/include/0.1.0" ]]; then
        compile+=(-DONLY_0_1_0)
    else
        sources+=("$release/calls_0_2_0.c")
    fi
    read -ra geos <<<"$(geos-config --cflags) $(geos-config --clibs)"
    "${compile[@]}" "${sources[@]}" "${@:2}" "${geos[@]}" -o "${scratch:?}/digests"
    "${compile[@]}" "$release/through_geos.c" "${@:2}" "${geos[@]}" -o "$scratch/through_geos"
}

# seeded_digests [FUNCTION...]
seeded_digests() {
    "$scratch/digests" "$@" <"$recorded/seeded_left_out.txt"
}

geos_is_the_recorded_one() {
    [[ $(geos-config --version) == "$(<"$recorded/geos.txt")" ]]
}

# GEOS chooses the bytes of dch_cut's pieces, so their digests hold for one version of it.
comparable_digests() {
    if geos_is_the_recorded_one; then cat; else sed '/^cut /d'; fi
}

# seeded_digests_match [FUNCTION...]: prints the lines that differ from the recorded ones.
seeded_digests_match() {
    local name
    for name in "${@:-[^ ]*}"; do
        grep -q "^$name " "$recorded/seeded.txt" || { echo "No digests are called $name." >&2 && return 1; }
    done
    seeded_digests "$@" >"$scratch/seeded" || return
    diff <(IFS='|' && grep -E "^(${*:-[^ ]*}) " "$recorded/seeded.txt" | comparable_digests) \
        <(comparable_digests <"$scratch/seeded")
}

# release_query NAME
release_query() {
    sql -At -F ' ' -f "$release/$1.sql"
}

sample_digests() {
    release_query digests <"$recorded/samples_left_out.txt"
}
