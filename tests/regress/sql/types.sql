\pset format unaligned
\pset tuples_only on

-- Every function that takes a geometry, in the form with one size
CREATE TEMPORARY VIEW calls AS
SELECT format('%s($1%s)%s', pronamespace::regnamespace || '.' || proname,
              concat(CASE proargnames[2] WHEN 'radius' THEN ', 1' WHEN 'neighbours' THEN ', $1' END,
                     CASE WHEN 'rule' = ANY (proargnames) THEN ', ''overlap''' END),
              CASE prokind WHEN 'w' THEN ' OVER ()' END) call
FROM pg_proc WHERE proname LIKE 'dch\_%' AND proargnames[1] = 'geom' AND pronargdefaults = 1;

CREATE FUNCTION pg_temp.outcome(call text, geom geometry) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    answer text;
BEGIN
    EXECUTE format('SELECT array_agg(answer::text)::text FROM (SELECT %s answer) answers', call)
    INTO answer USING geom;
    RETURN answer;
EXCEPTION WHEN invalid_parameter_value THEN
    RETURN 'refused: ' || SQLERRM;
END $$;

CREATE TEMPORARY TABLE twins (curved geometry, linear geometry);
INSERT INTO twins VALUES
    ('COMPOUNDCURVE((0 0,6 3),(6 3,0 3,3 0))', 'LINESTRING(0 0,6 3,0 3,3 0)'),
    ('COMPOUNDCURVE((0 0,2 0),(2 1e-13,4 2))', 'LINESTRING(0 0,2 0,2 1e-13,4 2)'),
    ('MULTICURVE((0 0,1 1),COMPOUNDCURVE((5 0,5 2),(5 2,7 4)))', 'MULTILINESTRING((0 0,1 1),(5 0,5 2,7 4))'),
    ('CURVEPOLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))', 'POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))'),
    ('CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 0,4 3,0 0)))', 'POLYGON((0 0,4 0,4 3,0 0))'),
    ('SRID=3857;CURVEPOLYGON ZM (COMPOUNDCURVE((0 0 1 2,9 0 1 2),(9 0 1 2,0 9 1 2,0 0 1 2)),
                                 COMPOUNDCURVE((1 1 1 2,4 1 1 2,1 4 1 2),(1 4 1 2,1 1 1 2)))',
     'SRID=3857;POLYGON ZM ((0 0 1 2,9 0 1 2,0 9 1 2,0 0 1 2),(1 1 1 2,4 1 1 2,1 4 1 2,1 1 1 2))'),
    ('MULTISURFACE(((0 0,4 0,4 3,0 0)))', 'MULTIPOLYGON(((0 0,4 0,4 3,0 0)))'),
    ('MULTISURFACE(((0 0,4 0,4 3,0 0)),CURVEPOLYGON(COMPOUNDCURVE((1 0,7 0),(7 0,7 5,1 0))))',
     'MULTIPOLYGON(((0 0,4 0,4 3,0 0)),((1 0,7 0,7 5,1 0)))'),
    ('GEOMETRYCOLLECTION(POINT EMPTY,COMPOUNDCURVE((0 0,1 1),(1 1,3 1)))',
     'GEOMETRYCOLLECTION(POINT EMPTY,LINESTRING(0 0,1 1,3 1))'),
    ('CIRCULARSTRING EMPTY', 'LINESTRING EMPTY'), ('COMPOUNDCURVE EMPTY', 'LINESTRING EMPTY'),
    ('CURVEPOLYGON EMPTY', 'POLYGON EMPTY'), ('MULTICURVE EMPTY', 'MULTILINESTRING EMPTY'),
    ('MULTISURFACE EMPTY', 'MULTIPOLYGON EMPTY');
INSERT INTO twins
SELECT ST_ForceCurve(parts), parts
FROM (SELECT ST_Collect(ST_MakeEnvelope(k, k, k + 2.5, k + 1.5)) parts FROM generate_series(1, 20) k) many;

-- A curve type with no arc gives the bytes that its linear type gives. Equal refusals would agree
-- too, so each function must also answer for the six polygons that are not empty.
SELECT count(*) >= 19, bool_and(agrees), min(answered) >= 6
FROM (SELECT bool_and(pg_temp.outcome(call, curved) IS NOT DISTINCT FROM outcome) agrees,
             count(*) FILTER (WHERE ST_Area(linear) > 0 AND outcome NOT LIKE 'refused:%') answered
      FROM twins, calls, pg_temp.outcome(call, CASE WHEN call ~ '_zm' THEN linear ELSE ST_Force2D(linear) END)
      GROUP BY call) functions;
SELECT dch_count('MULTISURFACE(((0 0,4 0,4 3,0 0)))'),
       ST_AsText(dch_inner('CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 0,4 3,0 0)))'));

-- Cells have the bytes of ST_MakeEnvelope, whichever way the rows count.
SELECT bool_and(geom::bytea = ST_MakeEnvelope(i, least(j * size_y, (j + 1) * size_y) + 0,
                                              i + 1, greatest(j * size_y, (j + 1) * size_y) + 0)::bytea)
FROM unnest(ARRAY[2, -2]::float8[]) size_y, dch_cells(ST_MakeEnvelope(0, -3, 2, 3), 'overlap', 1, size_y);

-- A role with no USAGE on PostGIS's schema gets what the owner gets, for every type and function.
BEGIN;
CREATE ROLE regress_dch_writer;
CREATE SCHEMA grid;
ALTER EXTENSION dch SET SCHEMA grid;
REVOKE ALL ON SCHEMA public FROM PUBLIC;
GRANT USAGE ON SCHEMA grid TO regress_dch_writer;
CREATE TABLE grid.answers AS
SELECT call, geom, pg_temp.outcome(call, geom)
FROM calls, (SELECT unnest(ARRAY[curved, linear]) FROM twins
             UNION ALL SELECT unnest(ARRAY['POINT EMPTY', 'POINT(1 2)', 'MULTIPOINT(EMPTY,1 2)', 'TIN(((0 0,4 0,4 3,0 0)))',
                                           ST_Point('NaN', 'NaN')])) shapes (geom);
CREATE TABLE grid.places (geom geometry, points numeric GENERATED ALWAYS AS (grid.dch_count(geom)) STORED);
GRANT ALL ON grid.answers, grid.places TO regress_dch_writer;
SET ROLE regress_dch_writer;
SELECT has_schema_privilege('public', 'USAGE');
SELECT bool_and(pg_temp.outcome(call, geom) IS NOT DISTINCT FROM outcome) FROM grid.answers;
INSERT INTO grid.places VALUES ('POINT EMPTY'), ('MULTIPOINT(EMPTY,1 2)') RETURNING points;
SELECT count(*) FROM grid.dch_points('GEOMETRYCOLLECTION(POINT EMPTY,LINESTRING(0 0,6 3))');
ROLLBACK;

-- Another type called geometry, in dch's schema
\set SHOW_CONTEXT never
\set ON_ERROR_ROLLBACK on
BEGIN;
DROP VIEW calls;
DROP EXTENSION dch;
CREATE SCHEMA grid;
CREATE TABLE grid.geometry (id int);
CREATE EXTENSION dch SCHEMA grid;

-- 0.1.0 binds to it. Calls and the update then fail, whatever it is called by now.
CREATE EXTENSION dch SCHEMA grid VERSION '0.1.0';
SELECT grid.dch_hull(ROW(1)::grid.geometry);
ALTER TABLE grid.geometry RENAME TO other;
ALTER EXTENSION dch UPDATE;

-- Following the first hint binds every function to PostGIS's type, on an update too.
DROP EXTENSION dch;
CREATE EXTENSION dch SCHEMA grid VERSION '0.1.0';
ALTER TABLE grid.other RENAME TO geometry;
ALTER EXTENSION dch UPDATE;
ALTER TABLE grid.geometry RENAME TO other;
ALTER EXTENSION dch UPDATE;
ALTER TABLE grid.other RENAME TO geometry;
SELECT DISTINCT proargtypes[0] = 'public.geometry'::regtype FROM pg_proc
WHERE pronamespace = 'grid'::regnamespace AND proargnames[1] = 'geom';
SELECT grid.dch_count('POLYGON((0 0,4 0,4 3,0 0))');

-- So does another schema.
DROP EXTENSION dch;
CREATE EXTENSION dch;
SELECT dch_count('POLYGON((0 0,4 0,4 3,0 0))');
ROLLBACK;
