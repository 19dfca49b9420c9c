#!/usr/bin/env bash
# record.sh TREE: rewrites the results in tests/release/recorded from the source of release 0.2.0,
# unpacked in TREE. Run it from the top of the checkout, after `make test`, and only to change the inputs.
set -euo pipefail
source scripts/cluster.sh
source tests/release/programs.sh

if ! grep -qx "default_version = '0.2.0'" "${1:?give the source tree of release 0.2.0}/dch.control"; then
    echo "$1 is not release 0.2.0." >&2
    exit 1
fi

tree=$scratch/tree
cp -a "$1" "$tree"

# That release's dch_offset falls back on a staircase of whole cells, which is a fault. Without the
# fallback it refuses exactly those calls, so they are left out with the other refusals.
sed -i 's/DCH_TOO_LARGE && given.has_staircase)/DCH_TOO_LARGE \&\& false)/' "$tree/core/buffer/offset.c"
grep -q 'DCH_TOO_LARGE && false' "$tree/core/buffer/offset.c"

(umask 022 && build -C "$tree" install DESTDIR="$scratch/stage")
build -C "$tree" lib
build_programs "$release/include/0.2.0" "$tree"/build/lib/{libdch_geos,libdch}.a -lgmp -lm
geos-config --version >"$recorded/geos.txt"
"$scratch/digests" --refused >"$recorded/seeded_left_out.txt"
seeded_digests >"$recorded/seeded.txt"
"$scratch/through_geos" >"$recorded/through_geos.txt"

start_cluster main
create_extension
load_shapes
release_query functions >"$recorded/functions.txt"
release_query inputs >"$recorded/inputs.txt"
release_query refused >"$recorded/samples_left_out.txt"
sample_digests >"$recorded/samples.txt"
