\pset format unaligned
\pset tuples_only on

-- Every function that takes a geometry and a grid, as a template: %1$s is the geometry and %2$s the grid.
CREATE TEMPORARY VIEW calls AS
SELECT DISTINCT format('%s(%%1$s, %s%%2$s)%s', proname,
                       concat(CASE proargnames[2] WHEN 'radius' THEN '0, '
                                                  WHEN 'neighbours' THEN '''POINT EMPTY''::geometry, ' END,
                              CASE WHEN 'rule' = ANY (proargnames) THEN '''overlap'', ' END),
                       CASE prokind WHEN 'w' THEN ' OVER ()' END) call
FROM pg_proc WHERE proname LIKE 'dch\_%' AND proargnames[1] = 'geom' AND 'size' = ANY (proargnames);

CREATE FUNCTION pg_temp.outcome(call text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    hint text;
BEGIN
    EXECUTE format('SELECT %s LIMIT 1', call);
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN concat_ws(' | ', SQLSTATE, SQLERRM, nullif(hint, ''));
END $$;

-- One row if all the functions agree
CREATE FUNCTION pg_temp.everywhere(geom text, grid text DEFAULT '1') RETURNS SETOF text LANGUAGE sql
AS $$ SELECT DISTINCT pg_temp.outcome(format(call, geom, grid)) FROM calls ORDER BY 1 $$;

CREATE FUNCTION pg_temp.nested(depth int) RETURNS geometry LANGUAGE plpgsql AS $$
DECLARE
    geom geometry := 'GEOMETRYCOLLECTION(MULTIPOLYGON(((0 0,2 0,0 2,0 0))))';
BEGIN
    FOR k IN 2..depth LOOP
        geom := ST_Collect(ARRAY[geom]);
    END LOOP;
    RETURN geom;
END $$;

CREATE TEMPORARY TABLE deep AS SELECT depth, pg_temp.nested(depth) geom FROM unnest(ARRAY[200, 201, 1000]) depth;
\set box 'ST_MakeEnvelope(0, 0, 3, 3)'
SET statement_timeout = '1s';

-- Grids
SELECT pg_temp.everywhere(:'box', grid) FROM unnest(ARRAY[
    '0', '-1', $$'NaN'$$, $$'Infinity'$$, $$'-Infinity'$$, '0, 1', '30, 0', $$'NaN', 0, 1, 1$$,
    $$0, '-Infinity', 1, 1$$, '1e15, 0, 1, 1', '1e-15']) grid;
SELECT pg_temp.everywhere($$'POLYGON EMPTY'$$, '0');

-- Coordinates
SELECT pg_temp.everywhere(geom) FROM unnest(ARRAY[
    $$ST_MakeEnvelope(0, 0, 'Infinity', 1)$$, $$ST_MakeEnvelope(0, 0, 1, 'NaN')$$,
    $$ST_Point('NaN', 'NaN')$$, $$ST_Collect(ST_Point('NaN', 'NaN'), ST_MakeEnvelope(0, 0, 1, 1))$$,
    'ST_MakeEnvelope(-(2 ^ 48) - 1, 0, 1, 1)', 'ST_MakeEnvelope(0, 0, 1, 1e308)']) geom;
SELECT pg_temp.everywhere('ST_MakeEnvelope(0, 0, 1e12, 1)', '2 ^ -20, 0, 1, 1');

-- A coordinate, an origin and a radius may be 2^48 cells from zero, and no more.
SELECT pg_temp.everywhere('ST_MakeEnvelope(2 ^ 48 - 2, -(2 ^ 48), 2 ^ 48, 2 - 2 ^ 48)');
SELECT pg_temp.everywhere(:'box', grid) FROM unnest(ARRAY['2 ^ 48, -(2 ^ 48), 1, 1', '0, 2 ^ 48 + 1, 1, 1']) grid;
SELECT DISTINCT radius, pg_temp.outcome(format(call, :'box', radius))
FROM unnest(ARRAY['dch_buffer(%s, %s)', 'dch_offset(%s, %s)', $$dch_buffer_cell_count(%s, %s, 'center')$$]) call,
     unnest(ARRAY[-281474976710656, -281474976710657]) radius ORDER BY 1 DESC, 2;

-- A grid line that is not a double is blamed on the argument that it is in.
SELECT pg_temp.outcome(format('dch_snap_among(%s, %s, 2 ^ -20, 0, 1, 1)', geom, neighbours))
FROM (VALUES ('ST_Point(1e12, 0)', :'box'), (:'box', 'ST_Point(1e12, 0)')) t(geom, neighbours);

-- An unclosed ring, which a GeoJSON polygon can be
SELECT pg_temp.everywhere($$ST_GeomFromGeoJSON('{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4]]]}')$$);

-- Types
SELECT pg_temp.everywhere(quote_literal(wkt)) FROM unnest(ARRAY[
    'CIRCULARSTRING(0 0,1 1,2 0)', 'COMPOUNDCURVE((0 0,1 1),CIRCULARSTRING(1 1,2 2,3 1))',
    'MULTICURVE((0 0,1 1),CIRCULARSTRING(0 0,1 1,2 0))',
    'GEOMETRYCOLLECTION(CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0)))',
    'MULTISURFACE(CURVEPOLYGON((0 0,9 0,0 9,0 0),COMPOUNDCURVE((1 1,3 1),CIRCULARSTRING(3 1,2 2,1 1))))']) wkt;
SELECT depth, pg_temp.everywhere(format('(SELECT geom FROM deep WHERE depth = %s)', depth)) FROM deep;

-- dch_snap keeps collections, so its result must be one that PostGIS reads. Only depth counts.
SELECT depth, pg_temp.outcome(format('dch_snap(ST_Collect(ARRAY[g, g])) FROM pg_temp.nested(%s) g', depth - 1))
FROM unnest(ARRAY[197, 198]) depth;

-- The backend still works.
SELECT ST_AsText(dch_hull(:box));
