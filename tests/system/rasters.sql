-- The recipes of docs/rasters.md. Each query prints a name and whether it holds.
BEGIN;
SET LOCAL client_min_messages = warning;
CREATE EXTENSION IF NOT EXISTS postgis_raster;
DO $$ BEGIN PERFORM setseed(0.22); END $$;

-- The area is what dch takes the shape to cover, as a valid polygon that GEOS alone has made.
CREATE TABLE districts (id serial, geom geometry, area geometry);
CREATE TABLE rainfall (rid serial PRIMARY KEY, rast raster);
CREATE INDEX ON rainfall USING gist (ST_ConvexHull(rast));
CREATE TABLE pixels (x int, y int, value float8, pixel geometry);
CREATE INDEX ON pixels USING gist (pixel);

\set recipes `echo "$RECIPES"`
\i :recipes

-- Fills an empty raster with values, some of them no data, and cuts it into tiles.
CREATE PROCEDURE load_raster(empty raster, tile_width int, tile_height int) LANGUAGE sql AS $$
    DELETE FROM rainfall;
    DELETE FROM pixels;
    INSERT INTO pixels
    SELECT x, y, nullif((x * x + 7 * y) % 11 + y, 5), ST_PixelAsPolygon(empty, x, y)
    FROM generate_series(1, ST_Width(empty)) x, generate_series(1, ST_Height(empty)) y;
    INSERT INTO rainfall (rast)
    SELECT ST_Tile(ST_SetValues(ST_AddBand(empty, '32BF'::text, 0, -0.1), 1, 1, 1,
                                ARRAY(SELECT array_agg(coalesce(value, -0.1) ORDER BY x)
                                      FROM pixels GROUP BY y ORDER BY y)), tile_width, tile_height);
$$;

CREATE VIEW parts_of_pixels AS
SELECT id, value, pixel, ST_Area(ST_Intersection(area, pixel)) / ST_Area(pixel) share
FROM districts JOIN pixels ON area && pixel WHERE value IS NOT NULL OFFSET 0;

-- The slow way has no tiles and no runs.
CREATE VIEW errors_of_means AS
SELECT abs(quick.mean - slow.mean) error
FROM (SELECT * FROM mean_rainfall WHERE mean IS NOT NULL) quick
FULL JOIN (SELECT id, sum(share * value) / sum(share) mean FROM parts_of_pixels WHERE share > 0 GROUP BY id) slow
USING (id);

-- A pixel's owner is the last district that holds its centre, moved as the rule for ties has it.
CREATE VIEW burnt_pixels AS
SELECT burnt.val burnt,
       coalesce((SELECT max(id) FROM districts WHERE ST_Intersects(area, ST_Translate(burnt.geom, 1e-6, -1e-9))), 0) owner
FROM district_map, ST_PixelAsCentroids(rast, 1, false) burnt;

-- Tracts, shrunk to about ten pixels across. The raster ends within some of them, and its last tiles are smaller.
INSERT INTO districts (geom)
SELECT ST_SetSRID(ST_Scale(ST_Translate(geom, -420000, -4660000), 0.1, 0.1), 0) FROM ny8 WHERE gid <= 18;
UPDATE districts SET area = ST_MakeValid(geom);
CALL load_raster(ST_MakeEmptyRaster(24, 20, 47, 603, 25, -30, 0, 0), 7, 6);

SELECT 'the mean under tracts is that of ST_Intersection with each pixel',
       count(*) > 10 AND bool_and((error < 1e-9) IS TRUE) AND EXISTS (SELECT FROM pixels WHERE value IS NULL)
FROM errors_of_means;

SELECT 'burning tracts gives each pixel the one that holds its centre',
       count(*) = 24 * 20 AND count(DISTINCT burnt) > 10 AND bool_or(burnt = 0) AND bool_and(burnt = owner)
FROM burnt_pixels;

-- Rings that cross themselves, with many vertices on the lines of pixels and tiles, and some outside the raster.
DELETE FROM districts;
CREATE TABLE rings AS
SELECT k, ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))) ring
FROM (SELECT k, ST_MakeLine(ST_Point(floor(random() * 30) * 5 - 15, floor(random() * 26) * 5 - 15) ORDER BY n) line
      FROM generate_series(1, 90) k, generate_series(1, 3 + k % 5) n GROUP BY k ORDER BY k) lines;

-- One ring, two parts that may overlap, or a hole that may lie outside its shell.
INSERT INTO districts (geom, area)
SELECT shape.*
FROM rings a JOIN rings b ON b.k = a.k + 45,
     ST_CollectionExtract(ST_MakeValid(a.ring), 3) first, ST_CollectionExtract(ST_MakeValid(b.ring), 3) second,
     LATERAL (VALUES (a.ring, first), (ST_Collect(a.ring, b.ring), ST_Union(first, second)),
                     (ST_MakePolygon(ST_ExteriorRing(a.ring), ARRAY[ST_ExteriorRing(b.ring)]),
                      ST_SymDifference(first, second))) shape
-- ST_MakeValid does not keep to the even-odd rule where edges run along each other.
WHERE ST_Length(ST_UnaryUnion(ST_Boundary(a.ring))) + ST_Length(ST_UnaryUnion(ST_Boundary(b.ring)))
      > ST_Perimeter(a.ring) + ST_Perimeter(b.ring) - 1e-6
ORDER BY a.k;

-- A notch that ends on the edge of a tile, which ST_ClipByBox2D gets wrong.
INSERT INTO districts (geom, area)
SELECT notched, notched FROM ST_GeomFromText('POLYGON((5 15,115 15,115 95,60 40,5 95,5 15))') notched;
CALL load_raster(ST_MakeEmptyRaster(12, 10, 0, 100, 10, -10, 0, 0), 4, 3);

SELECT 'the mean is right under invalid polygons, and those with ties',
       count(*) > 100 AND bool_and((error < 1e-9) IS TRUE)
       AND (SELECT count(*) FILTER (WHERE NOT ST_IsValid(geom, 0)) > 80
                   AND bool_or(NOT ST_Covers(ST_Envelope(geom), area)) FROM districts)
FROM errors_of_means;

-- The tiles are split again. The first is now the smallest, so the cuts miss most of the others' edges.
INSERT INTO rainfall (rid, rast) SELECT -nextval('rainfall_rid_seq'), ST_Tile(rast, 3, 2) FROM rainfall;
DELETE FROM rainfall WHERE rid > 0;

SELECT 'and on tiles of uneven sizes', count(*) > 100 AND bool_and((error < 1e-9) IS TRUE) FROM errors_of_means;

DELETE FROM districts WHERE id % 25 <> 0;
SELECT 'burning invalid polygons follows the rule for centres',
       count(*) = 12 * 10 AND count(DISTINCT burnt) > 3 AND bool_and(burnt = owner)
FROM burnt_pixels;

-- Countries, on a step that is not a double.
DELETE FROM districts;
INSERT INTO districts (geom, area)
SELECT geom, ST_MakeValid(geom) FROM world WHERE geom && ST_MakeEnvelope(5, 50, 30, 70, 4326) AND ST_NPoints(geom) < 200;
CALL load_raster(ST_MakeEmptyRaster(42, 36, 4, 72, 2 / 3::float8, -2 / 3::float8, 0, 0, 4326), 10, 10);

SELECT 'the mean under countries is right too', count(*) > 10 AND bool_and((error < 1e-9) IS TRUE) FROM errors_of_means;

SELECT 'the weight for degrees is a pixel''s area on the sphere, and changes the mean',
       count(*) > 10 AND max(abs(weighed.mean - slow.mean)) < 1e-9 AND max(abs(plain.mean - slow.mean)) > 0.1
FROM (SELECT id, sum(share * size * value) / sum(share * size) mean
      FROM parts_of_pixels, LATERAL (SELECT sind(ST_YMax(pixel)) - sind(ST_YMin(pixel)) size) zone
      WHERE share > 0 GROUP BY id) slow
JOIN mean_in_degrees weighed USING (id) JOIN mean_rainfall plain USING (id);

SELECT 'burning countries gives each pixel the one that holds its centre',
       count(*) = 42 * 36 AND count(DISTINCT burnt) > 10 AND bool_and(burnt = owner)
FROM burnt_pixels;

-- At 120 cells to a degree, 9 east is column 189 * 120, and 49 north is row 41 * 120.
SELECT 'the threshold keeps the cells of the true step, and drops only slivers',
       count(*) FILTER (WHERE share > 1e-6) = 120 * 120 AND bool_or(share <= 1e-6)
       AND bool_and((share > 1e-6) = (i / 120 = 189 AND j / 120 = 41) AND least(share, 1 - share) < 2e-9)
FROM square_degree;

ROLLBACK;
