-- Prints "function family grid digest" for the sample data. Reads what is left out from standard
-- input, in the form that digests.c describes.
\ir samples.sql

CREATE TEMPORARY TABLE left_out (function text, family text, grid text, mask text);
\copy left_out FROM pstdin (DELIMITER ' ')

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
    ('cell_runs', 'ARRAY(SELECT dch_cell_runs(geom, rule, %1$s) LIMIT 150)', 'mod(number, 8) = 2');

SELECT format($$SELECT %L, %L, %L, left(md5(string_agg(md5((%s)::text), '' ORDER BY number)), 16)
                FROM (SELECT *, (ARRAY['center', 'inside', 'overlap'])[mod(number, 3) + 1] AS rule FROM samples) s
                WHERE family = %2$L AND %5$s AND substring(x%6$L FROM number + 1 FOR 1) <> b'1'
                HAVING count(*) > 0$$,
              function, family, grid, format(call, grid, radius), format(condition, grid), coalesce(mask, '0'))
FROM functions CROSS JOIN grids LEFT JOIN left_out USING (function, family, grid)
ORDER BY function, family, grid \gexec
