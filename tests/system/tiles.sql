-- What GDAL read from the tiles, beside the tracts. ST_AsMVTGeom's tiles show that the checks can fail.

SET client_min_messages = warning;

CREATE FUNCTION in_pixels(geom geometry, zoom int, x int, y int) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_SetSRID(ST_TransScale(geom, -ST_XMin(tile), -ST_YMin(tile), scale, scale), 0)
        FROM ST_TileEnvelope(zoom, x, y) tile, CAST(4096 / (ST_XMax(tile) - ST_XMin(tile)) AS float8) scale);

-- GDAL gives metres, a hair off the whole pixels that the tile holds.
UPDATE features SET geom = ST_SnapToGrid(in_pixels(geom, zoom, x, y), 1);

CREATE TABLE repaired AS SELECT id, ST_CollectionExtract(ST_MakeValid(geom), 3) geom FROM tracts;

CREATE TABLE overlapping AS
SELECT a.id, b.id other FROM repaired a JOIN repaired b ON a.id < b.id AND a.geom && b.geom
WHERE ST_Relate(a.geom, b.geom, '2********');

CREATE TABLE given AS
SELECT zoom, x, y, id, in_pixels(geom, zoom, x, y) geom
FROM tiles JOIN repaired ON geom && ST_TileEnvelope(zoom, x, y, margin => 0.07);

CREATE VIEW missing AS
SELECT method, zoom, x, y, id
FROM given JOIN (SELECT DISTINCT method, zoom FROM features) made USING (zoom)
WHERE ST_Intersects(geom, ST_MakeEnvelope(0, 0, 4096, 4096))
EXCEPT SELECT method, zoom, x, y, id FROM features;

SELECT 'every tile has features', count(DISTINCT (zoom, x, y)) = (SELECT count(*) FROM tiles)
FROM features WHERE method = 'dch';

SELECT 'zoom 0 has every tract once, most of them small',
       count(*) = 281 AND count(DISTINCT id) = 281 AND count(*) FILTER (WHERE small) > 140
FROM features WHERE method = 'dch' AND zoom = 0;

SELECT 'only ST_AsMVTGeom loses tracts', array_agg(DISTINCT method) = '{plain}' FROM missing;

SELECT 'every polygon is valid, has area and keeps to the margin',
       bool_and(ST_IsValid(geom) AND ST_Area(geom) > 0 AND geom @ ST_MakeEnvelope(-256, -256, 4352, 4352))
FROM features WHERE method = 'dch';

-- GDAL accepts either direction, so this one looks at what the tile is made from.
SELECT 'rings run as those of ST_AsMVTGeom do',
       bool_and(ST_IsPolygonCCW(geom)) AND count(DISTINCT method) FILTER (WHERE ST_Area(geom) > 0) = 2
FROM (SELECT 'dch' method, geom FROM tracts_in_tile(5, 9, 11)
      UNION ALL SELECT 'plain', ST_AsMVTGeom(geom, ST_TileEnvelope(5, 9, 11)) FROM tracts) both_kinds;

SELECT 'every polygon is within two pixels of its tract', bool_and(ST_Covers(ST_Buffer(g.geom, 2), f.geom) IS TRUE)
FROM features f LEFT JOIN given g USING (zoom, x, y, id) WHERE method = 'dch';

SELECT 'only ST_AsMVTGeom makes neighbours overlap', array_agg(DISTINCT method) = '{plain}'
FROM features a JOIN features b USING (method, zoom, x, y)
WHERE a.id < b.id AND NOT a.small AND NOT b.small AND a.geom && b.geom AND ST_Relate(a.geom, b.geom, '2********')
      AND (a.id, b.id) NOT IN (TABLE overlapping);

-- Rounding may move the layer's own outline, so look only two pixels or more inside it.
SELECT 'only ST_AsMVTGeom leaves gaps', array_agg(DISTINCT method) = '{plain}'
FROM (SELECT method, zoom, x, y, ST_Union(geom) geom FROM features WHERE NOT small GROUP BY 1, 2, 3, 4) drawn
JOIN (SELECT zoom, x, y, ST_Intersection(ST_Buffer(ST_Union(geom), -2), ST_MakeEnvelope(0, 0, 4096, 4096)) geom
      FROM given GROUP BY 1, 2, 3) inland USING (zoom, x, y)
WHERE NOT ST_IsEmpty(inland.geom) AND NOT ST_Covers(drawn.geom, inland.geom);

CREATE TABLE shapes AS
SELECT id, geom, ST_GeometryN(ST_Boundary(geom), 1) route FROM tracts WHERE id % 10 = 0 AND ST_IsValid(geom);

-- The tiles of zoom 13 around the tracts, numbered by PostGIS.
CREATE TABLE envelopes AS
SELECT x::bigint, y::bigint, ST_TileEnvelope(13, x, y) tile
FROM generate_series(2340, 2400) x, generate_series(2990, 3060) y;
CREATE INDEX ON envelopes USING gist (tile);

SELECT 'the tiles of a shape are those of ST_TileEnvelope',
       count(*) > 100 AND bool_and(found.id IS NOT NULL AND expected.id IS NOT NULL)
FROM (SELECT id, i x, j y FROM shapes s, tile_grid(13), dch_cells(s.geom, 'overlap', west, north, side, -side)) found
FULL JOIN (SELECT id, x, y FROM shapes JOIN envelopes ON ST_Intersects(geom, tile)) expected USING (id, x, y);

SELECT 'and so are the tiles near a route',
       count(*) > 100 AND bool_and(found.id IS NOT NULL AND expected.id IS NOT NULL)
FROM (SELECT id, generate_series(i_min, i_max) x, j y
      FROM shapes, tile_grid(13), dch_buffer_cell_runs(route, 700, 'overlap', west, north, side, -side)) found
FULL JOIN (SELECT id, x, y FROM shapes JOIN envelopes ON ST_DWithin(route, tile, 700)) expected USING (id, x, y);
