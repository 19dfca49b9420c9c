# shellcheck shell=bash
# Runs each page's SQL examples in order. A text block just after one is the output it must give.

examples_hold() {
    local page=$1 work host
    work=$(mktemp -d -p "${scratch:?}")
    awk -v work="$work" '
        /^```sql$/ { examples++; file = work "/in"; print "\\echo example", examples >file
                     print "example", examples >(work "/shown"); next }
        /^```text$/ && after_sql { file = work "/shown"; next }
        /^```$/ { after_sql = file == work "/in"; file = ""; next }
        file { print >file; next }
        NF { after_sql = 0 }' "$page"
    for host in main east west; do
        sql -h "$scratch/$host" -c 'DROP DATABASE IF EXISTS manual' -c 'CREATE DATABASE manual'
    done
    PGDATABASE=manual create_extension
    PGOPTIONS='-c client_min_messages=warning' psql -X -q -d manual -P footer=off \
        -v hub="$scratch/main" -v east="$scratch/east" -v west="$scratch/west" \
        <"$work/in" >"$work/given" 2>&1
    diff -u -B -Z "$work/shown" "$work/given"
}

test_manual() {
    local page
    start_shards
    for page in README.md docs/*.md; do
        if grep -q '^```sql$' "$page"; then
            check "examples in $page" examples_hold "$page"
        fi
    done
}
