\pset format unaligned
\pset tuples_only on

-- Worked examples. A disk around a cell's centre has as many centres as one at the origin has points.
SELECT dch_buffer_cell_count('LINESTRING(0 0,10 0,10 10)', 1, 'overlap'),
       dch_buffer_cell_count('POINT(0 0)', radius => 50, rule => 'overlap');
SELECT radius, dch_buffer_cell_count('POINT(0.5 0.5)', radius, 'center') FROM unnest(ARRAY[5, 500, 1e6]) radius;
SELECT ST_AsText(dch_offset(ST_MakeEnvelope(0, 0, 10, 10), -1)), Box2D(dch_offset(ST_MakeEnvelope(0, 0, 10, 10), 2));

-- On each form of the grid. A centre at exactly the radius is in, and a cell that only touches is out.
SELECT ST_AsEWKT(geom), i, j FROM dch_buffer_cells('SRID=4326;POINT(0.35 0.15)', 0.1, 'center', 0.1);
SELECT ST_AsText(geom), j, i_min, i_max FROM dch_buffer_cell_runs('POINT(0 0)', 3, 'overlap', size_x => 1, size_y => 3);
SELECT ST_AsText(geom), i, j
FROM dch_buffer_cells(ST_MakeEnvelope(0, 0, 4, 3), -1, 'inside', origin_x => 10, origin_y => 5, size_x => 1, size_y => -1);
SELECT ST_AsEWKT(dch_offset('SRID=3857;POLYGON((0 0,10 0,10 10,0 10,0 0))', -1, 2, 3)),
       ST_AsText(dch_offset(ST_MakeEnvelope(0, 0, 10, 10), -1, 0.5, 0.5, 1, -1));

-- One point, line or polygon gives a POLYGON, unless it splits.
SELECT GeometryType(geom), radius, GeometryType(result), ST_NumGeometries(result)
FROM (VALUES ('POINT(0 0)'::geometry, 2), ('LINESTRING(0 0,9 4)', 2), ('MULTIPOINT(0 0)', 2),
             ('MULTILINESTRING((0 0,9 4))', 2), ('GEOMETRYCOLLECTION(POINT(0 0))', 2), ('POINT EMPTY', 2),
             ('MULTIPOLYGON EMPTY', -2), ('POLYGON((0 0,3 0,0 3,0 0))', -2),
             ('POLYGON((0 0,8 0,8 3,12 3,12 0,20 0,20 8,12 8,12 5,8 5,8 8,0 8,0 0))', -2)) cases (geom, radius),
     dch_offset(geom, radius) result;
SELECT dch_buffer_cell_count('POINT EMPTY', 3, 'overlap'), dch_buffer_cell_count('POLYGON EMPTY', -3, 'inside'),
       (SELECT count(*) FROM dch_buffer_cells('POINT(0 0)', NULL, 'center')), dch_offset('POINT(0 0)', NULL) IS NULL;

-- A straight line with a vertex in its middle is a segment.
SELECT dch_buffer_cell_count('LINESTRING(0 0,2 0,4 0)', 2, 'inside') = dch_buffer_cell_count('LINESTRING(0 0,4 0)', 2, 'inside');

-- The first rows of a list with no end in sight
SELECT (c).i, (c).j FROM (SELECT dch_buffer_cells(ST_MakeEnvelope(0, 0, 1e12, 1e12), -3, 'inside') c LIMIT 2) first;

-- The rest is held to GEOS's distances, at radii that leave no tie. The area is GEOS's too.
CREATE TEMPORARY TABLE cases AS
SELECT row_number() OVER () id, geom, radius, size_x, size_y, area, ST_Boundary(ST_CollectionExtract(area, 3)) boundary
FROM unnest(ARRAY[
         'POINT(0.3 0.4)', 'LINESTRING(0.2 0.1,7.9 3.4)', 'POLYGON((0.2 0.1,12.9 1.4,3.3 11.8,0.2 0.1))',
         'LINESTRING(0 0,9.1 0.3,9.4 8.2,0.3 7.7,5 -2)',
         'POLYGON((0 0,14.2 0.3,13.9 12.1,9.2 12,8.7 8.1,0.2 11.6,0 0),(3.1 3,6.2 3.3,4.4 6.1,3.1 3))',
         'POLYGON((0 0,14.1 12.3,14.2 0.1,0.3 11.9,0 0))',
         'MULTIPOLYGON(((0 0,8.3 0.2,8.1 7.9,0.1 8.2,0 0)),((4.2 3.1,13 4.4,11.7 12.2,4.2 3.1)))',
         'GEOMETRYCOLLECTION(POINT(12.3 9.1),LINESTRING(0.1 9,9 0.2),POLYGON((0 0,5.1 0.2,0.3 4.9,0 0)))']::geometry[]) geom,
     LATERAL (SELECT ST_Union(ST_MakeValid(part.geom)) area FROM ST_Dump(geom) part) parts,
     unnest(ARRAY[0.317, 2.713, -0.317, -2.113]::float8[]) radius,
     (VALUES (1::float8, 1::float8), (0.7, -1.5)) grids (size_x, size_y)
WHERE radius > 0 OR GeometryType(geom) LIKE '%POLYGON';

CREATE TEMPORARY TABLE squares AS
SELECT id, i::bigint, CASE WHEN size_y < 0 THEN -1 - j ELSE j END::bigint j, cell.geom cell, ST_Centroid(cell.geom) centre
FROM cases, ST_SquareGrid(1, ST_Scale(ST_Expand(geom, 3), 1 / size_x, 1 / abs(size_y))) unit,
     ST_Scale(unit.geom, size_x, abs(size_y)) cell (geom);

CREATE TEMPORARY TABLE expected AS
SELECT id, rule, array_agg((j, i)::text ORDER BY j, i) FILTER (WHERE CASE
           WHEN radius < 0 THEN ST_Covers(area, probe) AND NOT ST_DWithin(boundary, probe, -radius)
           WHEN rule = 'inside' THEN (SELECT bool_and(ST_DWithin(area, corner.geom, radius)) FROM ST_DumpPoints(cell) corner)
           ELSE ST_DWithin(area, probe, radius) END) cells
FROM cases JOIN squares USING (id), unnest(ARRAY['center', 'inside', 'overlap']) rule,
     LATERAL (SELECT CASE rule WHEN 'center' THEN centre ELSE cell END probe) probes
WHERE CASE rule WHEN 'center' THEN true WHEN 'overlap' THEN radius > 0
                ELSE radius < 0 OR ST_NPoints(geom) <= 4 END
GROUP BY id, rule;

SELECT rule, sign(radius), count(*), sum(cardinality(cells)),
       bool_and(cells = ARRAY(SELECT (j, i)::text FROM dch_buffer_cells(c.geom, radius, rule, size_x, size_y))) cells,
       bool_and(cells = ARRAY(SELECT (j, generate_series(i_min, i_max))::text
                              FROM dch_buffer_cell_runs(c.geom, radius, rule, size_x, size_y))) runs,
       bool_and(cardinality(cells) = dch_buffer_cell_count(c.geom, radius, rule, size_x, size_y)) count
FROM cases c JOIN (SELECT id, rule, coalesce(cells, '{}') cells FROM expected) e USING (id) GROUP BY 1, 2 ORDER BY 1, 2;

-- An offset is valid and on the grid, keeps its distance, and is tight.
CREATE TEMPORARY TABLE offsets AS
SELECT *, dch_offset(geom, radius, size_x, size_y) result, least(size_x, abs(size_y)) / 16 slack FROM cases;
SELECT sign(radius), count(*), bool_and(ST_IsValid(result)),
       bool_and(dch_outer(result, size_x, size_y)::bytea = result::bytea),
       bool_and(CASE WHEN radius > 0 THEN ST_Covers(result, area) AND ST_Distance(ST_Boundary(result), area) >= radius
                     ELSE ST_Covers(area, result) AND ST_Distance(result, boundary) >= -radius END IS TRUE)
FROM offsets GROUP BY 1 ORDER BY 1;
SELECT bool_and(CASE WHEN radius > 0
                     THEN ST_DWithin(area, cell, radius + slack) OR ST_Area(ST_Intersection(result, cell)) < 1e-9
                     ELSE NOT ST_Covers(area, cell) OR ST_DWithin(boundary, cell, slack - radius)
                          OR ST_Area(ST_Difference(cell, result)) < 1e-9 END)
FROM offsets JOIN squares USING (id);

-- dch_buffer shrinks any polygons.
SELECT count(*), bool_and(ST_Equals(dch_buffer(geom, radius), coalesce(hull, 'POLYGON EMPTY')) IS TRUE)
FROM cases, LATERAL (SELECT ST_ConvexHull(ST_Collect(point)) hull
                     FROM generate_series(0, 15) i, generate_series(0, 15) j, ST_Point(i, j) point
                     WHERE ST_Covers(area, point) AND NOT ST_DWithin(boundary, point, -radius)) found
WHERE radius < 0 AND size_x = 1;

-- Radius 0 gives the plain functions.
SELECT bool_and(ARRAY(SELECT dch_buffer_cells(geom, 0, rule)::text) = ARRAY(SELECT dch_cells(geom, rule)::text)),
       bool_and(dch_offset(geom, 0)::bytea = dch_outer(geom)::bytea) FILTER (WHERE radius < 0)
FROM cases, unnest(ARRAY['center', 'inside', 'overlap']) rule WHERE size_x = 1;

-- Errors
SET statement_timeout = '5s';
SELECT dch_buffer_cells('POINT(0 0)', 1, 'touches');
SELECT dch_buffer_cell_runs('POINT(0 0)', 'NaN', 'center');
\set VERBOSITY sqlstate
SELECT dch_offset('POINT EMPTY', 'Infinity');
SELECT dch_offset('LINESTRING(0 0,9 9)', -1);
SELECT dch_buffer_cell_count('POINT(0 0)', -1, 'center');
SELECT dch_buffer_cell_count('POLYGON((0 0,8 0,0 6,0 0))', -1, 'overlap');
SELECT dch_buffer_cell_count('MULTIPOINT(0 0,9 9)', 1, 'inside');
SELECT dch_offset('POINT(0 0)', 1e15);
SELECT dch_buffer_cell_count('POINT(0 0)', 1e15, 'center');
SELECT dch_offset('POINT(0 0)', 1e13);

-- Under center, a radius of half cells ties on a decimal grid as it does on the unit grid.
SELECT dch_buffer_cell_count(ST_MakeEnvelope(0, 0, 10 * size, 10 * size), -0.5 * size, 'center', size) AS inset,
       dch_buffer_cell_count(ST_MakeLine(ST_Point(0, 0), ST_Point(10 * size, 0)), 1.5 * size, 'center', size) AS line
FROM unnest(ARRAY[1, 0.1, 0.3, 0.007]) size;
