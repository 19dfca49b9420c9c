#!/usr/bin/env bash
# Builds the source archive, with the META.json that PGXN wants.
set -euo pipefail

name=dch-${DCH_VERSION:?run this through make}
tree=build/dist/$name

rm -rf build/dist
mkdir -p "$tree"
cp -R .ci .clang-format .clang-tidy .dockerignore CHANGELOG.md Dockerfile LICENSE Makefile README.md \
    dch.control core docs examples extension packaging scripts sql tests "$tree"
sed "s/@VERSION@/$DCH_VERSION/" packaging/META.json.in >"$tree/META.json"

# GNU tar and the BSD tar of macOS name the owner differently. On macOS, the format and
# COPYFILE_DISABLE keep extended attributes out.
owner=(--uid=0 --gid=0)
[[ $(tar --version) != *GNU* ]] || owner=(--owner=0 --group=0)
(cd build/dist && find "$name" | LC_ALL=C sort |
    COPYFILE_DISABLE=1 tar -czf "../$name.tar.gz" --format=ustar "${owner[@]}" --numeric-owner --no-recursion -T -)
rm -rf build/dist
echo "Built build/$name.tar.gz"
