\echo Use "ALTER EXTENSION dch UPDATE" to load this file. \quit

-- A new install runs the scripts of 0.1.0 and 0.2.0, which are frozen, and then this one.

-- dch_mvt_geom

CREATE FUNCTION dch_mvt_geom(
    geom geometry, bounds geometry, extent integer DEFAULT 4096, buffer integer DEFAULT 256,
    clip_geom boolean DEFAULT true, cover boolean DEFAULT false
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_mvt_geom'
    LANGUAGE c WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_mvt_geom(geometry, geometry, integer, integer, boolean, boolean) IS
    'geom in the pixels of a vector tile, clipped, and snapped together with its partition';

-- dch_snap_zm

CREATE FUNCTION dch_snap_zm(
    geom geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_zm'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_zm(geometry, float8) IS
    'geom on the nearest grid points, valid; keeps Z and M';

CREATE FUNCTION dch_snap_zm(
    geom geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_zm'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_zm(geometry, float8, float8) IS
    'geom on the nearest grid points, valid, for cells that are not square; keeps Z and M';

CREATE FUNCTION dch_snap_zm(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_zm'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_zm(geometry, float8, float8, float8, float8) IS
    'geom on the nearest grid points, valid, on a grid with an origin; keeps Z and M';

-- dch_snap_layer_zm

CREATE FUNCTION dch_snap_layer_zm(
    geom geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_layer_zm'
    LANGUAGE c WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_layer_zm(geometry, float8) IS
    'geom on the nearest grid points, together with its partition; keeps Z and M';

CREATE FUNCTION dch_snap_layer_zm(
    geom geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_layer_zm'
    LANGUAGE c WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_layer_zm(geometry, float8, float8) IS
    'geom on the nearest grid points, together with its partition, for cells that are not square; keeps Z and M';

CREATE FUNCTION dch_snap_layer_zm(
    geom geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_layer_zm'
    LANGUAGE c WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 2500;
COMMENT ON FUNCTION dch_snap_layer_zm(geometry, float8, float8, float8, float8) IS
    'geom on the nearest grid points, together with its partition, on a grid with an origin; keeps Z and M';

-- dch_snap_among_zm

CREATE FUNCTION dch_snap_among_zm(
    geom geometry, neighbours geometry, size double precision DEFAULT 1
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_among_zm'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_snap_among_zm(geometry, geometry, float8) IS
    'one row of dch_snap_layer_zm, from its neighbours alone; keeps Z and M';

CREATE FUNCTION dch_snap_among_zm(
    geom geometry, neighbours geometry, size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_among_zm'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_snap_among_zm(geometry, geometry, float8, float8) IS
    'one row of dch_snap_layer_zm, from its neighbours alone, for cells that are not square; keeps Z and M';

CREATE FUNCTION dch_snap_among_zm(
    geom geometry, neighbours geometry, origin_x double precision, origin_y double precision,
    size_x double precision, size_y double precision
) RETURNS geometry
    AS 'MODULE_PATHNAME', 'dch_pg_snap_among_zm'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION dch_snap_among_zm(geometry, geometry, float8, float8, float8, float8) IS
    'one row of dch_snap_layer_zm, from its neighbours alone, on a grid with an origin; keeps Z and M';
