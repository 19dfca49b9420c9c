\pset format unaligned
\pset tuples_only on

-- Worked examples
CREATE TEMPORARY TABLE examples (geom geometry, size float8);
INSERT INTO examples VALUES
    ('POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))', 1),
    ('POLYGON((1 0,0 6,1 3,1 0))', 1),
    ('POLYGON((0.2 0.2,0.8 0.2,0.5 0.9,0.2 0.2))', 1),
    ('POLYGON((0 0,4 0,4 3,0 0))', 1),
    ('POLYGON((0.1 0.1,0.7 0.1,0.7 0.3,0.1 0.3,0.1 0.1))', 0.1),
    ('POLYGON((10 20,70 50,10 50,10 20))', 30),
    ('POLYGON((0.5 0.5,6.5 0.5,6.5 2.5,2.5 2.5,2.5 6.5,0.5 6.5,0.5 0.5))', 1);
SELECT dch_count(geom, size), dch_cell_count(geom, 'center', size), dch_cell_count(geom, 'inside', size),
       dch_cell_count(geom, 'overlap', size)
FROM examples;
SELECT dch_count('POLYGON((0 0,4 4,4 0,0 4,0 0))'), dch_count('LINESTRING(0 0,6 3,0 3,3 0)');

-- Counts, rows and runs agree, in FROM and in a select list.
SELECT bool_and(dch_count(e.geom, size) = (SELECT count(*) FROM dch_points(e.geom, size))
                AND cells = (SELECT count(*) FROM (SELECT dch_cells(e.geom, rule, size)) c)
                AND cells = (SELECT coalesce(sum(i_max - i_min + 1), 0) FROM dch_cell_runs(e.geom, rule, size)))
FROM examples e, unnest(ARRAY['center', 'inside', 'overlap']) rule, dch_cell_count(e.geom, rule, size) cells;

-- Rows, on each form of the grid
SELECT ST_AsEWKT(geom), i, j FROM dch_points('SRID=4326;LINESTRING(0.3 0.1,-0.1 0.3)', 0.1);
SELECT ST_AsText(geom), i, j FROM dch_cells('LINESTRING(0 3,4 0)', 'overlap', size_x => 2, size_y => 3);
SELECT ST_AsText(geom), j, i_min, i_max
FROM dch_cell_runs('POLYGON((0 0,5 0,5 2,3 2,3 1,2 1,2 2,0 2,0 0))', rule => 'inside',
                   origin_x => 10, origin_y => -1, size_x => 1, size_y => 1);
SELECT dch_cell_count('POLYGON((0 0,4 0,4 3,0 0))', rule) FROM unnest(ARRAY['Centre', E' INSIDE\t', 'overlap ']) rule;
SELECT dch_count('POINT EMPTY'), (SELECT count(*) FROM dch_cells('POLYGON EMPTY', 'overlap')),
       (SELECT count(*) FROM dch_points(NULL)), dch_cell_count('POINT(0 0)', NULL) IS NULL;

-- A count past 2^63, and the first rows of such a list
SELECT dch_count(ST_MakeEnvelope(-(2 ^ 48), -(2 ^ 48), 2 ^ 48, 2 ^ 48)) = (2::numeric ^ 49 + 1) ^ 2;
SELECT (p).i, (p).j FROM (SELECT dch_points(ST_MakeEnvelope(0, 0, 1e14, 1e14)) p LIMIT 2) first;

-- An abandoned list starts afresh for the next input.
SELECT (SELECT (dch_points(ST_MakeEnvelope(k, 0, 1e9, 1e9))).i LIMIT 1) FROM generate_series(1, 3) k;

-- Errors
SELECT dch_cells('POINT(0 0)', 'touches');
\set VERBOSITY sqlstate
SELECT dch_cells('POINT EMPTY', '');
SELECT dch_cell_runs('POINT(0 0)', 'in side');
SELECT dch_cell_count('POINT(0 0)', 'centered');
