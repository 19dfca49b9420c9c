#!/usr/bin/env bash
# Builds the source archive, with the META.json that PGXN wants.
set -euo pipefail

name=dch-${DCH_VERSION:?run this through make}
tree=build/dist/$name

rm -rf build/dist
mkdir -p "$tree"
cp -R .ci .clang-format .clang-tidy CHANGELOG.md LICENSE Makefile README.md dch.control \
    core docs examples extension packaging scripts sql tests "$tree"
sed "s/@VERSION@/$DCH_VERSION/" packaging/META.json.in >"$tree/META.json"
tar -czf "build/$name.tar.gz" -C build/dist --sort=name --owner=0 --group=0 --numeric-owner "$name"
rm -rf build/dist
echo "Built build/$name.tar.gz"
