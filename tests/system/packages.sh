# shellcheck shell=bash
# Installs each kind of package outside the checkout, and runs dch_hull from it.

runs_from_stage() {
    chmod -R a+rX "${scratch:?}/$1-stage"
    start_cluster "$1" "$scratch/$1-stage"
    create_extension
    [[ $(sql -At -c "SELECT ST_AsText(dch_hull('LINESTRING(0.5 0.5,3.5 3.5)'))") == 'LINESTRING(1 1,3 3)' ]]
    sql -At -c "SELECT pg_read_file('/proc/self/maps') FROM dch_version()" | grep "$1-stage/.*dch.so"
}

archive_installs() {
    local tree=$scratch/dch-$DCH_VERSION
    scripts/dist.sh
    tar -xf "build/dch-$DCH_VERSION.tar.gz" -C "$scratch"
    [[ $(sql -At -v meta="$(<"$tree/META.json")" <<<"SELECT :'meta'::json ->> 'version'") == "$DCH_VERSION" ]]

    # An upgrade script needs no more than to be there.
    echo "COMMENT ON FUNCTION dch_version() IS 'upgraded';" >"$tree/sql/dch--$DCH_VERSION--next.sql"
    build -C "$tree" install DESTDIR="$scratch/archive-stage"
    runs_from_stage archive
    sql -c 'ALTER EXTENSION dch UPDATE TO next'
}

clone_installs() {
    git -c safe.directory='*' clone -q "file://$PWD" "$scratch/clone-tree"
    build -C "$scratch/clone-tree" install DESTDIR="$scratch/clone-stage"
    runs_from_stage clone
}

deb_installs() {
    scripts/deb.sh
    dpkg-deb -x build/postgresql-*-dch_"$DCH_VERSION"-1_*.deb "$scratch/deb-stage"
    runs_from_stage deb
}

test_packages() {
    check "packages: source archive" archive_installs
    [[ ! -e .git ]] || check "packages: git clone" clone_installs
    [[ ! -e /etc/debian_version ]] || check "packages: Debian package" deb_installs
}
