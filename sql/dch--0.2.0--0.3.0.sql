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
