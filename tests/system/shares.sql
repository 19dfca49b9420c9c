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

-- The recipe, on tracts shrunk to about ten cells across and a bow-tie.
CREATE TABLE districts AS
SELECT gid id, 1000 + gid people, ST_SetSRID(ST_Scale(ST_Translate(geom, -420000, -4660000), 0.1, 0.1), 0) geom
FROM ny8 WHERE gid <= 18
UNION ALL SELECT 0, 77, 'POLYGON((100 100,200 205,200 100,100 205,100 100))';

\set recipes `echo "$RECIPES"`
\i :recipes

SELECT 'spreading a count keeps its total', abs(sum(people) / (SELECT sum(people) FROM districts) - 1) < 1e-12
FROM people_in_cells;

SELECT 'and gives each cell what ST_Intersection does',
       count(*) > 100 AND bool_and(abs(coalesce(spread.people, 0) - coalesce(clipped.people, 0)) < 1e-6)
FROM people_in_cells spread
FULL JOIN (SELECT i, j, sum(people * ST_Area(ST_Intersection(area, c.geom)) / ST_Area(area)) people
           FROM districts d, ST_MakeValid(d.geom) area, ST_SquareGrid(30, area) c GROUP BY i, j) clipped USING (i, j);

ROLLBACK;
