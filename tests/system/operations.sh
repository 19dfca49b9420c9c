# shellcheck shell=bash
# Schemas, dump and restore, and parallel plans.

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

test_operations() {
    check "operations: schemas apart" make_database_apart
    check "operations: dump and restore" survives_dump_and_restore
    check "operations: parallel plan" parallel_gives_the_serial_bytes
}
