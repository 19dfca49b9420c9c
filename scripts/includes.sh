#!/usr/bin/env bash
# Lists the includes that break the layout, and fails if there are any. A folder of the core may
# include itself and the folders before it, by name. A binding sees the core through dch.h alone.
set -euo pipefail

order="base grid walk stair area rows disk cells shares hull inner_outer snap buffer_cells buffer offset"

awk -v order="$order" '
    BEGIN { for (k = split(order, names); k > 0; k--) rank[names[k]] = k }
    function refuse(why) { printf "%s:%d: %s %s\n", FILENAME, FNR, $2, why; failed = 1 }
    /^#include "/ && $2 != "\"dch.h\"" {
        split(FILENAME, path, "/")
        split($2, named, "[\"/]")
        if (path[1] != "core") {
            if (named[2] in rank || named[2] == "..") refuse("is private to the core")
        } else if (!(named[2] in rank)) {
            refuse("does not name a folder of the core")
        } else if (!(path[2] in rank) || rank[named[2]] > rank[path[2]]) {
            refuse("comes after this folder in: " order)
        }
    }
    END { exit failed }' core/*/*.[ch] extension/*/*.[ch]
