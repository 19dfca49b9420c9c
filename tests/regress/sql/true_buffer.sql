\pset format unaligned
\pset tuples_only on

-- Worked examples
SELECT ST_AsText(dch_offset(ST_MakeEnvelope(0, 0, 10, 10), -1)), Box2D(dch_offset(ST_MakeEnvelope(0, 0, 10, 10), 2));

-- On each form of the grid
SELECT ST_AsEWKT(dch_offset('SRID=3857;POLYGON((0 0,10 0,10 10,0 10,0 0))', -1, 2, 3)),
       ST_AsText(dch_offset(ST_MakeEnvelope(0, 0, 10, 10), -1, 0.5, 0.5, 1, -1));

-- One point, line or polygon gives a POLYGON, unless it splits.
SELECT GeometryType(geom), radius, GeometryType(result), ST_NumGeometries(result)
FROM (VALUES ('POINT(0 0)'::geometry, 2), ('LINESTRING(0 0,9 4)', 2), ('MULTIPOINT(0 0)', 2),
             ('MULTILINESTRING((0 0,9 4))', 2), ('GEOMETRYCOLLECTION(POINT(0 0))', 2), ('POINT EMPTY', 2),
             ('MULTIPOLYGON EMPTY', -2), ('POLYGON((0 0,3 0,0 3,0 0))', -2),
             ('POLYGON((0 0,8 0,8 3,12 3,12 0,20 0,20 8,12 8,12 5,8 5,8 8,0 8,0 0))', -2)) cases (geom, radius),
     dch_offset(geom, radius) result;

-- The rest is held to GEOS's distances, at radii that leave no tie. The area is GEOS's too.
CREATE TEMPORARY TABLE cases AS
SELECT row_number() OVER () id, geom, radius, size_x, size_y, area, ST_Boundary(area) boundary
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

-- An offset is valid and on the grid, keeps its distance, and is tight.
CREATE TEMPORARY TABLE offsets AS
SELECT *, dch_offset(geom, radius, size_x, size_y) result, least(size_x, abs(size_y)) / 16 slack FROM cases;
SELECT sign(radius), count(*), bool_and(ST_IsValid(result)),
       bool_and(dch_outer(result, size_x, size_y)::bytea = result::bytea),
       bool_and(CASE WHEN radius > 0 THEN ST_Covers(result, area) AND ST_Distance(ST_Boundary(result), area) >= radius
                     ELSE ST_Covers(area, result) AND ST_Distance(result, boundary) >= -radius END)
FROM offsets GROUP BY 1 ORDER BY 1;
SELECT bool_and(CASE WHEN radius > 0
                     THEN ST_DWithin(area, cell, radius + slack) OR ST_Area(ST_Intersection(result, cell)) < 1e-9
                     ELSE NOT ST_Covers(area, cell) OR ST_DWithin(boundary, cell, slack - radius)
                          OR ST_Area(ST_Difference(cell, result)) < 1e-9 END)
FROM offsets JOIN squares USING (id);

-- Radius 0 gives the plain functions.
SELECT bool_and(dch_offset(geom, 0)::bytea = dch_outer(geom)::bytea) FROM cases WHERE radius < 0;

-- Errors
SET statement_timeout = '5s';
\set VERBOSITY sqlstate
SELECT dch_offset('POINT EMPTY', 'Infinity');
SELECT dch_offset('LINESTRING(0 0,9 9)', -1);
SELECT dch_offset('POINT(0 0)', 1e15);
SELECT dch_offset('POINT(0 0)', 1e13);
