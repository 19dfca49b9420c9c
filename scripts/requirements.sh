#!/usr/bin/env bash
# requirements.sh core|geos|postgres COMPILER...: stops a build that could not work, and says what is
# missing or too old. COMPILER is the command, with its flags, that would compile and link.
set -euo pipefail

part=$1
compiler=("${@:2}")
root=$(dirname "$0")/..
PG_CONFIG=${PG_CONFIG:-pg_config}
GEOS_CONFIG=${GEOS_CONFIG:-geos-config}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# refuse LINE...: the compiler's last complaint comes first, if there is one.
refuse() {
    [[ ! -s $work/errors ]] || grep -v '^ ' "$work/errors" | head -n 5 >&2 || true
    printf '%s\n' "$@" >&2
    exit 1
}

# compiles FLAG...: whether the C on standard input compiles. Warnings do not count.
compiles() {
    cat >"$work/probe.c"
    "${compiler[@]}" -w "$work/probe.c" "$@" -o "$work/probe" 2>"$work/errors" && rm "$work/errors"
}

# links "FUNCTION..." FLAG...: whether the libraries define these functions. What the libraries need
# in turn is left to the loader, as it is when dch is linked.
links() {
    local names flags=("${@:2}")
    read -ra names <<<"$1"
    [[ $("${compiler[@]}" -dumpmachine) == *-apple-* ]] || flags+=("-Wl,--allow-shlib-undefined")
    {
        printf 'int %s(void);\n' "${names[@]}"
        echo "int main(void) { return $(printf '%s() | ' "${names[@]}") 0; }"
    } | compiles "${flags[@]}"
}

check_core() {
    command -v "${compiler[0]}" >/dev/null ||
        refuse "The C compiler ${compiler[0]} is missing. Name another with: make CC=..."
    compiles -c <<<'int probe;' || refuse "The C compiler ${compiler[0]} fails with the flags given."
    compiles -c <<<'_Static_assert(sizeof(long) == 8 && sizeof(void *) == 8, ""); __int128 probe;' || {
        rm "$work/errors"
        refuse "dch needs a 64-bit machine, with a 64-bit long and __int128." \
            "${compiler[0]} compiles for a machine without them."
    }
    compiles -c <<<'#include <gmp.h>' ||
        refuse "GMP's header gmp.h is missing. Install GMP's development files, or run: make deps"
    links __gmpz_init -lgmp ||
        refuse "GMP's library is missing. Install GMP's development files, or run: make deps"
}

geos_config() {
    $GEOS_CONFIG "$@"
}

check_geos() {
    local version cflags libs called
    version=$(geos_config --version 2>/dev/null) ||
        refuse "$GEOS_CONFIG is missing. dch needs the development files of GEOS 3.9 or later." \
            "Install them, set GEOS_CONFIG, or run: make deps"
    if [[ ! $version =~ ^([0-9]+)\.([0-9]+) ]] || ((BASH_REMATCH[1] * 100 + BASH_REMATCH[2] < 309)); then
        refuse "dch needs GEOS 3.9 or later, and $GEOS_CONFIG reports $version."
    fi

    # As in a recipe, the shell splits these and removes their quotes.
    eval "cflags=($(geos_config --cflags)) libs=($(geos_config --clibs))"
    compiles -E ${cflags[@]+"${cflags[@]}"} <<<'#include <geos_c.h>' ||
        refuse "GEOS's header geos_c.h is missing. Install GEOS's development files, or run: make deps"

    # A module may have undefined names, so a header that is newer than its library would go unnoticed
    # until the server loaded dch.
    called=$(grep -ow 'GEOS[A-Za-z_]*' "$work/probe" | sort -u |
        grep -Fx -f <(grep -oh 'GEOS[A-Za-z_]*(' "$root"/extension/*/*.[ch] | tr -d '(') | xargs)
    links "$called" ${libs[@]+"${libs[@]}"} ||
        refuse "GEOS's library is missing, or lacks functions that its header geos_c.h declares." \
            "Check that both belong to the GEOS $version that $GEOS_CONFIG reports."
}

check_postgres() {
    local version
    version=$("$PG_CONFIG" --version 2>/dev/null) ||
        refuse "$PG_CONFIG is missing. dch needs the development files of PostgreSQL 14 or later." \
            "Install them, set PG_CONFIG, or run: make deps"
    if [[ $version =~ [0-9]+ ]] && ((BASH_REMATCH[0] < 14)); then
        refuse "dch needs PostgreSQL 14 or later, and $PG_CONFIG reports $version." \
            "Set PG_CONFIG to the pg_config of a newer one."
    fi
    [[ -f $("$PG_CONFIG" --pgxs 2>/dev/null) && -f $("$PG_CONFIG" --includedir-server)/postgres.h ]] ||
        refuse "PostgreSQL's headers are missing. Set PG_CONFIG, or run: make deps"
}

"check_$part"
