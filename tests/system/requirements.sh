# shellcheck shell=bash
# Builds that could not work must stop before they compile anything, and say why.

# stand_in NAME REAL OPTION ANSWER: prints the path of a tool that is REAL but for one option.
stand_in() {
    local tool
    tool=$(mktemp -d -p "${scratch:?}")/$1
    cat >"$tool" <<END
#!/bin/sh
[ "\$1" != $3 ] || exec echo '$4'
exec $2 "\$@"
END
    chmod +x "$tool"
    echo "$tool"
}

geos_config_with() {
    stand_in geos-config "${GEOS_CONFIG:-geos-config}" "$@"
}

pg_config_with() {
    stand_in pg_config "$PG_CONFIG" "$@"
}

# directory_with FILE TEXT: prints the path of a new directory with that file.
directory_with() {
    local directory
    directory=$(mktemp -d -p "$scratch")
    echo "$2" >"$directory/$1"
    echo "$directory"
}

# empty_library NAME: prints the path of a directory whose libNAME defines nothing of use.
empty_library() {
    local directory
    directory=$(directory_with empty.c 'int nothing;')
    "${CC:-cc}" -shared "$directory/empty.c" -o "$directory/lib$1.so"
    echo "$directory"
}

# build_stops MESSAGE ARGUMENT...: make, in a new directory, fails with the message and leaves no object.
build_stops() {
    local tree output
    tree=$(mktemp -d -p "$scratch")
    output=$(build -C "$tree" -f "$PWD/Makefile" "${@:2}" 2>&1) && return 1
    echo "$output"
    [[ $output == *"$1"* && ! $(find "$tree" -name '*.o') ]]
}

both_builds_stop() {
    build_stops "$@" all
    build_stops "$@" lib
}

# A GEOS whose header and library are of a release that lacks one of the functions.
undeclared_function_stops() {
    local headers
    headers=$(directory_with geos_c.h "$(sed 's/GEOSGeom_getCoordSeq_r/renamed/' \
        "$("${GEOS_CONFIG:-geos-config}" --includes)/geos_c.h")")
    build_stops GEOSGeom_getCoordSeq_r build/module/extension/geos/from_geos.o \
        GEOS_CONFIG="$(geos_config_with --cflags "-I$headers")"
}

# To save time, the library is built from one of its files.
targets_need_nothing() {
    local tree absent=(PG_CONFIG=absent GEOS_CONFIG=absent)
    tree=$(mktemp -d -p "$scratch")
    scripts/dist.sh
    tar -xf "build/dch-$DCH_VERSION.tar.gz" -C "$tree" --strip-components=1
    build -C "$tree" lib GEOS=no "${absent[@]}" CORE_SOURCES=core/base/version.c
    [[ -f $tree/build/lib/libdch.a ]]
    build -C "$tree" dist "${absent[@]}" CC=absent
    [[ -f $tree/build/dch-$DCH_VERSION.tar.gz ]]
    [[ $(build -C "$tree" -n deps "${absent[@]}" CC=absent) == 'scripts/deps.sh build' ]]
    build -C "$tree" clean "${absent[@]}" CC=absent
    build -C "$tree" clean GEOS_CONFIG=absent CC=absent
    [[ ! -e $tree/build ]]
}

# level_with VARIABLE...: the level of optimization that the module would be compiled with.
level_with() {
    build -n -B build/module/core/base/version.o COPT= "$@" | grep -oE -- ' -O[0-9s]' | tail -n 1 | xargs
}

module_is_optimized() {
    [[ $(CFLAGS=-Os level_with PG_CPPFLAGS=-O2) == -O3 && $(level_with CFLAGS=-g) == -O3 ]]
    [[ $(level_with COPT='-g -O2') == -O3 && $(level_with COPT=-O0 PG_CPPFLAGS=-O2) == -O0 ]]
    [[ $(level_with CFLAGS=-O1) == -O1 ]]
}

test_requirements() {
    check "requirements: no compiler" both_builds_stop 'compiler absent is missing' CC=absent
    check "requirements: 32 bits" both_builds_stop 'needs a 64-bit machine' CC='clang --target=i686-linux-gnu' \
        CFLAGS=-g
    check "requirements: no gmp.h" both_builds_stop 'gmp.h is missing' CPPFLAGS=-nostdinc
    check "requirements: no library of GMP" both_builds_stop "GMP's library is missing" \
        LDFLAGS="-L$(empty_library gmp)"
    check "requirements: no geos-config" both_builds_stop 'absent is missing. dch needs the development files of GEOS' \
        GEOS_CONFIG=absent
    check "requirements: GEOS 3.8" both_builds_stop 'needs GEOS 3.9 or later, and' \
        GEOS_CONFIG="$(geos_config_with --version 3.8.4)"
    check "requirements: no geos_c.h" build_stops 'geos_c.h is missing' \
        GEOS_CONFIG="$(geos_config_with --cflags -nostdinc)"
    check "requirements: a GEOS library that lacks functions" both_builds_stop 'lacks functions' \
        LDFLAGS="-L$(empty_library geos_c)"
    check "requirements: a GEOS header that lacks a function" undeclared_function_stops
    check "requirements: no pg_config" build_stops 'absent is missing. dch needs the development files of PostgreSQL' \
        PG_CONFIG=absent
    check "requirements: PostgreSQL 13" build_stops 'needs PostgreSQL 14 or later, and' \
        PG_CONFIG="$(pg_config_with --version 'PostgreSQL 13.16 (Debian 13.16-0+deb11u1)')"
    check "requirements: no headers of PostgreSQL" build_stops "PostgreSQL's headers are missing" \
        PG_CONFIG="$(pg_config_with --includedir-server "$scratch")"
    check "requirements: none for clean, dist, deps and lib GEOS=no" targets_need_nothing
    check "requirements: -O3 unless another level is asked for" module_is_optimized
}
