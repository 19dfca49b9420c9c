\echo Use "CREATE EXTENSION dch CASCADE" to load this file. \quit

-- Each form of the grid is its own C function: a wrapper in SQL would need PostGIS on the
-- search_path, which a restore does not have.

CREATE FUNCTION dch_version() RETURNS text
    AS 'MODULE_PATHNAME', 'dch_pg_version' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1;
COMMENT ON FUNCTION dch_version() IS 'the version of dch';

CREATE FUNCTION dch_planner_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'dch_pg_planner_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1;
COMMENT ON FUNCTION dch_planner_support(internal) IS
    'tells the planner how many rows dch_points, dch_cells and dch_cell_runs return';

-- dch_hull

CREATE FUNCTION dch_hull(
    geom geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_hull'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION dch_hull(geometry, float8) IS
    'convex hull of the grid points in geom';

CREATE FUNCTION dch_hull(
    geom geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_hull'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION dch_hull(geometry, float8, float8) IS
    'convex hull of the grid points in geom, for cells that are not square';

CREATE FUNCTION dch_hull(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_hull'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION dch_hull(geometry, float8, float8, float8, float8) IS
    'convex hull of the grid points in geom, on a grid with an origin';

-- dch_buffer

CREATE FUNCTION dch_buffer(
    geom geometry, radius double precision, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_buffer'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_buffer(geometry, float8, float8) IS
    'convex hull of the grid points within radius of geom';

CREATE FUNCTION dch_buffer(
    geom geometry, radius double precision, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_buffer'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_buffer(geometry, float8, float8, float8) IS
    'convex hull of the grid points within radius of geom, for cells that are not square';

CREATE FUNCTION dch_buffer(
    geom geometry, radius double precision, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_buffer'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_buffer(geometry, float8, float8, float8, float8, float8) IS
    'convex hull of the grid points within radius of geom, on a grid with an origin';

-- dch_count

CREATE FUNCTION dch_count(
    geom geometry, size double precision DEFAULT 1
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION dch_count(geometry, float8) IS
    'how many grid points lie in geom';

CREATE FUNCTION dch_count(
    geom geometry, size_x double precision, size_y double precision
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION dch_count(geometry, float8, float8) IS
    'how many grid points lie in geom, for cells that are not square';

CREATE FUNCTION dch_count(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION dch_count(geometry, float8, float8, float8, float8) IS
    'how many grid points lie in geom, on a grid with an origin';

-- dch_points

CREATE FUNCTION dch_points(
    geom geometry, size double precision DEFAULT 1
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_points'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_points(geometry, float8) IS
    'the grid points in geom, by j and then i';

CREATE FUNCTION dch_points(
    geom geometry, size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_points'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_points(geometry, float8, float8) IS
    'the grid points in geom, by j and then i, for cells that are not square';

CREATE FUNCTION dch_points(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_points'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_points(geometry, float8, float8, float8, float8) IS
    'the grid points in geom, by j and then i, on a grid with an origin';

-- dch_cell_count

CREATE FUNCTION dch_cell_count(
    geom geometry, rule text, size double precision DEFAULT 1
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_cell_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION dch_cell_count(geometry, text, float8) IS
    'how many cells the rule (center, inside or overlap) selects';

CREATE FUNCTION dch_cell_count(
    geom geometry, rule text, size_x double precision, size_y double precision
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_cell_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION dch_cell_count(geometry, text, float8, float8) IS
    'how many cells the rule (center, inside or overlap) selects, for cells that are not square';

CREATE FUNCTION dch_cell_count(
    geom geometry, rule text, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS numeric
    AS 'MODULE_PATHNAME', 'dch_pg_cell_count'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION dch_cell_count(geometry, text, float8, float8, float8, float8) IS
    'how many cells the rule (center, inside or overlap) selects, on a grid with an origin';

-- dch_cells

CREATE FUNCTION dch_cells(
    geom geometry, rule text, size double precision DEFAULT 1
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cells'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cells(geometry, text, float8) IS
    'the cells that the rule (center, inside or overlap) selects';

CREATE FUNCTION dch_cells(
    geom geometry, rule text, size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cells'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cells(geometry, text, float8, float8) IS
    'the cells that the rule (center, inside or overlap) selects, for cells that are not square';

CREATE FUNCTION dch_cells(
    geom geometry, rule text, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, i bigint, j bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cells'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cells(geometry, text, float8, float8, float8, float8) IS
    'the cells that the rule (center, inside or overlap) selects, on a grid with an origin';

-- dch_cell_runs

CREATE FUNCTION dch_cell_runs(
    geom geometry, rule text, size double precision DEFAULT 1
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cell_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 100 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cell_runs(geometry, text, float8) IS
    'the cells that the rule selects, as one rectangle per run in a row';

CREATE FUNCTION dch_cell_runs(
    geom geometry, rule text, size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cell_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 100 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cell_runs(geometry, text, float8, float8) IS
    'the cells that the rule selects, as one rectangle per run in a row, for cells that are not square';

CREATE FUNCTION dch_cell_runs(
    geom geometry, rule text, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS TABLE (geom geometry, j bigint, i_min bigint, i_max bigint)
    AS 'MODULE_PATHNAME', 'dch_pg_cell_runs'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 100 SUPPORT dch_planner_support;
COMMENT ON FUNCTION dch_cell_runs(geometry, text, float8, float8, float8, float8) IS
    'the cells that the rule selects, as one rectangle per run in a row, on a grid with an origin';

-- dch_inner

CREATE FUNCTION dch_inner(
    geom geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_inner'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_inner(geometry, float8) IS
    'a valid polygon on the grid that geom contains';

CREATE FUNCTION dch_inner(
    geom geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_inner'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_inner(geometry, float8, float8) IS
    'a valid polygon on the grid that geom contains, for cells that are not square';

CREATE FUNCTION dch_inner(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_inner'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_inner(geometry, float8, float8, float8, float8) IS
    'a valid polygon on the grid that geom contains, on a grid with an origin';

-- dch_outer

CREATE FUNCTION dch_outer(
    geom geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_outer'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_outer(geometry, float8) IS
    'a valid polygon on the grid that contains geom';

CREATE FUNCTION dch_outer(
    geom geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_outer'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_outer(geometry, float8, float8) IS
    'a valid polygon on the grid that contains geom, for cells that are not square';

CREATE FUNCTION dch_outer(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_outer'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_outer(geometry, float8, float8, float8, float8) IS
    'a valid polygon on the grid that contains geom, on a grid with an origin';
