# shellcheck shell=bash
# Schemas, dump and restore, parallel plans, and another role's objects on the scripts' search_path.

# PostGIS and dch in schemas of their own, with neither on the search_path.
make_database_apart() {
    sql -c 'CREATE DATABASE apart' -c 'CREATE DATABASE restored'
    sql -d apart <<'END'
CREATE SCHEMA gis;
CREATE SCHEMA grid;
CREATE EXTENSION postgis SCHEMA gis;
CREATE EXTENSION dch SCHEMA grid;
CREATE TABLE parcels (
    id int,
    geom gis.geometry,
    hull gis.geometry GENERATED ALWAYS AS (grid.dch_hull(geom, 0.1)) STORED,
    buildable gis.geometry GENERATED ALWAYS AS (grid.dch_inner(geom, 0.5, 0.5, 1, 1)) STORED
);
CREATE INDEX by_count ON parcels (grid.dch_count(geom));
CREATE INDEX by_outer ON parcels USING gist (grid.dch_outer(geom));
INSERT INTO parcels
SELECT k, format('MULTIPOLYGON(((0 0,%s 0,3.3 2.1,0 7.7,0 0)))', k / 3.0) FROM generate_series(1, 50) k;
CREATE MATERIALIZED VIEW runs AS
SELECT id, r.*, grid.dch_buffer(p.geom, 2), grid.dch_cell_count(p.geom, 'inside')
FROM parcels p, grid.dch_cell_runs(p.geom, 'overlap') r;
END
    [[ $(sql -At -d apart -c "SET search_path = ''" \
        -c "SELECT count(*) FROM grid.dch_points('GEOMETRYCOLLECTION(POINT EMPTY,LINESTRING(0 0,6 3))')") == 4 ]]
}

contents() {
    sql -At -d "$1" -c 'SET enable_seqscan = off' -c 'TABLE parcels' -c 'TABLE runs' \
        -c 'EXPLAIN (COSTS OFF) SELECT id FROM parcels WHERE grid.dch_count(geom) = 30' \
        -c 'SELECT grid.dch_count(geom) FROM parcels ORDER BY 1'
}

survives_dump_and_restore() {
    pg_dump -Fc apart | pg_restore --exit-on-error -d restored
    contents apart >"${scratch:?}/before"
    contents restored >"$scratch/after"
    grep by_count "$scratch/after"
    diff "$scratch/before" "$scratch/after"
}

parallel_gives_the_serial_bytes() {
    local query="SELECT gid, md5(concat(dch_hull(geom, 10), dch_buffer(geom, 50, 0.1), dch_count(geom),
                        dch_inner(geom, 30), dch_outer(geom, 30), dch_cell_count(geom, 'inside'),
                        dch_cell_runs(geom, 'overlap', 900))) FROM ny8"
    local parallel='-c parallel_setup_cost=0 -c parallel_tuple_cost=0 -c min_parallel_table_scan_size=0
                    -c parallel_leader_participation=off'
    PGOPTIONS=$parallel sql -c "EXPLAIN (ANALYZE, VERBOSE) $query" >"$scratch/plan"
    sed -n '/Workers Launched: [1-9]/,$p' "$scratch/plan" | grep dch_hull
    PGOPTIONS=$parallel sql -At -c "$query" | sort >"$scratch/parallel"
    sql -At -c 'SET max_parallel_workers_per_gather = 0' -c "$query" | sort | cmp - "$scratch/parallel"
}

# psql_fails_with MESSAGE ARGUMENTS...
psql_fails_with() {
    sql "${@:2}" 2>"$scratch/error" && return 1
    cat "$scratch/error"
    grep -qF "$1" "$scratch/error"
}

# planted_function_ran t|f
planted_function_ran() {
    [[ $(sql -At -c 'SELECT is_called FROM grid.calls') == "$1" ]]
}

scripts_ignore_planted_objects() {
    sql -c 'CREATE DATABASE planted'
    local -x PGDATABASE=planted
    sql -f tests/release/planted.sql
    sql -c 'CREATE EXTENSION dch SCHEMA grid'
    [[ $(sql -At -c "SELECT grid.dch_cell_count('POINT(1.1 1.1)', 'overlap', 0.5)") == 1 ]]

    # Each of the two errors of the script of 0.2.0 builds its message with functions.
    sql -c 'DROP EXTENSION dch' -c 'SET ROLE planter' -c 'CREATE TYPE grid.geometry AS (id int)'
    psql_fails_with "grid.geometry hides PostGIS's type" -c 'CREATE EXTENSION dch SCHEMA grid'
    sql -c "CREATE EXTENSION dch SCHEMA grid VERSION '0.1.0'" -c 'ALTER TYPE grid.geometry RENAME TO other'
    psql_fails_with 'dch is bound to the type grid.other' -c 'ALTER EXTENSION dch UPDATE'
    planted_function_ran f
}

# With pg_catalog last, a planted twin wins over any name that a DO block leaves unqualified.
blocks_name_pg_catalog() {
    local -x PGDATABASE=planted
    local run=(-c 'SET search_path = grid, gis, pg_catalog' -f "$scratch/blocks.sql")
    sed -n '/^DO /,/^END [$][$];/p' sql/*.sql >"$scratch/blocks.sql"
    psql_fails_with 'dch is bound to the type grid.other' "${run[@]}"
    sql -c 'ALTER TYPE grid.other RENAME TO geometry'
    psql_fails_with "grid.geometry hides PostGIS's type" "${run[@]}"
    planted_function_ran f

    # The trap itself works.
    psql_fails_with 'a planted function ran' -c 'SET search_path = grid' -c "SELECT format('%s', version())"
    planted_function_ran t
}

test_operations() {
    check "operations: schemas apart" make_database_apart
    check "operations: dump and restore" survives_dump_and_restore
    check "operations: parallel plan" parallel_gives_the_serial_bytes
    check "operations: the scripts run no function of another role" scripts_ignore_planted_objects
    check "operations: their DO blocks name pg_catalog throughout" blocks_name_pg_catalog
}
