# shellcheck shell=bash
# Sourced by the recording and by the test, so that both get their results in the same way.

release=tests/release
recorded=$release/recorded

# build_programs HEADERS LIBRARIES: builds digests and through_geos in the scratch directory.
build_programs() {
    local compile=("${CC:-cc}" -std=c11 -O1 -Wall -Werror -ffp-contract=off -I"$1" -L"$2" "-Wl,-rpath,$2") geos
    read -ra geos <<<"$(geos-config --cflags) $(geos-config --clibs)"
    "${compile[@]}" "$release/digests.c" "$release/shapes.c" -ldch -o "${scratch:?}/digests"
    "${compile[@]}" "$release/through_geos.c" -ldch_geos -ldch "${geos[@]}" -o "$scratch/through_geos"
}

seeded_digests() {
    "$scratch/digests" <"$recorded/seeded_left_out.txt"
}

# release_query NAME
release_query() {
    sql -At -F ' ' -f "$release/$1.sql"
}

sample_digests() {
    release_query digests <"$recorded/samples_left_out.txt"
}
