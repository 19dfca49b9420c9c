\echo Use "CREATE EXTENSION dch CASCADE" to load this file. \quit

-- Each form of the grid is its own C function: a wrapper in SQL would need PostGIS on the
-- search_path, which a restore does not have.

CREATE FUNCTION dch_version() RETURNS text
    AS 'MODULE_PATHNAME', 'dch_pg_version' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1;
COMMENT ON FUNCTION dch_version() IS 'the version of dch';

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
