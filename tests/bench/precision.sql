-- What precision grids cost, beyond the rows of headline.sql. Each race is a statement of its own, so it has its
-- own timeout.

SELECT format('CREATE TABLE %1$s_grown AS SELECT dch_offset(geom, %2$s, %3$s) geom FROM %1$s_sample LIMIT 10',
              name, radius, precise),
       format('CREATE TABLE %1$s_eroded AS SELECT dch_offset(geom, -%2$s, %3$s) geom FROM %1$s_sample LIMIT 10',
              name, radius, precise)
FROM data_sets \gexec

-- In a race's queries, %1$s is the precision grid's size and %2$s is the radius. %3$s is the least quad_segs
-- that keeps an arc within a cell of its circle, %4$s is the coarse size, and %5$s is the nearest power of two.
CREATE FUNCTION filled(query text, data data_sets) RETURNS text LANGUAGE sql
RETURN format(query, data.precise, data.radius, ceil(pi() / 4 / acos(1 - data.precise / data.radius)), data.size,
              2 ^ round(log(2, data.precise))::float8);

CREATE TABLE races (id serial, work text, source text, ours text, theirs text, target text);
INSERT INTO races (work, source, ours, theirs, target) VALUES
    ('dch_hull, ST_ReducePrecision', 'layer', 'dch_hull(geom, %1$s)', 'ST_ReducePrecision(geom, %1$s)', NULL),
    ('dch_buffer, hull of ST_Buffer', 'sample', 'dch_buffer(geom, %2$s, %1$s)',
     'ST_ReducePrecision(ST_ConvexHull(ST_Buffer(geom, %2$s)), %1$s)', NULL),
    ('negative dch_buffer, hull of ST_Buffer', 'sample', 'dch_buffer(geom, -%2$s, %1$s)',
     'ST_ReducePrecision(ST_ConvexHull(ST_Buffer(geom, -%2$s)), %1$s)', '>= 1'),
    ('dch_offset, ST_Buffer true to a cell', 'sample', 'dch_offset(geom, %2$s, %1$s)',
     'ST_ReducePrecision(ST_Buffer(geom, %2$s, %3$s), %1$s)', '>= 1'),
    ('negative dch_offset, ST_Buffer true to a cell', 'sample', 'dch_offset(geom, -%2$s, %1$s)',
     'ST_ReducePrecision(ST_Buffer(geom, -%2$s, %3$s), %1$s)', '>= 1'),
    ('dch_buffer_cell_count, dch_cell_count(ST_Buffer)', 'sample', $$dch_buffer_cell_count(geom, %2$s, 'center', %1$s)$$,
     $$dch_cell_count(ST_Buffer(geom, %2$s, %3$s), 'center', %1$s)$$, NULL),
    ('dch_inner, ST_ReducePrecision', 'layer', 'dch_inner(geom, %1$s)', 'ST_ReducePrecision(geom, %1$s)', '>= 1'),
    ('dch_outer, ST_ReducePrecision', 'layer', 'dch_outer(geom, %1$s)', 'ST_ReducePrecision(geom, %1$s)', '>= 1');

SET statement_timeout = :'timeout';
SELECT format('CALL faster(%L, %L, %L, %L, %L)', name || ' ' || work, format('%s_%s t', name, source),
              filled(ours, data), filled(theirs, data), target)
FROM races, data_sets data ORDER BY id, name \gexec

INSERT INTO figures (work, unit, dch, beside, ratio, failure)
SELECT name || ' dch_snap_layer, ST_Polygonize', 'us', a, b, b / a, failure
FROM data_sets, race('geom', by_window(name || '_layer', precise), 'geom', by_polygonizing(name || '_layer', precise));

-- From here on, the ratio is how many times longer the first query takes.
TRUNCATE races;
INSERT INTO races (work, source, ours, theirs, target) VALUES
    ('dch_count, over the coarse grid', 'real', 'dch_count(geom, %1$s)', 'dch_count(geom, %4$s)', NULL),
    ('dch_cell_count, over the coarse grid', 'real', $$dch_cell_count(geom, 'overlap', %1$s)$$,
     $$dch_cell_count(geom, 'overlap', %4$s)$$, NULL),
    ('dch_inner, over the nearest exact grid', 'layer', 'dch_inner(geom, %1$s)', 'dch_inner(geom, %5$s)', '<= 1.5'),
    ('dch_outer, over the nearest exact grid', 'layer', 'dch_outer(geom, %1$s)', 'dch_outer(geom, %5$s)', '<= 1.5'),
    ('grown, then shrunk by the radius, over half', 'grown', 'dch_offset(geom, -%2$s, %1$s)',
     'dch_offset(geom, -%2$s / 2.0, %1$s)', '<= 5'),
    ('shrunk, then grown by the radius, over half', 'eroded', 'dch_offset(geom, %2$s, %1$s)',
     'dch_offset(geom, %2$s / 2.0, %1$s)', '<= 5');
SELECT format('CALL slower(%L, %L, %L, %L, %3$L, %5$L)', name || ' ' || work, filled(ours, data),
              name || '_' || source, filled(theirs, data), target)
FROM races, data_sets data ORDER BY id, name \gexec

-- A parcel on the border of a neighbour with 200,000 vertices.
CREATE TABLE parcel (geom geometry, neighbours geometry);
ALTER TABLE parcel ALTER neighbours SET STORAGE EXTERNAL;
INSERT INTO parcel
SELECT ST_Expand(ST_StartPoint(ST_ExteriorRing(neighbour)), 50), neighbour
FROM ST_Translate(ring(200000, 1e5, 3), 5e5, 54e5) neighbour;
SELECT format('CALL slower(%L, %L, %L, ''neighbours::bytea'', %3$L, ''<= 2'')',
              format('dch_snap_among at %s, 200,000 vertices, over neighbours::bytea', size),
              format('dch_snap_among(geom, neighbours, %s)', size), 'parcel, generate_series(1, 5)')
FROM unnest(ARRAY[10, 0.01]) size \gexec

-- Overlapping parts in one shape
CREATE TABLE pile AS
SELECT ST_Collect(ST_Buffer(geom, 50)) geom FROM ST_Dump(ST_Translate(strewn_points(200, 10, 10), 5e5, 54e5));
SELECT format('CALL slower(%L, %L, ''pile'', %L, ''pile'')', format('a pile, %s over ST_UnaryUnion first', call),
              call || '(geom, 0.01)', call || '(ST_UnaryUnion(geom), 0.01)')
FROM unnest(ARRAY['dch_count', 'dch_hull', 'dch_inner', 'dch_outer']) call \gexec

-- A set as one shape with many islands: its rows are moved apart, so that the shape is valid.
CREATE TABLE archipelagos (name text, geom geometry);
ALTER TABLE archipelagos ALTER geom SET STORAGE EXTERNAL;
INSERT INTO archipelagos
SELECT 'ny8', ST_Collect(ST_Translate(part.geom, 2e5 * (gid % 17), 2e5 * (gid / 17)))
FROM ny8_layer, ST_Dump(geom) part
UNION ALL
SELECT 'world', ST_Collect(ST_Translate(ST_Segmentize(part.geom, 0.2), 400 * (gid % 14), 200 * (gid / 14)))
FROM world_layer, ST_Dump(geom) part;

CREATE VIEW island_pairs AS
SELECT format('%s as one shape, %s, over the nearest exact grid', name, call) AS work,
       filled(call || '(geom, %1$s)', data) AS rounded, filled(call || '(geom, %5$s)', data) AS exact,
       format('archipelagos WHERE name = %L', name) AS source
FROM archipelagos JOIN data_sets data USING (name), unnest(ARRAY['dch_inner', 'dch_outer']) call ORDER BY name, call;

INSERT INTO trials (name, query)
SELECT call, format('SELECT %s IS NULL FROM %s', call, source) FROM island_pairs, unnest(ARRAY[rounded, exact]) call;
\ir run_trials.sql

SET statement_timeout = :'timeout';
SELECT format('CALL slower(%L, %L, %L, %L, %3$L, ''<= 1.5'')', work, rounded, source, exact),
       format('CALL larger(''  its memory'', %L, %L, ''<= 1.5'')', rounded, exact)
FROM island_pairs \gexec
DROP VIEW island_pairs;
DROP TABLE races, parcel, pile, archipelagos;
