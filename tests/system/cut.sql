-- dch_cut on real shapes, and GEOS in a backend. Each query prints a name and whether it holds.

SELECT 'pieces of ' || name || ' are valid, lie in their cells and match their shares',
       bool_and(ok)
FROM (SELECT 'ny8' name, geom shape, 1000 size FROM ny8
      UNION ALL SELECT 'boston', geom, 0.01 FROM boston
      UNION ALL SELECT 'world', geom, 2.5 FROM world) shapes,
     LATERAL (SELECT CASE WHEN piece.geom IS NULL THEN share < 1e-9
                          ELSE cell.geom IS NOT NULL AND ST_IsValid(piece.geom) AND ST_Covers(cell.geom, piece.geom)
                               AND abs(ST_Area(piece.geom) / ST_Area(cell.geom) - share) < 1e-8 END ok
              FROM dch_cell_shares(shape, size) cell FULL JOIN dch_cut(shape, size) piece USING (i, j)) cells
GROUP BY name;

CREATE TEMPORARY TABLE large (geom geometry);
ALTER TABLE large ALTER geom SET STORAGE EXTERNAL;
INSERT INTO large VALUES (ST_Segmentize(ring(10000, 1e6), 3.15));
SELECT 'the large ring has 2,000,000 vertices', ST_NPoints(geom) >= 2000000 FROM large;

\ir stops.sql

SET client_min_messages = warning;

-- The timeouts fall in different steps of the work. The rows would never end.
SELECT format('SET statement_timeout = %s', timeout),
       format('SELECT %L, pg_temp.stops(%L, ''0.5 s'')', format('2,000,000 vertices stop at %s ms', timeout),
              'SELECT count(*) FROM (SELECT dch_cut(geom) FROM large) pieces')
FROM unnest(ARRAY[100, 300, 700]) timeout \gexec

-- The core is quick on this comb, and GEOS tries every pair of its teeth.
SET statement_timeout = 500;
SELECT 'a long call to GEOS stops', pg_temp.stops('SELECT count(*) FROM dch_cut(comb(40000, 0.37), 1e7)', '0.5 s');

-- GEOS would compare each island with the whole shore, in steps that cannot be interrupted.
RESET statement_timeout;
CREATE TEMPORARY TABLE lakes AS
SELECT name, ST_MakePolygon(shore, islands || more) geom
FROM ST_ExteriorRing(ST_Segmentize(ST_MakeEnvelope(-999, -999, 999, 999), 0.04)) shore,
     (SELECT array_agg(ST_ExteriorRing(ST_Expand(ST_Point(17.1 * i, 17.1 * j), 1))) islands
      FROM generate_series(-49, 50) i, generate_series(-49, 50) j) grid,
     (VALUES ('apart', '{}'::geometry[]),
             ('that touch', ARRAY['LINESTRING(1 1,3 2,2 3,1 1)'::geometry])) kinds (name, more);
SELECT format('SET statement_timeout = %s', timeout),
       format('SELECT %L, pg_temp.stops(%L, ''0.5 s'')', format('a lake with islands %s stops at %s ms', name, timeout),
              format('SELECT count(*) FROM (SELECT dch_cut(geom, 0.01) FROM lakes WHERE name = %L) pieces', name))
FROM lakes, unnest(ARRAY[200, 500]) timeout \gexec

SET statement_timeout = 100;
SELECT 'PostGIS can be cancelled afterwards', pg_temp.stops('SELECT ST_Buffer(scribble(300), 1000)', '0.5 s');
SELECT 'so can a query that is not in GEOS', pg_temp.stops('SELECT pg_sleep(9)', '0.5 s');
RESET statement_timeout;

SELECT 'no interrupt is left over for dch', count(*) = 8 AND sum(ST_Area(geom)) = 4
FROM dch_cut('POLYGON((0 0,4 4,4 0,0 4,0 0))') WHERE ST_Area(geom) < 1;
SELECT 'nor for PostGIS', ST_Area(ST_Union(ST_MakeEnvelope(0, 0, 2, 2), ST_MakeEnvelope(1, 1, 3, 3))) = 7;

\connect

-- Six calls a round. GEOS's memory is not PostgreSQL's.
CREATE PROCEDURE pg_temp.exercise(rounds int) LANGUAGE plpgsql AS $$
DECLARE
    round geometry := ring(60, 2);
    bow_tie geometry := 'POLYGON((0 0,2.5 2,2 0,0 2,0 0))';
BEGIN
    FOR k IN 1..rounds LOOP
        PERFORM FROM dch_cut(bow_tie, 2);
        PERFORM dch_cut(round, 0.1 * (1 + k % 3)) LIMIT 2;
        PERFORM (SELECT dch_cut(round, size) LIMIT 1) FROM (VALUES (1), (2)) sizes (size);
        BEGIN
            PERFORM 1 / i FROM (SELECT (dch_cut(round)).i) pieces;
        EXCEPTION WHEN division_by_zero THEN
        END;
        BEGIN
            PERFORM dch_cut(ST_Boundary(round));
        EXCEPTION WHEN invalid_parameter_value THEN
        END;
    END LOOP;
END $$;

CALL pg_temp.exercise(100);
\set resident_kb 'substring(pg_read_file(''/proc/self/status'') FROM ''RssAnon:\\s*(\\d+)'')::int'
SELECT :resident_kb AS before \gset
CALL pg_temp.exercise(3400);
SELECT '20,000 calls with errors and abandoned lists grow the backend by less than 1 MB',
       :resident_kb - :before < 1024;
