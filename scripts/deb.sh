#!/usr/bin/env bash
# Builds postgresql-NN-dch from the source archive, for the PostgreSQL that PG_CONFIG names.
set -euo pipefail

scripts/dist.sh
rm -rf build/deb
mkdir build/deb
tar -xf "build/dch-$DCH_VERSION.tar.gz" -C build/deb
cd "build/deb/dch-$DCH_VERSION"

PG_SUPPORTED_VERSIONS=$("${PG_CONFIG:-pg_config}" --version | grep -oE '[0-9]+' | head -1)
export PG_SUPPORTED_VERSIONS
unset PG_CONFIG MAKEFLAGS

# The project has no mailbox, so the default is an address that can never be anyone's.
maintainer="${DEBFULLNAME:-The dch authors} <${DEBEMAIL:-authors@dch.invalid}>"
control=$(<packaging/debian/control.in)

cp -R packaging/debian debian
echo "${control%%@MAINTAINER@*}$maintainer${control#*@MAINTAINER@}" >debian/control.in
cp LICENSE debian/copyright
cat >debian/changelog <<END
dch ($DCH_VERSION-1) unstable; urgency=medium

  * Version $DCH_VERSION.

 -- $maintainer  $(date -R)
END
cp debian/control.in debian/control
pg_buildext updatecontrol >/dev/null
if ! dpkg-buildpackage -b -us -uc >../log 2>&1; then
    cat ../log >&2
    exit 1
fi

cd ../..
for package in deb/postgresql-*-dch_*.deb; do
    mv "$package" .
    echo "Built build/${package#deb/}"
done
rm -rf deb
