#!/usr/bin/env bash
# circles.sh OBJECT...: lists the files that call each other, directly or through others, and fails
# if there are any. A file calls another if its object uses a name that the other's defines.
set -euo pipefail

# Each line of nm is "OBJECT: NAME KIND ...", where the kind U is a use.
nm -A -P -g "$@" | awk '
    { file = $1; sub(/^build\/[^\/]*\//, "", file); sub(/\.o:$/, ".c", file) }
    $3 == "U" { uses[file] = uses[file] " " $2; next }
    { home[$2] = file }

    # Searches depth first. A call to a file that is still on the path closes a circle.
    function visit(file, depth,    names, count, k, callee, seen, step) {
        path[depth] = file
        on_path[file] = depth
        count = split(uses[file], names)
        for (k = 1; k <= count; k++) {
            callee = names[k] in home ? home[names[k]] : ""
            if (!(callee in uses) || callee in seen || callee in done) continue
            seen[callee]
            through[depth] = names[k]
            if (!(callee in on_path)) {
                visit(callee, depth + 1)
                continue
            }
            print "A circle of calls:"
            for (step = on_path[callee]; step <= depth; step++)
                printf "    %s calls %s in %s\n", path[step], through[step], home[through[step]]
            failed = 1
        }
        delete on_path[file]
        done[file]
    }

    END {
        for (file in uses) if (!(file in done)) visit(file, 1)
        exit failed
    }'
