SELECT setseed(0.5);
CREATE TABLE centres AS SELECT ST_Point(1e5 * random(), 1e5 * random()) geom FROM generate_series(1, 500);
CREATE TABLE few_centres AS SELECT * FROM centres LIMIT 50;

CALL faster('disk of radius 1e4, ST_Buffer with quad_segs 400', 'centres', 'dch_buffer(geom, 1e4)',
            'ST_Buffer(geom, 1e4, 400)', '>= 5');

SELECT format('CALL faster(%L, %L, %L, %L, ''>= 5'')', name || ' by 50 cells, ST_ReducePrecision(ST_Buffer)',
              name || '_real', format('dch_buffer(geom, %s, %s)', 50 * size::numeric, size),
              format('ST_ReducePrecision(ST_Buffer(geom, %s), %s)', 50 * size::numeric, size))
FROM data_sets \gexec

CALL slower('radius 1e7 beside 1e4', 'dch_buffer(geom, 1e7)', 'few_centres',
            'dch_buffer(geom, 1e4)', 'centres', '<= 150');
DROP TABLE centres, few_centres;

-- Every disk of such a ring comes within a cell of the outside along a wide arc.
CREATE TABLE wide_ring AS SELECT ring(20000, 1e4) geom;
CREATE TABLE tiny_ring AS SELECT ring(20000, 0.4) geom;
CALL slower('20,000 vertices at radius 1e4 by 1e7, ST_Buffer', 'dch_buffer(geom, 1e7)', 'wide_ring',
            'ST_Buffer(geom, 1e7)', 'wide_ring', '<= 5');
CALL slower('20,000 vertices at radius 0.4 by 1e4, ST_Buffer', 'dch_buffer(geom, 1e4)', 'tiny_ring',
            'ST_Buffer(geom, 1e4)', 'tiny_ring', '<= 5');
DROP TABLE wide_ring, tiny_ring;

-- True buffers. A part of each set, with every shape scaled to 500 cells across, will do.
SELECT format('CREATE TABLE %1$s_across AS
               SELECT scaled_to(geom, 500 * %2$s) geom FROM %1$s
               WHERE ST_IsValid(geom, 0) AND gid %% 2 = 0', name, size)
FROM data_sets \gexec

DO $$
DECLARE
    data record;
    cells int;
    radius numeric;
BEGIN
    FOR data IN SELECT name, name || '_across' AS source, size::numeric FROM data_sets LOOP
        FOREACH cells IN ARRAY ARRAY[5, 50, -5, -50] LOOP
            radius := cells * data.size;
            CALL faster(format('%s dch_buffer_cell_count by %s, dch_cell_count(ST_Buffer)', data.name, cells),
                        data.source, format('dch_buffer_cell_count(geom, %s, ''center'', %s)', radius, data.size),
                        format('dch_cell_count(ST_Buffer(geom, %s), ''center'', %s)', radius, data.size), '>= 2');
            CALL faster(format('%s dch_offset by %s, ST_ReducePrecision(ST_Buffer)', data.name, cells),
                        data.source, format('dch_offset(geom, %s, %s)', radius, data.size),
                        format('ST_ReducePrecision(ST_Buffer(geom, %s), %s)', radius, data.size), '>= 3');
        END LOOP;
    END LOOP;
END $$;

-- The slower queries run once, on a few tracts.
CREATE TABLE some_tracts AS SELECT geom FROM ny8_across LIMIT 4;
CREATE TABLE one_tract AS
SELECT geom FROM ny8_across ORDER BY ST_NPoints(geom) OFFSET (SELECT count(*) / 2 FROM ny8_across) LIMIT 1;

INSERT INTO figures (work, unit, dch, beside, ratio, target)
SELECT format('ny8 dch_buffer_cell_count by %s, 1,000 times finer', cells), 'us', fine, usual, fine / usual, '<= 150'
FROM unnest(ARRAY[5, 50, -5, -50]) cells,
     timed(format('dch_buffer_cell_count(geom, %s, ''center'', 0.01)', 10 * cells), 'some_tracts') fine,
     timed(format('dch_buffer_cell_count(geom, %s, ''center'', 10)', 10 * cells),
           'some_tracts, generate_series(1, 100)') usual;

INSERT INTO figures (work, unit, dch, beside, ratio)
SELECT format('one tract by %s, ST_DWithin over ST_SquareGrid', cells), 'us', ours, theirs, theirs / ours
FROM unnest(ARRAY[5, 50]) cells,
     timed(format('dch_buffer_cell_count(geom, %s, ''overlap'', 10)', 10 * cells),
           'one_tract, generate_series(1, 200)') ours,
     timed(format('(SELECT count(*) FROM ST_SquareGrid(10, ST_Expand(t.geom, %1$s)) c
                    WHERE ST_DWithin(t.geom, c.geom, %1$s))', 10 * cells), 'one_tract t') theirs;

-- Ten times the vertices, on rings whose edges and waves keep their size. Each call has a new backend.
CREATE TABLE rings AS SELECT vertices, ring(vertices, vertices / 2, 3) geom FROM unnest(ARRAY[10000, 100000]) vertices;
CREATE TABLE ring_calls AS
SELECT format(call, radius) AS call
FROM unnest(ARRAY[$$dch_buffer_cell_count(geom, %s, 'center')$$, 'dch_offset(geom, %s)']) call,
     unnest(ARRAY[50, -50]) radius;

INSERT INTO trials (name, query)
SELECT call || vertices, format('SELECT %s IS NULL FROM rings WHERE vertices = %s', call, vertices)
FROM ring_calls, rings;
\ir run_trials.sql

SELECT format('CALL grows(%L, ''ms'', %s, %s, ''<= 15'')', call || ', 10 times the vertices',
              1e3 * many.seconds, 1e3 * few.seconds),
       format('CALL larger(''its memory'', %L, %L, ''<= 15'')', many.name, few.name)
FROM ring_calls JOIN trials few ON few.name = call || 10000 JOIN trials many ON many.name = call || 100000
ORDER BY call \gexec
DROP TABLE some_tracts, one_tract, rings, ring_calls;
