#!/usr/bin/env bash
# record.sh TREE: rewrites tests/release/recorded from the source of release 0.1.0, unpacked in TREE.
# Run it from the top of the checkout, after `make test`, and only to change the inputs.
set -euo pipefail
source scripts/cluster.sh
source tests/release/programs.sh

if ! grep -qx "default_version = '0.1.0'" "${1:?give the source tree of release 0.1.0}/dch.control"; then
    echo "$1 is not release 0.1.0." >&2
    exit 1
fi

tree=$scratch/tree
cp -a "$1" "$tree"
(umask 022 && build -C "$tree" install DESTDIR="$scratch/stage")
build -C "$tree" lib-install PREFIX="$scratch/prefix"
build_programs "$scratch/prefix/include" "$scratch/prefix/lib"
start_cluster main
create_extension
load_shapes

"$scratch/digests" calls | release_query left_out >"$recorded/seeded_left_out.txt"
seeded_digests >"$recorded/seeded.txt"
"$scratch/through_geos" >"$recorded/through_geos.txt"
release_query inputs >"$recorded/inputs.txt"
release_query sample_calls | release_query left_out >"$recorded/samples_left_out.txt"
sample_digests >"$recorded/samples.txt"
(cd "$tree" && sha256sum sql/dch--0.1.0.sql) >"$recorded/frozen.sha256"
(cd "$scratch/prefix" && sha256sum include/*.h) | sed "s|include/|$release/&|" >>"$recorded/frozen.sha256"
