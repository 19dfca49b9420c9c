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
    local tree=$scratch/dch-$DCH_VERSION file
    scripts/dist.sh
    tar -xf "build/dch-$DCH_VERSION.tar.gz" -C "$scratch"

    # An upgrade script needs no more than to be there.
    echo "COMMENT ON FUNCTION dch_version() IS 'upgraded';" >"$tree/sql/dch--$DCH_VERSION--next.sql"
    build -C "$tree" install DESTDIR="$scratch/archive-stage"
    runs_from_stage archive
    sql -c 'ALTER EXTENSION dch UPDATE TO next'

    [[ $(sql -At -v meta="$(<"$tree/META.json")" <<<"SELECT :'meta'::json ->> 'version'") == "$DCH_VERSION" ]]

    # pgxn load skips an extension whose file is not SQL.
    file=$(sql -At -v meta="$(<"$tree/META.json")" <<<"SELECT :'meta'::json #>> '{provides,dch,file}'")
    [[ $file == *.sql && -f $tree/$file ]]
}

clone_installs() {
    git -c safe.directory='*' clone -q "file://$PWD" "$scratch/clone-tree"
    mkdir "$scratch/clone-build"
    build -C "$scratch/clone-build" -f "$scratch/clone-tree/Makefile" install DESTDIR="$scratch/clone-stage"
    [[ ! $(git -C "$scratch/clone-tree" status --porcelain --ignored) ]]
    runs_from_stage clone
}

deb_installs() {
    scripts/deb.sh
    dpkg-deb -x build/postgresql-*-dch_"$DCH_VERSION"-1_*.deb "$scratch/deb-stage"
    runs_from_stage deb
}

# deps_with_apt_failing MESSAGE: runs deps.sh with a stand-in for apt-get, whose every command fails once.
deps_with_apt_failing() {
    local bin
    bin=$(mktemp -d -p "$scratch")
    cat >"$bin/apt-get" <<END
#!/bin/sh
echo "\$1" >>"$scratch/apt-calls"
mkdir "$bin/tried-\$1" 2>/dev/null || exit 0
echo "E: $1" >&2
exit 100
END
    printf '#!/bin/sh\nexec "$@"\n' >"$bin/sudo"
    printf '#!/bin/sh\n' >"$bin/sleep"
    chmod +x "$bin"/*
    : >"$scratch/apt-calls"
    PATH=$bin:$PATH CC=false scripts/deps.sh build
}

deps_wait_for_locks_alone() {
    deps_with_apt_failing 'Could not get lock /var/lib/apt/lists/lock. It is held by process 1'
    [[ $(paste -sd' ' "$scratch/apt-calls") == 'update update install install' ]]
    deps_with_apt_failing 'Failed to fetch' && return 1
    [[ $(<"$scratch/apt-calls") == update ]]
}

test_packages() {
    # Each package compiles all of dch again, and most of that time would go to the optimizer.
    [[ ${DCH_TEST_LONG:-} ]] || local -x COPT=-O0 DEB_BUILD_OPTIONS=noopt
    check "packages: source archive" archive_installs
    [[ ! -e .git ]] || check "packages: git clone, built out of tree" clone_installs
    [[ ! -e /etc/debian_version ]] || check "packages: Debian package" deb_installs
    if [[ -e /etc/debian_version ]] && command -v lintian >/dev/null; then
        check "packages: lintian" lintian --fail-on error build/postgresql-*-dch_"$DCH_VERSION"-1_*.deb
    else
        echo "SKIP   packages: lintian, which is not installed"
    fi
    check "packages: make deps waits for apt's locks" deps_wait_for_locks_alone
}
