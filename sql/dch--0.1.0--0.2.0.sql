\echo Use "ALTER EXTENSION dch UPDATE" to load this file. \quit

-- A new install runs dch--0.1.0.sql, which is frozen, and then this script.

-- Both scripts say "geometry" with no schema, and dch's own comes first on their search_path. A
-- relocatable script cannot name either schema before PostgreSQL 16, so it checks what the word
-- means, here and in the functions that exist.
--
-- This runs as a superuser, and other roles may have created objects in both schemas. So it names
-- pg_catalog for every function, operator, type and table.
DO $$
DECLARE
    postgis_type pg_catalog.oid := (
        SELECT t.oid
        FROM pg_catalog.pg_type t
        JOIN pg_catalog.pg_extension e ON typnamespace OPERATOR(pg_catalog.=) extnamespace
        WHERE extname OPERATOR(pg_catalog.=) 'postgis' AND typname OPERATOR(pg_catalog.=) 'geometry');
    named_type pg_catalog.oid := pg_catalog.to_regtype('geometry');
    types pg_catalog.oid := 'pg_catalog.pg_type'::pg_catalog.regclass;
    functions pg_catalog.oid := 'pg_catalog.pg_proc'::pg_catalog.regclass;
    other_type pg_catalog.oid;
BEGIN
    IF (named_type OPERATOR(pg_catalog.=) postgis_type) IS NOT TRUE THEN
        RAISE duplicate_object USING
            MESSAGE = pg_catalog.format('%s hides PostGIS''s type geometry',
                                        (pg_catalog.pg_identify_object(types, named_type, 0)).identity),
            HINT = 'Rename it while dch is created or updated, or put dch in another schema.';
    END IF;

    SELECT proargtypes[0] INTO other_type
    FROM pg_catalog.pg_proc p
    JOIN pg_catalog.pg_depend ON classid OPERATOR(pg_catalog.=) functions
                             AND objid OPERATOR(pg_catalog.=) p.oid AND deptype OPERATOR(pg_catalog.=) 'e'
    JOIN pg_catalog.pg_extension e ON refobjid OPERATOR(pg_catalog.=) e.oid
    WHERE extname OPERATOR(pg_catalog.=) 'dch' AND proargnames[1] OPERATOR(pg_catalog.=) 'geom'
      AND proargtypes[0] OPERATOR(pg_catalog.<>) postgis_type;
    IF FOUND THEN
        RAISE datatype_mismatch USING
            MESSAGE = pg_catalog.format('dch is bound to the type %s, which is not PostGIS''s geometry',
                                        (pg_catalog.pg_identify_object(types, other_type, 0)).identity),
            HINT = 'Drop the extension dch, and create it in another schema.';
    END IF;
END $$;

-- dch_snap

CREATE FUNCTION dch_snap(
    geom geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap(geometry, float8) IS
    'geom on the nearest grid points, valid';

CREATE FUNCTION dch_snap(
    geom geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap(geometry, float8, float8) IS
    'geom on the nearest grid points, valid, for cells that are not square';

CREATE FUNCTION dch_snap(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap(geometry, float8, float8, float8, float8) IS
    'geom on the nearest grid points, valid, on a grid with an origin';

-- dch_snap_layer

CREATE FUNCTION dch_snap_layer(
    geom geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_layer'
    LANGUAGE c WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_layer(geometry, float8) IS
    'geom on the nearest grid points, together with its partition';

CREATE FUNCTION dch_snap_layer(
    geom geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_layer'
    LANGUAGE c WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_layer(geometry, float8, float8) IS
    'geom on the nearest grid points, together with its partition, for cells that are not square';

CREATE FUNCTION dch_snap_layer(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_layer'
    LANGUAGE c WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_layer(geometry, float8, float8, float8, float8) IS
    'geom on the nearest grid points, together with its partition, on a grid with an origin';

-- dch_snap_among

CREATE FUNCTION dch_snap_among(
    geom geometry, neighbours geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_among'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_snap_among(geometry, geometry, float8) IS
    'one row of dch_snap_layer, from its neighbours alone';

CREATE FUNCTION dch_snap_among(
    geom geometry, neighbours geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_among'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_snap_among(geometry, geometry, float8, float8) IS
    'one row of dch_snap_layer, from its neighbours alone, for cells that are not square';

CREATE FUNCTION dch_snap_among(
    geom geometry, neighbours geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_among'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_snap_among(geometry, geometry, float8, float8, float8, float8) IS
    'one row of dch_snap_layer, from its neighbours alone, on a grid with an origin';

-- dch_offset

CREATE FUNCTION dch_offset(
    geom geometry, radius double precision, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_offset'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_offset(geometry, float8, float8) IS
    'a valid polygon on the grid whose boundary keeps radius away from geom';

CREATE FUNCTION dch_offset(
    geom geometry, radius double precision, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_offset'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_offset(geometry, float8, float8, float8) IS
    'a valid polygon on the grid whose boundary keeps radius away from geom, for cells that are not square';

CREATE FUNCTION dch_offset(
    geom geometry, radius double precision, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_offset'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_offset(geometry, float8, float8, float8, float8, float8) IS
    'a valid polygon on the grid whose boundary keeps radius away from geom, on a grid with an origin';

-- dch_buffer_cell_count

CREATE FUNCTION dch_buffer_cell_count(
    geom geometry, radius double precision, rule text, size double precision DEFAULT 1
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cell_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_buffer_cell_count(geometry, float8, text, float8) IS
    'how many cells the rule selects from the true buffer';

CREATE FUNCTION dch_buffer_cell_count(
    geom geometry, radius double precision, rule text,
    size_x double precision, size_y double precision
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cell_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_buffer_cell_count(geometry, float8, text, float8, float8) IS
    'how many cells the rule selects from the true buffer, for cells that are not square';

CREATE FUNCTION dch_buffer_cell_count(
    geom geometry, radius double precision, rule text,
    origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cell_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_buffer_cell_count(geometry, float8, text, float8, float8, float8, float8) IS
    'how many cells the rule selects from the true buffer, on a grid with an origin';

-- dch_buffer_cells

CREATE FUNCTION dch_buffer_cells(
    geom geometry, radius double precision, rule text, size double precision DEFAULT 1
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cells'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_buffer_cells(geometry, float8, text, float8) IS
    'the cells that the rule selects from the true buffer';

CREATE FUNCTION dch_buffer_cells(
    geom geometry, radius double precision, rule text,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cells'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_buffer_cells(geometry, float8, text, float8, float8) IS
    'the cells that the rule selects from the true buffer, for cells that are not square';

CREATE FUNCTION dch_buffer_cells(
    geom geometry, radius double precision, rule text,
    origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cells'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_buffer_cells(geometry, float8, text, float8, float8, float8, float8) IS
    'the cells that the rule selects from the true buffer, on a grid with an origin';

-- dch_buffer_cell_runs

CREATE FUNCTION dch_buffer_cell_runs(
    geom geometry, radius double precision, rule text, size double precision DEFAULT 1
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cell_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 100 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_buffer_cell_runs(geometry, float8, text, float8) IS
    'the cells that the rule selects from the true buffer, as runs';

CREATE FUNCTION dch_buffer_cell_runs(
    geom geometry, radius double precision, rule text,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cell_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 100 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_buffer_cell_runs(geometry, float8, text, float8, float8) IS
    'the cells that the rule selects from the true buffer, as runs, for cells that are not square';

CREATE FUNCTION dch_buffer_cell_runs(
    geom geometry, radius double precision, rule text,
    origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_buffer_cell_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 100 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_buffer_cell_runs(geometry, float8, text, float8, float8, float8, float8) IS
    'the cells that the rule selects from the true buffer, as runs, on a grid with an origin';

COMMENT ON FUNCTION dch_planner_support(internal) IS
    'tells the planner how many rows the set-returning functions of dch return';

-- dch_cell_shares

CREATE FUNCTION dch_cell_shares(
    geom geometry, size double precision DEFAULT 1
) RETURNS TABLE (geom geometry, i bigint, j bigint, share double precision)
    AS 'MODULE_PATHNAME', 'dch_pg_cell_shares'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cell_shares(geometry, float8) IS
    'how much of each cell geom covers';

CREATE FUNCTION dch_cell_shares(
    geom geometry, size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint, share double precision)
    AS 'MODULE_PATHNAME', 'dch_pg_cell_shares'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cell_shares(geometry, float8, float8) IS
    'how much of each cell geom covers, for cells that are not square';

CREATE FUNCTION dch_cell_shares(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint, share double precision)
    AS 'MODULE_PATHNAME', 'dch_pg_cell_shares'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cell_shares(geometry, float8, float8, float8, float8) IS
    'how much of each cell geom covers, on a grid with an origin';

-- dch_share_runs

CREATE FUNCTION dch_share_runs(
    geom geometry, size double precision DEFAULT 1
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint, share double precision)
    AS 'MODULE_PATHNAME', 'dch_pg_share_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 500 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_share_runs(geometry, float8) IS
    'how much of each cell geom covers, with whole cells as runs';

CREATE FUNCTION dch_share_runs(
    geom geometry, size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint, share double precision)
    AS 'MODULE_PATHNAME', 'dch_pg_share_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 500 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_share_runs(geometry, float8, float8) IS
    'how much of each cell geom covers, with whole cells as runs, for cells that are not square';

CREATE FUNCTION dch_share_runs(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint, share double precision)
    AS 'MODULE_PATHNAME', 'dch_pg_share_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 500 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_share_runs(geometry, float8, float8, float8, float8) IS
    'how much of each cell geom covers, with whole cells as runs, on a grid with an origin';

-- dch_cut

CREATE FUNCTION dch_cut(geom geometry, size double precision DEFAULT 1)
    RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cut'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cut(geometry, float8) IS
    'the part of the polygons in each cell';

CREATE FUNCTION dch_cut(geom geometry, size_x double precision, size_y double precision)
    RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cut'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cut(geometry, float8, float8) IS
    'the part of the polygons in each cell, for cells that are not square';

CREATE FUNCTION dch_cut(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cut'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cut(geometry, float8, float8, float8, float8) IS
    'the part of the polygons in each cell, on a grid with an origin';
