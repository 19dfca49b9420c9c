\pset format unaligned
\pset tuples_only on

-- Worked examples
SELECT ST_AsText(dch_buffer('POINT(0 0)', 5));
SELECT ST_AsText(dch_buffer('LINESTRING(0 0,4 3)', radius => 1));
SELECT ST_AsText(dch_buffer('POLYGON((0 0,8 0,0 6,0 0))', -1));
SELECT radius, dch_count(dch_buffer(ST_Point(0, 0), radius)) FROM unnest(ARRAY[5, 500, 1e6]) radius;
SELECT ST_NPoints(dch_buffer(ST_Point(0, 0), 100)) - 1;

-- Distance is in the geometry's units, whatever the cells.
SELECT ST_AsEWKT(dch_buffer('SRID=3857;POINT(0 0)', 5, size_x => 1, size_y => 4));
SELECT ST_AsText(dch_buffer('POINT(0 0)', 1, 0.5, 0.5, 1, 1));

-- A radius within rounding of whole cells is that many.
SELECT ST_AsText(dch_buffer('POINT(0.7 0.1)', 0.7::float8 - 0.6::float8, 0.1));

-- Small, zero and empty
SELECT ST_AsText(dch_buffer('POINT(0.5 0)', radius)) FROM unnest(ARRAY[0, 0.49, 0.5]) radius;
SELECT ST_AsText(dch_buffer('POLYGON((0 0,8 0,0 6,0 0))', radius)) FROM unnest(ARRAY[0, -2, -2.1]) radius;
SELECT ST_AsText(dch_buffer('LINESTRING EMPTY', radius)) FROM unnest(ARRAY[1, -1]) radius;

-- Convex as given, though the grid's rounding makes (0.3 0.3) reflex
SELECT ST_AsText(dch_buffer('POLYGON((0 0,0.3 0.2999999999999998,0.95 0.9499999999999996,0 0.95,0 0))', -0.2, 0.1));

-- Errors
SET statement_timeout = '1s';
\set VERBOSITY sqlstate
SELECT dch_buffer('POINT(0 0)', 'NaN');
SELECT dch_buffer('POINT EMPTY', '-Infinity');
SELECT dch_buffer('POINT(0 0)', 1e15);
SELECT dch_buffer('POINT(0 0)', 1e13);
SELECT dch_buffer('POLYGON((0 0,8 0,0 6,0 0))', 1e13);
SELECT dch_buffer('POINT(0 0)', -1);
\set VERBOSITY default
SELECT dch_buffer('POINT(0 0)', 'NaN');
SELECT dch_buffer('POINT(0 0)', 1e15);
SELECT dch_buffer('POINT(0 0)', 1e13);
SELECT dch_buffer('LINESTRING(0 0,8 0)', -1);
