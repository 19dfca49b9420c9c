\pset format unaligned
\pset tuples_only on

CREATE FUNCTION pg_temp.estimate(call text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT JSON) SELECT ' || call INTO plan;
    RETURN plan -> 0 -> 'Plan' ->> 'Plan Rows';
END $$;

-- Rows are counted for constants, and are the declared ROWS otherwise.
SELECT pg_temp.estimate(call) FROM unnest(ARRAY[
    '* FROM dch_points(ST_MakeEnvelope(0, 0, 89, 9))',
    $$dch_cells(ST_MakeEnvelope(0, 0, 70, 70), 'inside', size => 10)$$,
    $$* FROM dch_cell_runs(ST_MakeEnvelope(0, 0, 70, 30), 'center')$$,
    $$* FROM dch_cell_runs(ST_MakeEnvelope(0, 0, 1e6, 1e6), 'center')$$,
    $$* FROM dch_cell_runs(ST_Point(random(), 0), 'overlap')$$,
    $$* FROM dch_cell_runs(ST_Point(0, 0), 'overlap', -1)$$]) call;

-- The same with a radius. Only the seventh argument makes the last call wrong.
SELECT pg_temp.estimate(call) FROM unnest(ARRAY[
    $$* FROM dch_buffer_cells('POINT(0.5 0.5)', 5, 'center')$$,
    $$* FROM dch_buffer_cells(ST_MakeEnvelope(0, 0, 70, 30), -10, 'inside', 0, 0, 10, -5)$$,
    $$* FROM dch_buffer_cell_runs('POINT(0 0)', 20, 'overlap')$$,
    $$* FROM dch_buffer_cells('POINT(0 0)', random(), 'center')$$,
    $$* FROM dch_buffer_cells('POINT(0 0)', 5, 'center', 0, 0, 1, 0)$$]) call;

-- No name matters, even one that another function had.
BEGIN;
ALTER FUNCTION dch_points(geometry, float8) RENAME TO p;
ALTER FUNCTION dch_cells(geometry, text, float8) RENAME TO dch_points;
ALTER FUNCTION dch_cell_runs(geometry, text, float8) RENAME TO dch_cells;
ALTER FUNCTION dch_planner_support(internal) RENAME TO s;
SELECT i, j FROM p('POINT(0 0)');
SELECT pg_temp.estimate('* FROM p(ST_MakeEnvelope(0, 0, 7, 3))'),
       pg_temp.estimate($$* FROM dch_points(ST_MakeEnvelope(0, 0, 7, 3), 'inside'::text)$$),
       pg_temp.estimate($$* FROM dch_cells(ST_MakeEnvelope(0, 0, 7, 3), 'inside')$$);

-- A function that is not dch's keeps its ROWS.
CREATE FUNCTION stranger(int) RETURNS SETOF int LANGUAGE plpgsql ROWS 77 SUPPORT s AS 'BEGIN END';
SELECT pg_temp.estimate('* FROM stranger(1)');
ROLLBACK;

-- A shape past the budget is measured instead, to within 1% for this disk with a hole.
CREATE TEMPORARY TABLE washer AS
SELECT ST_Difference(ST_Buffer(ST_Point(0.3, 0.7), 900, 1500), ST_Buffer(ST_Point(9, 9), 400, 700)) geom;
SELECT rule,
       abs(pg_temp.estimate(format('* FROM dch_cells(%L, %L, 2, -3)', geom, rule))
           / dch_cell_count(geom, rule, 2, -3) - 1) < 0.01,
       abs(pg_temp.estimate(format('* FROM dch_cell_runs(%L, %L, 2, -3)', geom, rule))
           / (SELECT count(*) FROM dch_cell_runs(geom, rule, 2, -3)) - 1) < 0.01
FROM washer, unnest(ARRAY['center', 'inside', 'overlap']) rule;

-- So is its buffer, and that of a line. A crowd of points cannot fill more than its box.
SELECT name, radius,
       abs(pg_temp.estimate(format('* FROM dch_buffer_cells(%L, %s, ''center'', 2, -3)', geom, radius))
           / dch_buffer_cell_count(geom, radius, 'center', 2, -3) - 1) < tolerance,
       abs(pg_temp.estimate(format('* FROM dch_buffer_cell_runs(%L, %s, ''center'', 2, -3)', geom, radius))
           / (SELECT count(*) FROM dch_buffer_cell_runs(geom, radius, 'center', 2, -3)) - 1) < tolerance
FROM (SELECT 'washer', geom, unnest(ARRAY[100, -100, 600]), 0.01 FROM washer
      UNION ALL SELECT 'line', ST_Segmentize('LINESTRING(0 0,900 700)'::geometry, 1), 100, 0.01
      UNION ALL SELECT 'crowd', ST_Points(ST_Segmentize(ST_MakeEnvelope(0, 0, 99, 99), 0.3)), 100, 0.6
     ) cases (name, geom, radius, tolerance);

-- A tangled ring is not counted, however few its vertices. This one winds many times around
-- most of its area, so the measure is more than its whole box could hold.
SELECT vertices, pg_temp.estimate(format('* FROM dch_points(%L)', ring)) > 2001 ^ 2
FROM unnest(ARRAY[900, 9000]) vertices,
     LATERAL (SELECT ST_MakePolygon(ST_MakeLine(ST_Point(1000 * cos(k % vertices * 2.4),
                                                         1000 * sin(k % vertices * 2.4)) ORDER BY k)) ring
              FROM generate_series(0, vertices) k) tangle;

-- Shares are listed for a small shape, and measured for a long boundary or many vertices.
SELECT pg_temp.estimate(call) FROM unnest(ARRAY[
    '* FROM dch_cell_shares(ST_MakeEnvelope(0.5, 0.5, 9.5, 4.5))',
    '* FROM dch_cut(ST_MakeEnvelope(0.5, 0.5, 9.5, 4.5))',
    '* FROM dch_share_runs(ST_MakeEnvelope(0.5, 0.5, 9.5, 4.5), 0, 0, 1, -1)',
    '* FROM dch_share_runs(ST_MakeEnvelope(0, 0, 9, 9), random())']) call;
SELECT abs(pg_temp.estimate(format('* FROM dch_cell_shares(%L, 2, -3)', geom))
           / dch_cell_count(geom, 'overlap', 2, -3) - 1) < 0.01,
       abs(pg_temp.estimate(format('* FROM dch_share_runs(%L, 2, -3)', geom))
           / (SELECT count(*) FROM dch_share_runs(geom, 2, -3)) - 1) < 0.01
FROM (TABLE washer UNION ALL SELECT ST_Buffer(ST_Point(0.3, 0.7), 2000)) shapes;
