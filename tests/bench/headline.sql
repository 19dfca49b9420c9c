-- The manual's table of speeds: each function beside its peers, on the coarse and the precision grid of each set.

CREATE TEMPORARY TABLE grids AS
SELECT name, grid, cell, reach
FROM data_sets, LATERAL (VALUES ('coarse', size::numeric, 50 * size::numeric), ('precision', precise, radius)) g (grid, cell, reach);

-- The peers of the functions that list cells visit every cell, so those get a few shapes, shrunk in place to 100
-- cells across.
SELECT format('CREATE TEMPORARY TABLE %1$s_%2$s_shrunk AS
               SELECT ST_Translate(scaled_to(ST_Translate(geom, -x, -y), 100 * %3$s), x, y) geom
               FROM %1$s_sample, ST_XMin(geom) x, ST_YMin(geom) y LIMIT 4', name, grid, cell),
       format('DELETE FROM %s_%s_shrunk WHERE NOT ST_IsValid(geom, 0)', name, grid)
FROM grids \gexec

-- In a query, %1$s is the size of a cell and %2$s is the radius.
CREATE FUNCTION pg_temp.over_squares(value text) RETURNS text LANGUAGE sql
RETURN '(SELECT ' || value || ' FROM ST_SquareGrid(%1$s, t.geom) c WHERE ST_Intersects(t.geom, c.geom))';

CREATE FUNCTION pg_temp.listed(call text) RETURNS text LANGUAGE sql RETURN '(SELECT count(c.geom) FROM ' || call || ' c)';

CREATE TEMPORARY TABLE heats (id serial, call text, peer text, source text, ours text, theirs text, repeats int);
INSERT INTO heats (call, peer, source, ours, theirs) VALUES
    ('dch_hull', 'ST_ConvexHull', 'real', 'dch_hull(geom, %1$s)', 'ST_ConvexHull(geom)'),
    ('dch_hull', 'ST_SnapToGrid', 'real', 'dch_hull(geom, %1$s)', 'ST_SnapToGrid(geom, %1$s)'),
    ('dch_buffer', 'ST_Buffer of ST_ConvexHull, rounded', 'sample', 'dch_buffer(geom, %2$s, %1$s)',
     'ST_ReducePrecision(ST_Buffer(ST_ConvexHull(geom), %2$s), %1$s)'),
    ('negative dch_buffer', 'ST_ConvexHull of ST_Buffer, rounded', 'sample', 'dch_buffer(geom, -%2$s, %1$s)',
     'ST_ReducePrecision(ST_ConvexHull(ST_Buffer(geom, -%2$s)), %1$s)'),
    ('dch_offset', 'ST_Buffer, rounded', 'sample', 'dch_offset(geom, %2$s, %1$s)',
     'ST_ReducePrecision(ST_Buffer(geom, %2$s), %1$s)'),
    ('negative dch_offset', 'ST_Buffer, rounded', 'sample', 'dch_offset(geom, -%2$s, %1$s)',
     'ST_ReducePrecision(ST_Buffer(geom, -%2$s), %1$s)'),
    ('dch_inner', 'ST_ReducePrecision', 'layer', 'dch_inner(geom, %1$s)', 'ST_ReducePrecision(geom, %1$s)'),
    ('dch_outer', 'ST_ReducePrecision', 'layer', 'dch_outer(geom, %1$s)', 'ST_ReducePrecision(geom, %1$s)'),
    ('dch_snap', 'ST_ReducePrecision', 'layer', 'dch_snap(geom, %1$s)', 'ST_ReducePrecision(geom, %1$s)'),
    ('dch_snap', 'ST_SnapToGrid', 'real', 'dch_snap(geom, %1$s)', 'ST_SnapToGrid(geom, %1$s)'),
    ('dch_snap_layer', 'ST_ReducePrecision', 'window', NULL, 'ST_ReducePrecision(geom, %1$s)'),
    ('dch_snap_among', 'ST_ReducePrecision', 'neighbours', NULL, 'ST_ReducePrecision(geom, %1$s)'),
    ('dch_buffer_cell_count', 'dch_cell_count of ST_Buffer', 'sample',
     $$dch_buffer_cell_count(geom, %2$s, 'center', %1$s)$$, $$dch_cell_count(ST_Buffer(geom, %2$s), 'center', %1$s)$$);
INSERT INTO heats (call, peer, source, ours, theirs, repeats)
SELECT call, peer, 'shrunk', ours, theirs, repeats FROM (VALUES
    ('dch_cells', 'ST_SquareGrid', pg_temp.listed($$dch_cells(t.geom, 'overlap', %1$s)$$),
     pg_temp.over_squares('count(c.geom)'), NULL),
    ('dch_cell_runs', 'ST_AsRaster', pg_temp.listed($$dch_cell_runs(t.geom, 'center', %1$s)$$),
     $$ST_AsRaster(geom, %1$s::float8, -%1$s::float8, 0::float8, 0::float8, '8BUI')$$, 10),
    ('dch_cell_count', 'ST_AsRaster and ST_Count', $$dch_cell_count(geom, 'center', %1$s)$$,
     $$ST_Count(ST_AsRaster(geom, %1$s::float8, -%1$s::float8, 0::float8, 0::float8, '8BUI'))$$, 50),
    ('dch_points', 'ST_SquareGrid', pg_temp.listed('dch_points(t.geom, %1$s)'),
     '(SELECT count(*) FROM ST_SquareGrid(%1$s, t.geom) c
       WHERE ST_Intersects(t.geom, ST_SetSRID(ST_Point(i * %1$s, j * %1$s), ST_SRID(t.geom))))', NULL),
    ('dch_count', 'ST_SquareGrid', 'dch_count(geom, %1$s)',
     '(SELECT count(*) FROM ST_SquareGrid(%1$s, t.geom) c
       WHERE ST_Intersects(t.geom, ST_SetSRID(ST_Point(i * %1$s, j * %1$s), ST_SRID(t.geom))))', 50),
    ('dch_buffer_cells', 'ST_SquareGrid of ST_Buffer', pg_temp.listed($$dch_buffer_cells(t.geom, 5 * %1$s, 'overlap', %1$s)$$),
     '(SELECT count(c.geom) FROM (SELECT ST_Buffer(t.geom, 5 * %1$s) OFFSET 0) b (zone), ST_SquareGrid(%1$s, zone) c
       WHERE ST_Intersects(zone, c.geom))', NULL),
    ('dch_buffer_cell_runs', 'ST_AsRaster of ST_Buffer', pg_temp.listed($$dch_buffer_cell_runs(t.geom, 5 * %1$s, 'center', %1$s)$$),
     $$ST_AsRaster(ST_Buffer(geom, 5 * %1$s), %1$s::float8, -%1$s::float8, 0::float8, 0::float8, '8BUI')$$, 10),
    ('dch_cell_shares', 'ST_Intersection', '(SELECT sum(share) FROM dch_cell_shares(t.geom, %1$s))',
     pg_temp.over_squares('sum(CASE WHEN ST_Covers(t.geom, c.geom) THEN %1$s ^ 2
                                    ELSE ST_Area(ST_Intersection(t.geom, c.geom)) END)'), NULL),
    ('dch_share_runs', 'ST_Intersection', '(SELECT sum(share * (i_max - i_min + 1)) FROM dch_share_runs(t.geom, %1$s))',
     pg_temp.over_squares('sum(CASE WHEN ST_Covers(t.geom, c.geom) THEN %1$s ^ 2
                                    ELSE ST_Area(ST_Intersection(t.geom, c.geom)) END)'), 10),
    ('dch_cut', 'ST_Intersection', pg_temp.listed('dch_cut(t.geom, %1$s)'),
     pg_temp.over_squares('count(CASE WHEN ST_Covers(t.geom, c.geom) THEN c.geom
                                      ELSE ST_Intersection(t.geom, c.geom) END)'), NULL)
) lists (call, peer, ours, theirs, repeats);

-- ST_AsRaster takes a cell of 1e-7 for none.
CREATE TEMPORARY VIEW entries AS
SELECT *, format('%s, %s: %s, %s', call, peer, name, grid) AS work FROM heats, grids
WHERE peer !~ 'ST_AsRaster' OR cell > 1e-7;

SET statement_timeout = :'timeout';
SELECT CASE WHEN ours IS NULL
            THEN format('INSERT INTO figures (work, unit, dch, beside, ratio, failure)
                         SELECT %L, ''us'', a, b, b / a, failure FROM race(''geom'', %L, %L, %L)', work,
                        CASE source WHEN 'window' THEN by_window(name || '_layer', cell)
                                    ELSE by_neighbours(name || '_layer', cell) END,
                        format(theirs, cell), name || '_layer')
            ELSE format('CALL faster(%L, %L, %L, %L, NULL, %L)', work,
                        concat_ws('_', name, CASE source WHEN 'shrunk' THEN grid END, source) || ' t',
                        format(ours, cell, reach), format(theirs, cell, reach), repeats) END
FROM entries ORDER BY id, grid, name \gexec

\o
\pset footer off
SELECT call AS function, peer, min(times) FILTER (WHERE grid = 'coarse') AS "times faster, coarse",
       min(times) FILTER (WHERE grid = 'precision') AS "precision"
FROM (SELECT entries.id, call, peer, grid, format('%s to %s', digits(min(ratio)), digits(max(ratio))) AS times
      FROM entries JOIN figures USING (work) GROUP BY entries.id, call, peer, grid) ranges
GROUP BY id, call, peer ORDER BY id;
