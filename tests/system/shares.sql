-- Shares on real layers. Each query prints a name and whether it holds.
BEGIN;

CREATE TABLE weighed AS
SELECT source, gid, size, layer.geom shape, s.*
FROM (SELECT 'ny8' source, gid, geom, 1000::float8 size FROM ny8 UNION ALL SELECT 'boston', gid, geom, 0.01 FROM boston
      UNION ALL SELECT 'world', gid, geom, 2 FROM world) layer, dch_cell_shares(layer.geom, size) s;

-- An excess is allowed only as far as GEOS finds that the cell's polygons overlap there.
SELECT 'no cell''s shares add up to more than 1, unless its polygons overlap',
       count(*) > 10000 AND bool_and(CASE WHEN total <= 1 + 1e-9 THEN true ELSE
           total - 1 < 1e-9 + (SELECT sum(ST_Area(piece)) - ST_Area(ST_Union(piece))
                               FROM weighed w, ST_Intersection(ST_MakeValid(shape), w.geom) piece
                               WHERE (w.source, w.i, w.j) = (c.source, c.i, c.j)) / size ^ 2 END IS TRUE)
FROM (SELECT source, size, i, j, sum(share) total FROM weighed GROUP BY source, size, i, j) c;

SELECT 'cut cells within a layer add up to 1', count(*) > 500 AND bool_and(abs(total - 1) < 1e-9)
FROM (SELECT (array_agg(geom))[1] cell, sum(share) total FROM weighed WHERE source = 'boston'
      GROUP BY i, j HAVING count(*) > 1) cells
WHERE ST_Covers((SELECT ST_Union(geom) FROM boston), cell);

SELECT 'a shape''s shares add up to its area, valid or not', count(*) = 281 + 506 + 177 AND bool_and(holds)
FROM (SELECT abs(sum(share) - ST_Area(ST_MakeValid((array_agg(shape))[1])) / size ^ 2) < 1e-7 holds
      FROM weighed GROUP BY source, gid, size) shapes;

SELECT 'shares are what ST_Intersection gives',
       count(*) > 1000 AND bool_and(abs(share - ST_Area(ST_Intersection(ST_MakeValid(shape), geom)) / size ^ 2) < 1e-9)
FROM weighed WHERE gid % 10 = 0;

-- The recipes, on tracts shrunk to about ten cells across and a bow-tie. The raster is in tiles,
-- has pixels with no data, and ends within some of the tracts.
CREATE TABLE districts AS
SELECT gid id, 1000 + gid people, ST_SetSRID(ST_Scale(ST_Translate(geom, -420000, -4660000), 0.1, 0.1), 0) geom
FROM ny8 WHERE gid <= 18
UNION ALL SELECT 0, 77, 'POLYGON((100 100,200 205,200 100,100 205,100 100))';

SET LOCAL client_min_messages = warning;
CREATE EXTENSION IF NOT EXISTS postgis_raster;
CREATE TABLE whole AS
SELECT ST_SetValues(ST_AddBand(ST_MakeEmptyRaster(24, 20, 47, 603, 25, -30, 0, 0), '32BF'::text, 0, -0.1), 1, 1, 1,
                    ARRAY(SELECT ARRAY(SELECT (x * x + 7 * y) % 11 - 0.1 FROM generate_series(1, 24) x)
                          FROM generate_series(1, 20) y)::float8[]) rast;
CREATE TABLE rainfall AS SELECT ST_Tile(rast, 7, 6) rast FROM whole;

\set recipes `echo "$RECIPES"`
\i :recipes

SELECT 'spreading a count keeps its total', abs(sum(people) / (SELECT sum(people) FROM districts) - 1) < 1e-12
FROM people_in_cells;

SELECT 'and gives each cell what ST_Intersection does',
       count(*) > 100 AND bool_and(abs(coalesce(spread.people, 0) - coalesce(clipped.people, 0)) < 1e-6)
FROM people_in_cells spread
FULL JOIN (SELECT i, j, sum(people * ST_Area(ST_Intersection(area, c.geom)) / ST_Area(area)) people
           FROM districts d, ST_MakeValid(d.geom) area, ST_SquareGrid(30, area) c GROUP BY i, j) clipped USING (i, j);

SELECT 'the mean of a raster is that of ST_Value for each pixel',
       count(*) > 10 AND (SELECT ST_Count(rast) < 24 * 20 FROM whole)
       AND bool_and((abs(quick.mean - slow.mean) < 1e-9) IS TRUE)
FROM mean_rainfall quick
FULL JOIN (SELECT id, sum(weight * value) / sum(weight) mean
           FROM (SELECT ST_Value(rast, x, y) value, ST_PixelAsPolygon(rast, x, y) pixel
                 FROM whole, generate_series(1, 24) x, generate_series(1, 20) y OFFSET 0) pixels
           JOIN districts ON geom && pixel, ST_Area(ST_Intersection(ST_MakeValid(geom), pixel)) weight
           WHERE value IS NOT NULL AND weight > 0 GROUP BY id) slow USING (id);

-- At 120 cells to a degree, 9 east is column 189 * 120, and 49 north is row 41 * 120.
SELECT 'the threshold keeps the cells of the true step, and drops only slivers',
       count(*) FILTER (WHERE share > 1e-6) = 120 * 120 AND bool_or(share <= 1e-6)
       AND bool_and((share > 1e-6) = (i / 120 = 189 AND j / 120 = 41) AND least(share, 1 - share) < 2e-9)
FROM square_degree;

ROLLBACK;
