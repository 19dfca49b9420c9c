\pset format unaligned
\pset tuples_only on
\pset null NULL

-- A tile of 10 pixels with a buffer of 2, in which (x y) becomes (x, 10 - y).
CREATE FUNCTION pg_temp.tile(geom geometry, clip boolean = true, cover boolean = false) RETURNS text
LANGUAGE sql AS $$
    SELECT ST_AsEWKT(dch_mvt_geom(geom, 'BOX(0 0,10 10)'::box2d, 10, 2, clip, cover) OVER ())
$$;

SELECT name, pg_temp.tile(geom::geometry) FROM (VALUES
    ('point', 'SRID=3857;POINT ZM(1.5 1.5 7 8)'),
    ('point outside', 'POINT(12.1 5)'),
    ('points', 'MULTIPOINT(12 5,30 5,EMPTY,-0.2 9.9)'),
    ('straight line', 'LINESTRING(0 0,1.1 1,1 1.1,2 2,5 5,3 3)'),
    ('line that leaves', 'LINESTRING(5 5,19 5,19 8,5 8)'),
    ('line past a corner', 'LINESTRING(-9 9,1 19)'),
    ('line from afar', 'LINESTRING(-1e308 -1e308,1e308 1e308)'),
    ('collapsed line', 'LINESTRING(1 1,1.2 1.2)'),
    ('one part', 'MULTIPOLYGON(((1 1,3 1,5 1,5 5,1 1)),((50 50,60 50,60 60,50 50)))'),
    ('bow tie', 'POLYGON((0 0,4 4,4 0,0 4,0 0))'),
    ('two arms', 'POLYGON((8 1,20 1,20 9,8 9,8 7,15 7,15 3,8 3,8 1))'),
    ('around the tile', 'POLYGON((-99 -99,99 -99,0 99,-99 -99),(2 2,4 2,4 4,2 2))'),
    ('in a hole', 'POLYGON((-99 -99,99 -99,0 99,-99 -99),(-9 -9,19 -9,19 19,-9 19,-9 -9))'),
    ('tiny', 'POLYGON((1.1 1.1,1.2 1.1,1.2 1.2,1.1 1.1))'),
    ('triangle', 'TRIANGLE((0 0,4 0,4 4,0 0))'),
    ('collection', 'GEOMETRYCOLLECTION(POINT(1 1),POLYGON EMPTY,GEOMETRYCOLLECTION(LINESTRING(0 0,3 1)))'),
    ('empty', 'POLYGON EMPTY')
) AS cases (name, geom);

SELECT pg_temp.tile(ST_MakeLine(ARRAY['POINT(1 1)'::geometry]));
SELECT pg_temp.tile('LINESTRING(5 5,190 5)', clip => false);
SELECT pg_temp.tile('POLYGON((1.1 1.1,1.2 1.1,1.2 1.2,1.1 1.1))', cover => true);

-- The defaults, the types and the directions of rings are those of ST_AsMVTGeom. Some builds of
-- PostGIS lack it, since they have no protobuf.
DO $$
DECLARE
    bounds box2d := 'BOX(0 0,100 100)';
    geom geometry := 'MULTIPOLYGON(((9 9,200 9,200 80,9 80,9 9),(20 20,30 20,30 30,20 20)))';
    ours geometry := (SELECT dch_mvt_geom(geom, bounds) OVER ());
    theirs geometry;
BEGIN
    ASSERT ST_IsPolygonCCW(ours);
    IF postgis_libprotobuf_version() IS NOT NULL THEN
        theirs := ST_AsMVTGeom(geom, bounds);
        ASSERT ST_Equals(ours, theirs) AND GeometryType(ours) = GeometryType(theirs) AND ST_IsPolygonCCW(theirs);
    END IF;
END $$;

-- Neighbours bend together at a T-junction. A row with any NULL gives NULL, and is not checked.
SELECT ST_AsText(dch_mvt_geom(geom::geometry, bounds::geometry, extent, 0, true, cover) OVER ())
FROM (VALUES
    (NULL, 'LINESTRING(0 0,1 1)', 5, false),
    ('POLYGON((0 0,8 0,8 2,0 0))', 'LINESTRING(0 0,10 10)', 10, false),
    ('POINT(1 1)', NULL, 10, false),
    ('POLYGON((0 0,3 0.75,3 5,0 0))', 'LINESTRING(0 10,10 0)', 10, false),
    ('POINT(1 1)', 'LINESTRING(0 0,10 10)', NULL, false),
    ('POINT(1 1)', 'LINESTRING(0 0,10 10)', 10, NULL),
    ('POLYGON((7.1 7.1,7.2 7.1,7.2 7.2,7.1 7.1))', 'LINESTRING(0 0,10 10)', 10, true)
) AS rows (geom, bounds, extent, cover);

-- Each partition is a tile.
SELECT ST_AsText(dch_mvt_geom('POINT(1 1)', ST_MakeEnvelope(0, 0, side, side), extent => 8)
                 OVER (PARTITION BY side))
FROM (VALUES (2), (4)) AS tiles (side) ORDER BY side;

CREATE FUNCTION pg_temp.error(arguments text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    hint text;
BEGIN
    EXECUTE format('SELECT count(g) FROM (SELECT dch_mvt_geom(%s) OVER () AS g
                    FROM generate_series(1, 2) AS n, ST_MakeEnvelope(0, 0, 1, 1) AS box) AS t', arguments);
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN concat_ws(' | ', SQLSTATE, SQLERRM, nullif(hint, ''));
END $$;

SELECT pg_temp.error(arguments) FROM (VALUES
    ($$box, ST_MakeEnvelope(0, 0, n, 1)$$),
    ($$box, box, n$$),
    ($$box, box, 10, n$$),
    ($$box, box, clip_geom => n = 1$$),
    ($$box, 'LINESTRING(0 0,5 0)'$$),
    ($$box, 'POLYGON EMPTY'$$),
    ($$box, ST_MakeEnvelope(0, 0, 'NaN', 1)$$),
    ($$box, ST_MakeEnvelope(0, 0, 1, 'Infinity')$$),
    ($$box, ST_MakeEnvelope(0, 0, 1e308, 1)$$),
    ($$box, 'CIRCULARSTRING(0 0,1 1,2 0)'$$),
    ($$box, box, 0$$),
    ($$box, box, 10, -1$$),
    ($$ST_SetSRID(box, 4326), ST_SetSRID(box, 3857)$$),
    ($$ST_SetSRID(box, 4325 + n), box$$),
    ($$ST_MakePoint(0, 'Infinity'), box$$),
    ($$ST_Collect(box, ST_MakePoint('NaN', 0)), box$$),
    ($$'POINT(1e20 0)', box, clip_geom => false$$),
    ($$'CIRCULARSTRING(0 0,1 1,2 0)', box$$)
) AS cases (arguments);
