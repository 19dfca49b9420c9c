# shellcheck shell=bash
# The manual's examples, links and lists of functions.

# Runs a page's SQL examples in order. A text block just after one is the output it must give.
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

# The anchors that GitHub gives a page's headings.
anchors() {
    sed -nE '/^#+ /{s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; p}' "$1" | tr '[:upper:]' '[:lower:]'
}

links_hold() {
    local page link file status=0
    for page in README.md CHANGELOG.md docs/*.md; do
        while read -r link; do
            file=$page
            [[ $link == '#'* ]] || file=$(dirname "$page")/${link%%#*}
            if [[ ! -e $file ]] || { [[ $link == *'#'* ]] && ! grep -qxF "${link#*#}" <<<"$(anchors "$file")"; }; then
                echo "$page: $link leads nowhere"
                status=1
            fi
        done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
    done
    return "$status"
}

# table_has_every_function PAGE HEADING [EXCEPTION]: the table under that heading, beside the catalog.
table_has_every_function() {
    diff <(sed -n "/^$2/,/^## /p" "$1" | grep '^|' | grep -oP '`\Kdch_\w+' | LC_ALL=C sort) \
        <(sql -At -c "SELECT DISTINCT proname FROM pg_proc WHERE proname LIKE 'dch\_%'
                      AND prorettype <> 'internal'::regtype AND proname <> '${3:-}' ORDER BY 1")
}

test_manual() {
    local page
    check "links in the manual" links_hold
    check "the reference lists each function once" table_has_every_function docs/reference.md '# Function reference'
    check "the README lists each function once" table_has_every_function README.md '## Which function' dch_version
    start_shards
    for page in README.md docs/*.md; do
        if grep -q '^```sql$' "$page"; then
            check "examples in $page" examples_hold "$page"
        fi
    done
}
