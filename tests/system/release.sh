# shellcheck shell=bash
# Holds today's build to releases 0.1.0 and 0.2.0: their results, C programs and databases.

source tests/release/programs.sh

# programs_give_the_recorded_results HEADERS [FUNCTION...]
programs_give_the_recorded_results() {
    local lib=${scratch:?}/release/lib later=
    build_programs "$1" -L"$lib" "-Wl,-rpath,$lib" -ldch_geos -ldch
    seeded_digests_match "${@:2}"
    [[ $(seeded_digests context 2>&1 >/dev/null) == "libdch $DCH_VERSION" ]]
    [[ $1 != */0.1.0 ]] || later='/^0\.2\.0 /d'
    "$scratch/through_geos" | diff <(sed "$later" "$recorded/through_geos.txt") -
}

samples_give_the_recorded_results() {
    sample_digests | comparable_digests | diff <(comparable_digests <"$recorded/samples.txt") -
}

# old_database_works RELEASE VERSION ROWS: adds a row, and reads all of them through the views and an index.
old_database_works() {
    local by_index=(-c 'SET enable_seqscan = off') query='SELECT count(*) FROM parcels WHERE dch_count(geom) = 22'
    local -x PGDATABASE=from_$1
    sql -c "INSERT INTO parcels (geom) VALUES ('POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))')"
    sql -At "${by_index[@]}" -c "EXPLAIN $query" | grep by_count
    sql -At "${by_index[@]}" -c "$query" \
        -c "SELECT extversion, dch_version() FROM pg_extension WHERE extname = 'dch'" \
        -c 'SELECT count(*), hull, points, center, inside, overlap, consistent FROM measures GROUP BY 2, 3, 4, 5, 6, 7' |
        diff - <(printf '%s\n' "$3" "$2|$DCH_VERSION" "$3|POLYGON((1 1,5 1,7 2,3 6,1 1))|22|25|10|36|t")
    [[ $1 != 0.1.0 ]] || return 0

    # The triangle's area is (7.7 * 6.7 - 1.3 * 3.1) / 2.
    sql -At -c 'SELECT count(*), snapped, center, inside, overlap, pieces, area, cut_cells, consistent
                FROM further_measures GROUP BY 2, 3, 4, 5, 6, 7, 8, 9' |
        diff - <(echo "$3|POLYGON((0 0,8 1,3 7,0 0))|25|10|36|36|23.780000|26|t")
}

works_before_the_update() {
    sql -c "CREATE DATABASE \"from_$1\""
    sql -d "from_$1" -v version="$1" -f "$release/database.sql"
    old_database_works "$1" "$1" 1
    [[ $1 != 0.2.0 ]] || PGDATABASE=from_$1 release_query functions | diff "$recorded/functions.txt" -
}

works_after_the_update() {
    sql -d "from_$1" -c 'ALTER EXTENSION dch UPDATE'
    old_database_works "$1" "$DCH_VERSION" 2
}

catalog_is_a_new_installs() {
    release_query catalog >"$scratch/catalog"
    grep -q 'SUPPORT dch_planner_support' "$scratch/catalog"
    PGDATABASE=from_$1 release_query catalog | diff "$scratch/catalog" -
}

released_functions_remain() {
    release_query functions | cut -d'|' -f1 >"$scratch/functions"
    ! cut -d'|' -f1 "$recorded/functions.txt" | grep -vxFf "$scratch/functions"
}

test_release() {
    local version quick=(hull count runs disk_hull grid_coordinates convergents body_hull context)
    check "release: the released scripts and headers are unchanged" sha256sum --check "$recorded/frozen.sha256"
    check "release: the libraries install" build lib-install PREFIX="$scratch/release"
    check "release: C results, with the headers of 0.2.0" programs_give_the_recorded_results "$release/include/0.2.0"
    check "release: some, with those of 0.1.0" programs_give_the_recorded_results "$release/include/0.1.0" "${quick[@]}"
    check "release: and with today's" programs_give_the_recorded_results "$scratch/release/include" \
        "${quick[@]}" snap_layer shares failure_cause
    geos_is_the_recorded_one || echo "SKIP   release: the bytes of dch_cut, since this GEOS is not the recorded one"
    if [[ $(release_query inputs) == "$(<"$recorded/inputs.txt")" ]]; then
        check "release: SQL results on the sample data" samples_give_the_recorded_results
    else
        echo "SKIP   release: SQL results, since these sample data are not the recorded ones"
    fi
    check "release: every released function keeps its signature" released_functions_remain
    for version in 0.1.0 0.2.0; do
        check "release: a $version database works before the update" works_before_the_update "$version"
        check "release: and after it, from $version" works_after_the_update "$version"
        check "release: its catalog is then a new install's, from $version" catalog_is_a_new_installs "$version"
    done
}
