#!/usr/bin/env bash
# check.sh [FUNCTION...]: holds the C library to the recorded digests, with no server.
# A function is named as in the first column of recorded/seeded.txt. The default is all of them.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tests/release/programs.sh

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
libraries=(build/lib/libdch_geos.a build/lib/libdch.a)

make -s -j"$(getconf _NPROCESSORS_ONLN)" "${libraries[@]}"
build_programs "$release/include/0.2.0" "${libraries[@]}" -lgmp -lm
seeded_digests_match "$@"
"$scratch/through_geos" | diff "$recorded/through_geos.txt" -
geos_is_the_recorded_one || echo "The digests of cut are skipped: they need GEOS $(<"$recorded/geos.txt")."
echo "$(comparable_digests <"$scratch/seeded" | wc -l) digests are as recorded."
