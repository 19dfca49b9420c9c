-- Each hint is printed, and then followed.
\pset format unaligned
\pset tuples_only on

CREATE FUNCTION pg_temp.hint(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    hint text;
BEGIN
    EXECUTE 'SELECT ' || query;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN hint;
END $$;

-- Parts that overlap, of every type with area that a collection can hold, and a line and a point
CREATE TEMPORARY TABLE mixed AS SELECT 'GEOMETRYCOLLECTION(
    MULTIPOLYGON(((0 0,10 0,10 10,0 10,0 0)),((5 5,15 5,15 15,5 15,5 5))),
    TRIANGLE((20 0,24 0,24 3,20 0)), TIN(((30 0,34 0,34 3,30 0))), POLYHEDRALSURFACE(((40 0,44 0,44 3,40 0))),
    CURVEPOLYGON(COMPOUNDCURVE((50 0,54 0),(54 0,54 3,50 0))), MULTISURFACE(((60 0,64 0,64 3,60 0))),
    POLYGON((70 0,74 4,74 0,70 4,70 0)), LINESTRING(0 0,0 -6), POINT(80 0))'::geometry geom;

-- Too many crossings in one ring, or in one line
CREATE TEMPORARY TABLE tangle AS
SELECT ST_MakePolygon(ST_MakeLine(ST_Point(1e6 * cos(k % 30000 * 2.4), 1e6 * sin(k % 30000 * 2.4)) ORDER BY k)) geom
FROM generate_series(0, 30000) k;
SELECT DISTINCT pg_temp.hint(call || ' FROM tangle')
FROM unnest(ARRAY['dch_inner(geom)', 'dch_snap(ST_Boundary(geom))', 'dch_snap_layer(geom) OVER ()',
                  $$dch_snap_among('LINESTRING(-1e6 -1e6,1e6 1e6)', geom)$$]) call;
SELECT dch_count(ST_Simplify(geom, 1.9e6, true)) > 0 FROM tangle;

-- Too many crossings between parts, or between rows
CREATE TEMPORARY TABLE chords AS
SELECT ST_MakeLine(ST_Point(1e6 * cos(k * 2.4), 1e6 * sin(k * 2.4)), ST_Point(1e6 * cos(k * 2.4 + 2.4), 1e6 * sin(k * 2.4 + 2.4))) geom
FROM generate_series(1, 30000) k;
SELECT pg_temp.hint('dch_snap_layer(geom) OVER () FROM chords');
SELECT pg_temp.hint('dch_snap_layer_zm(ST_Force3D(geom)) OVER () FROM chords');
SELECT pg_temp.hint('dch_snap(ST_Collect(geom)) FROM chords');
SELECT count(dch_snap(geom)) FROM (SELECT (ST_Dump(ST_ForceSFS(ST_Collect(geom)))).geom FROM chords) parts;
CREATE TEMPORARY VIEW parts AS SELECT (ST_Dump(ST_ForceSFS(geom))).geom FROM mixed;
SELECT ARRAY(SELECT DISTINCT (j, i) FROM parts, dch_points(parts.geom) ORDER BY 1)
       = ARRAY(SELECT (j, i) FROM mixed, dch_points(mixed.geom));
SELECT rule, ARRAY(SELECT DISTINCT (j, i) FROM parts, dch_cells(parts.geom, rule) ORDER BY 1)
             = ARRAY(SELECT (j, i) FROM mixed, dch_cells(mixed.geom, rule))
FROM unnest(ARRAY['center', 'overlap']) rule;

-- The two squares share 25 cells.
SELECT sum(dch_cell_count(geom, 'center')) - (SELECT dch_cell_count(geom, 'center') FROM mixed) FROM parts;

-- Points or lines among polygons. The area is 175 + 5 * 6 + 8.
SELECT pg_temp.hint('dch_outer(geom) FROM mixed');
SELECT ST_Area(dch_inner(polygons)), ST_Area(dch_outer(polygons))
FROM mixed, ST_CollectionExtract(ST_ForceSFS(geom), 3) polygons;

-- The same for a negative radius. Only the squares have room: 6 * 6 cells each, less the one they share.
SELECT DISTINCT pg_temp.hint(call || ' FROM mixed')
FROM unnest(ARRAY['dch_offset(geom, -2)', 'dch_buffer(geom, -2)', $$dch_buffer_cells(geom, -2, 'inside')$$]) call;
SELECT dch_buffer_cell_count(ST_CollectionExtract(ST_ForceSFS(geom), 3), -2, 'inside') FROM mixed;

-- The overlap cells of a shrunken polygon. The square from 1.7 to 8.3 overlaps 8 * 8 cells, and holds 6 * 6 centres.
\set square 'ST_MakeEnvelope(0, 0, 10, 10)'
SELECT pg_temp.hint(format('dch_buffer_cell_count(%L, -1.7, ''overlap'')', :square));
SELECT dch_buffer_cell_count(:square, -1.7, 'center'), dch_cell_count(dch_offset(:square, -1.7), 'overlap');

-- The inside cells of a grown line that bends. Each cell that the advice gives has all its corners near enough.
\set bend '''LINESTRING(0.2 0.1,10.3 0.4,9.9 10)''::geometry'
SELECT pg_temp.hint(format('dch_buffer_cell_count(%L, 4, ''inside'')', :bend));
SELECT count(*) > 0, bool_and(ST_DWithin(:bend, corner.geom, 4))
FROM dch_buffer_cells(:bend, 4 - sqrt(2) / 2, 'center') cell, ST_DumpPoints(cell.geom) corner;

-- An arc. The disk has 81 points; chords miss the 8 on its circle that are not their ends.
\set disk '''CURVEPOLYGON(CIRCULARSTRING(-5 0,5 0,-5 0))''::geometry'
SELECT pg_temp.hint(format('dch_count(%L)', :disk));
SELECT dch_count(ST_CurveToLine(:disk), 0.1, 0.1) < dch_count(dch_buffer(ST_Point(0, 0), 5, 0.1), 0.1),
       dch_count(ST_SnapToGrid(ST_CurveToLine(:disk), 2 ^ -30));

-- Deep nesting
CREATE TEMPORARY TABLE deep AS
WITH RECURSIVE nested (depth, geom) AS (
    SELECT 1, geom FROM mixed UNION ALL SELECT depth + 1, ST_Collect(ARRAY[geom]) FROM nested WHERE depth < 300)
SELECT geom FROM nested WHERE depth = 300;
SELECT pg_temp.hint('dch_count(geom) FROM deep');
SELECT ARRAY(SELECT dch_points(ST_CollectionHomogenize(ST_ForceSFS(geom))) FROM deep)
       = ARRAY(SELECT dch_points(geom) FROM mixed);

-- An unclosed ring
\set open 'ST_GeomFromGeoJSON(''{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4]]]}'')'
SELECT pg_temp.hint(format('dch_count(%s)', :'open'));
SELECT dch_count(ST_MakePolygon(ST_AddPoint(ring, ST_StartPoint(ring)))) FROM ST_ExteriorRing(:open) ring;

-- The other hints ask for another grid, and the answer is that grid's.
SELECT pg_temp.hint('dch_count(ST_MakeEnvelope(0, 0, 3, 3), 1e-15)'),
       dch_count(ST_MakeEnvelope(0, 0, 3, 3), 1e-9) = 3000000001::numeric * 3000000001;
SELECT pg_temp.hint('dch_count(ST_MakeEnvelope(0, 0, 30, 3), 1e15, 0, 1, 1)'),
       dch_count(ST_MakeEnvelope(0, 0, 30, 3), 1e15, 0, 10, 1) = 4 * 4,
       dch_count(ST_MakeEnvelope(0, 0, 30, 3), 0, 0, 1, 1) = 31 * 4;
SELECT pg_temp.hint('dch_count(ST_MakeEnvelope(0, 0, 1e12, 1), 2 ^ -20, 0, 1, 1)'),
       dch_count(ST_MakeEnvelope(0, 0, 1e12, 1), 0.5, 0, 1, 1) = 2e12;
SELECT pg_temp.hint('dch_buffer(ST_Point(0, 0), 5e11)'), pg_temp.hint('dch_buffer(ST_Point(0, 0), 5e15)'),
       dch_count(dch_buffer(ST_Point(0, 0), 5e11, 1e11), 1e11) = 81,
       dch_count(dch_buffer(ST_Point(0, 0), 5e15, 1e15), 1e15) = 81;
