# shellcheck shell=bash
# Nearest snapping on real layers: in one backend, in a parallel plan and on shards.

among_in_parallel() {
    local query="SELECT count(*) FROM snapped_layers WHERE source = 'boston'
                 AND dch_snap_among(geom, rows_near(source, geom, size), size)::bytea = snapped::bytea"
    export PGOPTIONS='-c parallel_setup_cost=0 -c parallel_tuple_cost=0 -c min_parallel_table_scan_size=0
                      -c parallel_leader_participation=off'
    sql -c "EXPLAIN (ANALYZE, VERBOSE) $query" | sed -n '/Workers Launched: [1-9]/,$p' | grep dch_snap_among
    [[ $(sql -At -c "$query") == $((3 * 506)) ]]
}

# make_shard NAME CONDITION: gives a shard the Boston tracts that meet it, and a view that snaps them.
make_shard() {
    sql -h "${scratch:?}/$1" <<'END'
CREATE EXTENSION dch CASCADE;
CREATE TABLE tracts (gid int, geom geometry);
CREATE TABLE halo (geom geometry);
CREATE VIEW snapped AS
SELECT gid, dch_snap_among(geom, (SELECT ST_Collect(n.geom) FROM (SELECT geom FROM tracts UNION ALL TABLE halo) n
                                  WHERE n.geom && ST_Expand(own.geom, 0.001)), 0.001) geom
FROM tracts own;
END
    sql -v shard="$1" -v host="$scratch/$1" -v condition="$2" <<'END'
CREATE SERVER :shard FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host :'host', dbname 'postgres');
CREATE USER MAPPING FOR CURRENT_USER SERVER :shard OPTIONS (user :'USER');
CREATE SCHEMA :shard;
IMPORT FOREIGN SCHEMA public LIMIT TO (tracts, halo, snapped) FROM SERVER :shard INTO :shard;
INSERT INTO :shard.tracts SELECT gid, geom FROM boston WHERE :condition;
END
}

rows_that_shards_get_right() {
    sql -At -c "SELECT count(*) FROM (TABLE east.snapped UNION ALL TABLE west.snapped) sharded
                JOIN snapped_layers USING (gid)
                WHERE source = 'boston' AND size = 0.001 AND sharded.geom::bytea = snapped::bytea"
}

among_on_shards() {
    sql -c 'CREATE EXTENSION postgres_fdw'
    make_shard east 'ST_XMin(geom) >= -71.08'
    make_shard west 'ST_XMin(geom) < -71.08'
    (($(rows_that_shards_get_right) < 506))
    sql <<'END'
INSERT INTO east.halo SELECT geom FROM west.tracts WHERE geom && (SELECT ST_Expand(ST_Extent(geom), 0.001) FROM east.tracts);
INSERT INTO west.halo SELECT geom FROM east.tracts WHERE geom && (SELECT ST_Expand(ST_Extent(geom), 0.001) FROM west.tracts);
END
    (($(rows_that_shards_get_right) == 506))
}

# The functions are taken from the page itself, so what is tested is what a reader copies.
snapping_recipes() {
    sed -n '/^CREATE FUNCTION/,/;$/p' docs/snapping.md >"${scratch:?}/recipes.sql"
    RECIPES=$scratch/recipes.sql expect layers tests/system/layers_recipes.sql
}

test_layers() {
    expect layers tests/system/layers.sql
    snapping_recipes
    check "layers: dch_snap_among in a parallel plan" among_in_parallel
    start_shards
    check "layers: dch_snap_among on two shards, which need each other's edge rows" among_on_shards
}
