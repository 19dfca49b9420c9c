-- Cancelling and leaks. Each query prints a name and whether it holds.

CREATE TEMPORARY TABLE hostile (name text, geom geometry);
ALTER TABLE hostile ALTER geom SET STORAGE EXTERNAL;
INSERT INTO hostile VALUES
    ('ring', ring(500000, 1e6)), ('comb', comb(200000, 0.37)), ('scribble', scribble(100000)),
    ('small scribble', scribble(1400));
INSERT INTO hostile SELECT 'two million', ST_Segmentize(geom, 3.2) FROM hostile WHERE name = 'ring';

\ir stops.sql

-- PostGIS sends a notice when the timeout finds it at work.
SET client_min_messages = warning;
SET statement_timeout = '100ms';

SELECT format('SELECT %L, pg_temp.stops(%L)', format('%s stops on the %s', call, name),
              format('SELECT %s FROM hostile WHERE name = %L', call, name))
FROM unnest(ARRAY['comb', 'scribble', 'small scribble']) name,
     unnest(ARRAY['dch_hull(geom, 1e-7)', 'dch_buffer(geom, 1e-9, 1e-7)', 'dch_count(geom, 1e-7)',
                  'dch_points(geom)', $$dch_cells(geom, 'overlap')$$, $$dch_cell_runs(geom, 'center')$$,
                  $$dch_cell_count(geom, 'inside', 1e-7)$$, 'dch_inner(geom, 1e-7)',
                  'dch_outer(geom, 1e-7)', 'dch_cell_shares(geom)', 'dch_share_runs(geom)']) call
-- Only hulls take long on the large scribble: the rest refuse it at once.
WHERE name = 'comb' OR (name = 'scribble') = (call ~ 'hull|buffer') \gexec

SELECT format('SELECT %L, pg_temp.stops(%L)', call || ' stops on the small scribble',
              format('SELECT %s FROM hostile WHERE name = %L', call, 'small scribble'))
FROM unnest(ARRAY['dch_snap(geom)', 'dch_snap(ST_ForceCollection(geom))', 'dch_snap_among(geom, geom)',
                  'dch_snap_layer(geom) OVER ()', 'dch_snap_zm(ST_Force4D(geom))',
                  'dch_snap_among_zm(ST_Force4D(geom), geom)', 'dch_snap_layer_zm(ST_Force4D(geom)) OVER ()']) call \gexec

SELECT format('SELECT %L, pg_temp.stops(%L)', format('%s stops on the %s', call, name),
              format('SELECT %s FROM hostile WHERE name = %L', call, name))
FROM unnest(ARRAY['ring', 'comb']) name, unnest(ARRAY[0.1, -0.1]) radius,
     unnest(ARRAY['dch_offset(geom, %s, 1e-3)', $$dch_buffer_cell_count(geom, %s, 'center', 1e-3)$$,
                  $$dch_buffer_cell_runs(geom, %s, 'center', 1e-3)$$]) template, format(template, radius) call \gexec

SELECT format('SELECT %L, pg_temp.stops(%L)', query || ' stops', 'SELECT ' || query)
FROM unnest(ARRAY[
    'dch_buffer(ST_Point(0.3, 0.4), 9e9)', $$dch_buffer('LINESTRING(0 0,5 7)', 9e9)$$,
    'dch_offset(ST_Point(0.3, 0.4), 1e9)', $$dch_buffer_cell_count(ST_Point(0.3, 0.4), 9e9, 'overlap')$$,
    $$count(*) FROM (SELECT dch_buffer_cells(ST_Point(0.3, 0.4), 1e6, 'center')) cells$$,
    $$dch_buffer(geom, -1) FROM hostile WHERE name = 'ring'$$,
    $$dch_hull(geom, 1e-7) FROM hostile WHERE name = 'ring'$$,
    $$dch_hull(geom, 1e-4) FROM hostile WHERE name = 'two million'$$,
    'count(*) FROM dch_points(ST_MakeEnvelope(0, 0, 1e9, 1e9))',
    'count(*) FROM (SELECT dch_points(ST_MakeEnvelope(0, 0, 1e9, 1e9))) points',
    'count(*) FROM dch_share_runs(ST_MakeEnvelope(0.5, 0.5, 1e12, 1e12))',
    $$count(*) FROM (SELECT dch_cell_shares(geom) FROM hostile WHERE name = 'ring') cells$$,
    -- The rows are soon stored, and the time goes in reading their geometries.
    'dch_snap_layer(ST_Segmentize(ST_MakeEnvelope(k, 0, k + 1, 1), 0.01)) OVER () FROM generate_series(1, 80000) k',
    $$dch_mvt_geom(geom, geom, 1000000) OVER () FROM hostile WHERE name = 'small scribble'$$,
    $$dch_mvt_geom(geom, geom, 1000000, cover => true) OVER () FROM hostile WHERE name = 'small scribble'$$,
    -- Clipping leaves nothing of these rows, so the time goes in reading them.
    $$dch_mvt_geom(geom, 'BOX(0 0,9 9)'::box2d) OVER () FROM hostile, generate_series(1, 900) WHERE name = 'ring'$$,
    -- PostGIS's own calls can still be cancelled after all of those.
    'ST_Buffer(scribble(300), 1000)']) query \gexec

RESET statement_timeout;

CREATE FUNCTION pg_temp.refused(call text) RETURNS bool LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT %s FROM scribble(50000) geom', call);
    RETURN false;
EXCEPTION WHEN program_limit_exceeded THEN
    RETURN SQLERRM LIKE '%too many edges%';
END $$;

SELECT call || ' refuses a hopeless scribble', pg_temp.refused(call)
FROM unnest(ARRAY['dch_count(geom)', 'dch_inner(geom)', 'dch_snap(geom)', 'dch_snap_among(geom, geom)',
                  'dch_snap_layer(geom) OVER ()', 'dch_snap_zm(ST_Force4D(geom))', 'dch_offset(geom, -1)',
                  'dch_share_runs(geom)', $$dch_buffer_cell_count(geom, -1, 'center')$$]) call;

CREATE FUNCTION pg_temp.refuses_partition(copies int) RETURNS bool LANGUAGE plpgsql AS $$
BEGIN
    PERFORM dch_snap_layer((SELECT geom FROM hostile WHERE name = 'ring')) OVER () FROM generate_series(1, copies);
    RETURN false;
EXCEPTION WHEN program_limit_exceeded THEN
    RETURN SQLERRM LIKE '%vertices in one partition';
END $$;

SELECT 'a partition of more than 2^25 vertices is refused', pg_temp.refuses_partition(68);

SELECT call || ' refuses a hopeless scribble', pg_temp.refused(call)
FROM unnest(ARRAY['dch_mvt_geom(geom, geom) OVER ()', 'dch_mvt_geom(geom, geom, cover => true) OVER ()']) call;

SELECT 'radius 9e9 works', ST_NPoints(dch_buffer(ST_Point(0.3, 0.4), 9e9)) BETWEEN 14.9e6 AND 15e6;

\connect

CREATE FUNCTION pg_temp.resident_kb() RETURNS int LANGUAGE sql
RETURN substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)')::int;

-- Over twenty calls a round. Bow-ties and denormals reach GMP, whose memory is not PostgreSQL's.
CREATE PROCEDURE pg_temp.exercise(rounds int) LANGUAGE plpgsql AS $$
DECLARE
    shape geometry;
BEGIN
    FOR k IN 1..rounds LOOP
        shape := format('POLYGON((5e-324 0,9.1 7.3,%s 0.2,0.1 8,5e-324 0))', 7 + k % 50 / 7.0);
        PERFORM dch_hull(shape, 0.1 * (1 + k % 3)), dch_buffer(shape, 1e-30), dch_count(shape),
                dch_inner(shape), dch_outer(shape);
        PERFORM dch_snap(shape), dch_snap(ST_ForceCollection(shape)), dch_snap_among(shape, shape);
        PERFORM dch_snap_layer(shape) OVER () FROM generate_series(1, 2) LIMIT 1;
        BEGIN
            PERFORM dch_snap_layer(shape, size) OVER () FROM generate_series(1, 2) size;
        EXCEPTION WHEN invalid_parameter_value THEN
        END;
        PERFORM dch_points(shape, 1e-6) LIMIT 3;
        PERFORM dch_cell_runs(shape, 'overlap', 1e-6) LIMIT 1;
        BEGIN
            PERFORM 1 / (i - 2) FROM (SELECT (dch_cells(shape, 'inside', 0.5)).i) cells;
        EXCEPTION WHEN division_by_zero THEN
        END;
        PERFORM dch_cell_shares(shape, 1e-3), dch_share_runs(shape, 1e-3) LIMIT 3;
        PERFORM FROM dch_share_runs(shape, 3);
        BEGIN
            PERFORM 1 / (i - 2) FROM (SELECT (dch_cell_shares(shape)).i) cells;
        EXCEPTION WHEN division_by_zero THEN
        END;
        BEGIN
            PERFORM FROM dch_cell_shares(ST_Boundary(shape));
        EXCEPTION WHEN invalid_parameter_value THEN
        END;
        PERFORM dch_buffer(shape, -1), dch_offset(shape, 1 - k % 2 * 2), dch_buffer_cell_count(shape, -1, 'inside');
        PERFORM dch_buffer_cells(shape, 1, 'overlap', 0.1) LIMIT 3;
        BEGIN
            PERFORM dch_buffer_cell_runs(shape, 1, 'inside');
        EXCEPTION WHEN invalid_parameter_value THEN
        END;
        BEGIN
            PERFORM dch_offset(ST_Boundary(shape), -1);
        EXCEPTION WHEN invalid_parameter_value THEN
        END;
        BEGIN
            PERFORM dch_cell_count(shape, 'center', 1e-20);
        EXCEPTION WHEN numeric_value_out_of_range THEN
        END;
    END LOOP;
END $$;

CALL pg_temp.exercise(100);
SELECT pg_temp.resident_kb() AS before \gset
CALL pg_temp.exercise(1500);
SELECT '30,000 calls grow the backend by less than 1 MB', pg_temp.resident_kb() - :before < 1024;

SELECT '20,000 lists abandoned within one query do not either', max(kb) - min(kb) < 1024
FROM (SELECT CASE WHEN k % 1000 = 0 THEN pg_temp.resident_kb() END kb,
             (SELECT dch_points(ST_MakeEnvelope(0, 0, k, 1e9)) LIMIT 1) first
      FROM generate_series(1, 20000) k OFFSET 0) calls
WHERE first IS NOT NULL;

SELECT 'nor do 20,000 lists of shares, abandoned or stored', max(kb) - min(kb) < 1024
FROM (SELECT CASE WHEN k % 1000 = 0 THEN pg_temp.resident_kb() END kb,
             (SELECT dch_share_runs(ST_MakeEnvelope(0.5, 0, k, 1e9)) LIMIT 1) first,
             (SELECT share FROM dch_cell_shares(ST_MakeEnvelope(k - 2.5, 0, k, 2)) LIMIT 1) stored
      FROM generate_series(1, 20000) k OFFSET 0) calls
WHERE first IS NOT NULL AND stored = 0.5;

SELECT 'nor do 20,000 lists of a buffer''s cells, abandoned or stored', max(kb) - min(kb) < 1024 AND count(kb) = 20
FROM (SELECT CASE WHEN k % 1000 = 0 THEN pg_temp.resident_kb() END kb,
             (SELECT dch_buffer_cells(ST_Point(k, 0), 5, 'overlap') LIMIT 1) first,
             (SELECT count(*) FROM dch_buffer_cell_runs(ST_Point(k, 0), 5, 'overlap')) stored
      FROM generate_series(1, 20000) k OFFSET 0) calls
WHERE first IS NOT NULL AND stored = 10;

SELECT 'nor do 20,000 partitions, each on its own grid', max(kb) - min(kb) < 1024
FROM (SELECT CASE WHEN k % 1000 = 0 THEN pg_temp.resident_kb() END kb,
             dch_snap_layer(ST_MakeEnvelope(0, 0, k, 9), 1 + k / 1e5) OVER (PARTITION BY k) snapped
      FROM generate_series(1, 20000) k OFFSET 0) calls
WHERE snapped IS NOT NULL;

-- The Z at the crossing is exactly 0, which takes GMP to tell.
SELECT 'nor 20,000 snaps of each kind that keep Z', max(kb) - min(kb) < 1024 AND count(kb) = 20
FROM (SELECT CASE WHEN k % 1000 = 0 THEN pg_temp.resident_kb() END kb, dch_snap_zm(ST_ForceCollection(geom)) alone,
             dch_snap_among_zm(geom, geom) among,
             (SELECT dch_snap_layer_zm(geom) OVER () FROM (VALUES (1), (2)) rows LIMIT 1) first
      FROM generate_series(1, 20000) k,
           ST_Translate('POLYGON Z((0 0 -1,4 4 1,4 0 2,0 4 3,0 0 -1))'::geometry, k, 0) geom OFFSET 0) calls
WHERE alone IS NOT NULL AND among::bytea = first::bytea;

SELECT 'nor 20,000 layers abandoned within one query', max(kb) - min(kb) < 1024
FROM (SELECT CASE WHEN k % 1000 = 0 THEN pg_temp.resident_kb() END kb,
             (SELECT dch_snap_layer(ST_Point(k, y)) OVER () FROM (VALUES (1), (2)) rows (y) LIMIT 1) first
      FROM generate_series(1, 20000) k OFFSET 0) calls
WHERE first IS NOT NULL;

-- The bow tie reaches GMP. All three shapes cross the edge of a tile's buffer.
CREATE TEMPORARY TABLE features AS
SELECT unnest(ARRAY['POLYGON((5e-324 0,19.1 7.3,17 0.2,0.1 8,5e-324 0))', 'LINESTRING(-9 1,5 5,30 2)',
                    'MULTIPOINT(1 1,50 50)']::geometry[]) geom;

-- The first partitions are left out, since they fill caches.
SELECT 'nor 10,000 tiles in one query', max(kb) - min(kb) < 1024 AND count(kb) = 27
FROM (SELECT CASE WHEN k % 1000 = 0 AND k > 1000 THEN pg_temp.resident_kb() END kb,
             dch_mvt_geom(geom, ST_MakeEnvelope(0, 0, 9 + k / 1e4, 9), 64, 4, true, k % 3 = 0)
             OVER (PARTITION BY k) drawn
      FROM (SELECT k, unnest(ARRAY(TABLE features)) geom FROM generate_series(1, 10000) k ORDER BY k) layers
      OFFSET 0) calls
WHERE drawn IS NOT NULL;

CREATE PROCEDURE pg_temp.abandon_tiles(rounds int) LANGUAGE plpgsql AS $$
BEGIN
    FOR k IN 1..rounds LOOP
        PERFORM dch_mvt_geom(geom, ST_MakeEnvelope(0, 0, 9, 9), k) OVER () FROM features LIMIT 1;
        BEGIN
            PERFORM dch_mvt_geom(geom, ST_MakeEnvelope(0, 0, 9, 9), 9 + ST_Dimension(geom)) OVER () FROM features;
        EXCEPTION WHEN invalid_parameter_value THEN
        END;
    END LOOP;
END $$;

CALL pg_temp.abandon_tiles(100);
SELECT pg_temp.resident_kb() AS before \gset
CALL pg_temp.abandon_tiles(4000);
SELECT 'nor 8,000 tiles that are abandoned or refused', pg_temp.resident_kb() - :before < 1024;

-- PL/pgSQL keeps the call site of a simple expression until the transaction ends.
CREATE FUNCTION pg_temp.kept_bytes(radius float8) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
    before numeric := sum(total_bytes) FROM pg_backend_memory_contexts;
    vertices int;
BEGIN
    vertices := ST_NPoints(dch_buffer(ST_Point(0.3, 0.4), radius + 0 * random()));
    RETURN sum(total_bytes) - before FROM pg_backend_memory_contexts WHERE vertices > 700000;
END $$;

SELECT 'a call site keeps nothing of a result of 12 MB', pg_temp.kept_bytes(1e8) < 2 ^ 20;

SELECT sum(total_bytes) AS held FROM pg_backend_memory_contexts \gset
SELECT 'results of 2.5 MB share a buffer unharmed', count(DISTINCT md5(ST_AsBinary(disk))) = 2
FROM unnest(ARRAY[1e7, 9e6, 1e7, 9e6]::float8[]) radius, dch_buffer(ST_Point(0.3, 0.4), radius) disk;
SELECT 'which goes with the statement', sum(total_bytes) - :held < 2 ^ 20 FROM pg_backend_memory_contexts;
