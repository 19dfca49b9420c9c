# shellcheck shell=bash
# Holds today's build to release 0.1.0: its results, its C programs and its databases.

source tests/release/programs.sh

# programs_give_the_recorded_results HEADERS
programs_give_the_recorded_results() {
    build_programs "$1" "${scratch:?}/release/lib"
    seeded_digests 2>"$scratch/version" | diff "$recorded/seeded.txt" -
    [[ $(<"$scratch/version") == "libdch $DCH_VERSION" ]]
    "$scratch/through_geos" | diff "$recorded/through_geos.txt" -
}

samples_give_the_recorded_results() {
    sample_digests | diff "$recorded/samples.txt" -
}

# old_database_works VERSION ROWS: adds a row, and reads all of them through the view and the index.
old_database_works() {
    local by_index=(-c 'SET enable_seqscan = off') query='SELECT count(*) FROM parcels WHERE dch_count(geom) = 22'
    local -x PGDATABASE=upgraded
    sql -c "INSERT INTO parcels (geom) VALUES ('POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))')"
    sql -At "${by_index[@]}" -c "EXPLAIN $query" | grep by_count
    sql -At "${by_index[@]}" -c "$query" \
        -c "SELECT extversion, dch_version() FROM pg_extension WHERE extname = 'dch'" \
        -c 'SELECT count(*), hull, points, center, inside, overlap, consistent FROM measures GROUP BY 2, 3, 4, 5, 6, 7' |
        diff - <(printf '%s\n' "$2" "$1|$DCH_VERSION" "$2|POLYGON((1 1,5 1,7 2,3 6,1 1))|22|25|10|36|t")
}

works_before_the_update() {
    sql -c 'CREATE DATABASE upgraded'
    sql -d upgraded -f "$release/database.sql"
    old_database_works 0.1.0 1
}

works_after_the_update() {
    sql -d upgraded -c 'ALTER EXTENSION dch UPDATE'
    old_database_works "$DCH_VERSION" 2
}

catalog_is_a_new_installs() {
    release_query catalog >"$scratch/catalog"
    grep -q 'SUPPORT dch_planner_support' "$scratch/catalog"
    PGDATABASE=upgraded release_query catalog | diff "$scratch/catalog" -
}

test_release() {
    local inputs
    check "release: the script and headers of 0.1.0 are unchanged" sha256sum --check "$recorded/frozen.sha256"
    check "release: the libraries install" build lib-install PREFIX="$scratch/release"
    check "release: C results, with the headers of 0.1.0" programs_give_the_recorded_results "$release/include"
    check "release: C results, with today's headers" programs_give_the_recorded_results "$scratch/release/include"
    inputs=$(release_query inputs)
    if [[ $inputs == "$(<"$recorded/inputs.txt")" ]]; then
        check "release: SQL results on the sample data" samples_give_the_recorded_results
    else
        echo "SKIP   release: SQL results, since these sample data are not the recorded ones"
    fi
    check "release: a 0.1.0 database works before the update" works_before_the_update
    check "release: and after it" works_after_the_update
    check "release: its catalog is then a new install's" catalog_is_a_new_installs
}
