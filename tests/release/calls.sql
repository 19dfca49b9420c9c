-- The calls that the SQL digests record, on each family of the sample data and each of its grids.
\ir samples.sql

-- In a call, %1$s is the grid and %2$s the radius. The rules take turns, and lists are cut short.
CREATE TEMPORARY TABLE functions (function text, call text, condition text);
INSERT INTO functions VALUES
    ('hull', 'dch_hull(geom, %1$s)', 'true'),
    ('buffer', 'dch_buffer(geom, %2$s, %1$s)', 'true'),
    ('negative_buffer', 'dch_buffer(dch_hull(geom, %1$s), -%2$s, %1$s)', 'ST_NPoints(dch_hull(geom, %1$s)) > 3'),
    ('inner', 'dch_inner(geom, %1$s)', 'true'),
    ('outer', 'dch_outer(geom, %1$s)', 'true'),
    ('count', 'dch_count(geom, %1$s)', 'true'),
    ('cell_count', 'dch_cell_count(geom, rule, %1$s)', 'true'),
    ('points', 'ARRAY(SELECT dch_points(geom, %1$s) LIMIT 150)', 'mod(number, 8) = 0'),
    ('cells', 'ARRAY(SELECT dch_cells(geom, rule, %1$s) LIMIT 150)', 'mod(number, 8) = 1'),
    ('cell_runs', 'ARRAY(SELECT dch_cell_runs(geom, rule, %1$s) LIMIT 150)', 'mod(number, 8) = 2'),
    ('inset', 'dch_buffer(geom, -%2$s, %1$s)', 'mod(number, 4) = 0'),
    ('offset', 'dch_offset(geom, %2$s, %1$s)', 'mod(number, 4) = 1'),
    ('negative_offset', 'dch_offset(geom, -%2$s, %1$s)', 'mod(number, 4) = 2'),
    ('grow_then_shrink', 'dch_offset(dch_offset(geom, %2$s, %1$s), -%2$s, %1$s)', 'mod(number, 16) = 3'),
    ('buffer_cell_count', 'dch_buffer_cell_count(geom, %2$s, growing_rule, %1$s)', 'mod(number, 7) = 0'),
    ('inset_cell_count', 'dch_buffer_cell_count(geom, -%2$s, shrinking_rule, %1$s)', 'mod(number, 7) = 1'),
    ('buffer_cells', 'ARRAY(SELECT dch_buffer_cells(geom, %2$s, growing_rule, %1$s) LIMIT 50)',
     'mod(number, 16) = 4'),
    ('buffer_cell_runs', 'ARRAY(SELECT dch_buffer_cell_runs(geom, -%2$s, shrinking_rule, %1$s) LIMIT 50)',
     'mod(number, 16) = 5'),
    ('snap', 'dch_snap(geom, %1$s)', 'true'),
    ('snap_layer', 'dch_snap_layer(geom, %1$s) OVER ()', 'true'),
    ('snap_among', 'dch_snap_among(geom, (SELECT ST_Collect(n.geom ORDER BY n.number) FROM samples n
                                          WHERE n.family = s.family AND n.number <> s.number
                                            AND n.geom && s.geom), %1$s)', 'mod(number, 16) = 6'),
    ('cell_shares', 'ARRAY(SELECT dch_cell_shares(geom, %1$s) LIMIT 100)', 'mod(number, 16) = 7'),
    ('share_runs', 'ARRAY(SELECT dch_share_runs(geom, %1$s) LIMIT 100)', 'mod(number, 16) = 8'),
    ('cut', 'ARRAY(SELECT dch_cut(geom, %1$s) LIMIT 20)', 'mod(number, 16) = 9');

-- The cells of a buffer take fewer rules than those of a shape.
CREATE TEMPORARY VIEW samples_with_rules AS
SELECT *, (ARRAY['center', 'inside', 'overlap'])[mod(number, 3) + 1] AS rule,
       (ARRAY['center', 'overlap'])[mod(number / 3, 2) + 1] growing_rule,
       (ARRAY['center', 'inside'])[mod(number / 3, 2) + 1] shrinking_rule
FROM samples;

-- The source is the text of a FROM and a WHERE clause.
CREATE TEMPORARY VIEW calls AS
SELECT function, family, grid, format(call, grid, radius) AS call,
       format('FROM samples_with_rules s WHERE family = %L AND %s', family, format(condition, grid)) source
FROM functions, grids;
