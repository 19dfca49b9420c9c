#!/usr/bin/env bash
# type_names.sh FILE...: lists the type names that two files define, and fails if there are any.
# It relies on the layout that clang-format gives to a definition.
set -euo pipefail

awk '
    function define(name) {
        if (name in home && home[name] != FILENAME) {
            printf "%s:%d: %s is also a type in %s\n", FILENAME, FNR, name, home[name]
            failed = 1
        }
        home[name] = FILENAME
    }

    { sub(/ *\/\*.*/, ""); sub(/^__extension__ /, ""); gsub(/ *__attribute__\(\(.*\)\)/, "") }

    /^(typedef )?(struct|union|enum) [A-Za-z0-9_]+ \{/ { define($1 == "typedef" ? $3 : $2) }

    # "typedef struct Name Name;" only announces a type.
    /^typedef (struct|union|enum) / && $3 ";" == $4 { next }

    # A typedef ends at the first semicolon outside its braces.
    /^typedef / { text = ""; in_typedef = 1 }
    in_typedef { text = text " " $0 }
    in_typedef && /;$/ && (text !~ /\{/ || /^(\}|typedef )/) {
        in_typedef = 0
        sub(/\{.*\}/, "", text)
        sub(/ARRAY\([^)]*\)/, "", text)
        sub(/\(\*/, " ", text)
        sub(/[][();].*/, "", text)
        sub(/.*[ *]/, "", text)
        define(text)
    }

    END { exit failed }' "$@"
