#!/usr/bin/env bash
# Lists the includes that break the layout, and fails if there are any. A folder of the core may
# include itself and the folders before it, by name. Of another operation F, it may include only
# the main header F/F.h. A binding sees the core through dch.h alone.
set -euo pipefail

machinery="base grid walk stair area rows disk"
operations="cells shares hull inner_outer snap buffer_cells buffer offset tile"

awk -v order="$machinery $operations" -v first_operation="${operations%% *}" '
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
        } else if (rank[named[2]] >= rank[first_operation] && named[2] != path[2] && named[3] != named[2] ".h") {
            refuse("is private to its operation, whose main header is " named[2] "/" named[2] ".h")
        }
    }
    END { exit failed }' core/*/*.[ch] extension/*/*.[ch]
