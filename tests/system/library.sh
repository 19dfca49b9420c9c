# shellcheck shell=bash
# Installs the C libraries without PostgreSQL, and builds and runs the examples against them.

# run_example NAME PACKAGE [static]
run_example() {
    local flags
    read -ra flags < <(pkg-config --cflags --libs ${3:+--static} "$2")
    "${CC:-cc}" -std=c11 -Wall -Werror ${3:+-static} "examples/$1.c" "${flags[@]}" -lm \
        -o "${scratch:?}/$1"
    LD_LIBRARY_PATH=$scratch/prefix/lib "$scratch/$1"
}

ellipse_is_right() {
    local found
    found=$(run_example ellipse dch "$@" | paste -sd,)
    [[ $(sql -At <<END
SELECT ST_OrderingEquals(ST_Normalize(ST_ConvexHull(ST_Collect(ST_Point(i, j)))),
                         ST_Normalize('POLYGON(($found,${found%%,*}))'))
FROM generate_series(-21, 21) i, generate_series(-21, 21) j
WHERE (((i - 0.3) * cos(0.5) + (j - 0.4) * sin(0.5)) / 20) ^ 2
      + (((j - 0.4) * cos(0.5) - (i - 0.3) * sin(0.5)) / 1.5) ^ 2 <= 1
END
    ) == t ]]
}

geos_hull_is_right() {
    [[ $(run_example geos_hull dch_geos) == 'POLYGON ((10 10, 50 10, 70 20, 30 60, 10 10))' ]]
}

only_public_names_are_exported() {
    local names
    names=$(nm -g --defined-only "$scratch"/prefix/lib/*.a && nm -D --defined-only "$scratch"/prefix/lib/*.so)
    awk 'NF == 3 { seen++; if ($3 !~ /^dch_/) { print; bad = 1 } } END { exit bad || !seen }' <<<"$names"
}

# Each variable comes from the environment, as in a distribution's build, and leaves a mark.
callers_flags_are_used() {
    local tree=$scratch/flags/build/lib
    mkdir "$scratch/flags"
    CC="${CC:-cc} -Ddch_version=dch_from_cc" CPPFLAGS=-Ddch_convergents=dch_from_cppflags \
        CFLAGS='-O0 -g -flto -fstack-protector-all' LDFLAGS=-Wl,-rpath,/from_ldflags \
        AR="$(tool_that_logs ar)" OBJCOPY="$(tool_that_logs objcopy)" \
        build -C "$scratch/flags" -f "$PWD/Makefile" lib GEOS=no
    [[ $(nm "$tree/libdch.a" | grep -cE ' (dch_from_cc|dch_from_cppflags|__stack_chk_fail)$') == 3 ]]
    readelf -d "$tree/libdch.so" | grep /from_ldflags
    [[ $(<"$scratch/tools") == $'objcopy\nar' ]]
    "${CC:-cc}" -flto -Icore examples/ellipse.c "$tree/libdch.a" -lgmp -lm -o "$scratch/with_lto"
    "$scratch/with_lto" | diff <(run_example ellipse dch) -
}

tool_that_logs() {
    echo "echo $1 >>$scratch/tools && $1"
}

fast_math_is_refused() {
    local output
    mkdir "$scratch/fast"
    output=$(build -C "$scratch/fast" -f "$PWD/Makefile" build/lib/core/grid/grid.o CFLAGS=-Ofast 2>&1) && return 1
    [[ $output == *'need IEEE arithmetic'* ]]
}

test_library() {
    check "library: installs" build lib-install PREFIX="$scratch/prefix" PG_CONFIG=false
    export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig
    check "library: ellipse, shared" ellipse_is_right
    check "library: ellipse, static" ellipse_is_right static
    check "library: hull through GEOS" geos_hull_is_right
    check "library: exports" only_public_names_are_exported
    check "library: the caller's tools and flags, with -flto" callers_flags_are_used
    check "library: no -ffast-math" fast_math_is_refused
}
