-- What GDAL read from the tiles, beside what dch_mvt_geom gave. Each query prints a name and whether it holds.

-- GDAL gives metres, a hair off the whole pixels that the tile holds.
UPDATE features SET geom = ST_Multi(ST_SnapToGrid(in_pixels(ST_SetSRID(geom, 3857), ST_TileEnvelope(zoom, x, y)), 1));

CREATE TABLE written AS
SELECT zoom, x, y, id, ST_Multi(dch_mvt_geom(geom, tile) OVER (PARTITION BY zoom, x, y)) geom
FROM served, ST_TileEnvelope(zoom, x, y) tile, tracts;

SELECT 'every tile has features, and there are points, lines and polygons',
       count(DISTINCT (zoom, x, y)) = (SELECT count(*) FROM served) AND count(DISTINCT ST_Dimension(geom)) = 3
FROM features;

-- GDAL takes a ring for a hole if it runs against the feature's first ring, so a wrong direction changes its role.
SELECT 'GDAL reads the same features, vertex for vertex, and some have holes',
       bool_and(ST_OrderingEquals(f.geom, w.geom) IS TRUE) AND bool_or(ST_NRings(f.geom) > ST_NumGeometries(f.geom))
FROM features f FULL JOIN (SELECT * FROM written WHERE geom IS NOT NULL) w USING (zoom, x, y, id);

SELECT 'they are valid, and their rings run as the format asks', bool_and(ST_IsValid(geom) AND ST_IsPolygonCCW(geom))
FROM features;
