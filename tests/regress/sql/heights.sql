\pset format unaligned
\pset tuples_only on
\pset null NULL

-- Values are never rounded, and a bridge and the road below it keep their own heights.
SELECT ST_AsText(dch_snap_zm('LINESTRING ZM(0.12 0.11 5 0,10.27 3.33 6 11)', 0.1));
SELECT ST_AsText(dch_snap_zm('MULTILINESTRING Z((0 0 0,10 0 20),(4 -3 7,4 3 7))'));

CREATE TEMPORARY TABLE shapes (id serial, geom geometry);
INSERT INTO shapes (geom) VALUES
    ('SRID=3857;POINT ZM(0.5 -0.5 7.25 8.5)'), ('MULTIPOINT ZM(3.2 1 1 2,EMPTY,0.1 0.1 3 4,-0.1 -0.1 5 6)'),
    -- Lines: one that comes back to a place, a closed one, and two that collapse
    ('LINESTRING ZM(0 0 1 0,5.1 0 2 5,9 4 3 11,5.2 0.1 4 16,5 -4 5 20)'),
    ('LINESTRING ZM(0.1 0 1 0,5 0 2 5,5 5 3 10,0.1 0 1 17)'), ('LINESTRING ZM(0.1 0.1 1 2,0.3 0.2 3 4)'),
    ('MULTILINESTRING ZM((0.1 0.1 1 2,0.3 0.2 3 4),EMPTY,(5 5 5 6,2.2 2 7 8))'),
    -- Polygons: one that is turned round, one with a hole, a bow tie, a spike, and one that collapses
    ('POLYGON ZM((3.3 6.8 1 0,7.9 1.4 2 7,0.2 0.1 3 15,3.3 6.8 1 22))'),
    ('POLYGON ZM((0 0 1 1,9 0 2 2,0 9 3 3,0 0 1 1),(1.1 1 4 4,3 1 5 5,1 3 6 6,1.1 1 4 4))'),
    ('POLYGON ZM((0 0 0 0,4 4 10 2,4 0 1 3,0 4 1 5,0 0 0 0))'),
    ('POLYGON ZM((0 0 1 0,4.2 0 2 1,9 0.1 3 2,4.1 0.1 4 3,0 4 5 4,0 0 1 0))'),
    ('POLYGON ZM((0.2 0.2 1 1,9.8 0.3 2 2,9.8 0.4 3 3,0.2 0.2 1 1))'),
    ('MULTIPOLYGON ZM(((0 0 1 2,4.2 0 3 4,4 3 5 6,0 0 1 2)),((9 9 0 0,9.2 9 0 0,9 9.2 0 0,9 9 0 0)))'),
    ('TRIANGLE ZM((0 0 1 2,4.2 0 3 4,4 3 5 6,0 0 1 2))'),
    ('TIN ZM(((0 0 1 1,4 0 2 2,4 3 3 3,0 0 1 1)),((0 0 1 1,4 3 3 3,0 3 4 4,0 0 1 1)))'),
    -- A roof, and then a wall, which has no area
    ('POLYHEDRALSURFACE ZM(((0 0 9 1,4 0 9 2,0 3 9 3,0 0 9 1)),((0 0 0 4,4 0 0 5,4 0 9 2,0 0 9 1,0 0 0 4)))'),
    -- Curve types without arcs
    ('COMPOUNDCURVE ZM((0 0 1 0,4.2 0 2 4),(4.2 0 2 4,4 3 3 7))'),
    ('CURVEPOLYGON ZM(COMPOUNDCURVE ZM((0 0 1 0,4.2 0 2 4),(4.2 0 2 4,4 3 3 7,0 0 1 0)))'),
    ('MULTICURVE ZM((0 5 1 2,3.1 5 3 4),COMPOUNDCURVE ZM((0 0 1 0,4.2 0 2 4),(4.2 0 2 4,4 3 3 7)))'),
    ('MULTISURFACE ZM(((0 0 1 2,4.2 0 3 4,4 3 5 6,0 0 1 2)))'),
    -- Members attract each other, but keep their own values.
    ('SRID=3857;GEOMETRYCOLLECTION ZM(LINESTRING ZM(0 0 0 0,10 0 20 5),GEOMETRYCOLLECTION ZM(
          GEOMETRYCOLLECTION ZM EMPTY,POINT ZM(4.2 0.4 99 99)),POINT ZM EMPTY)'),
    ('POINT ZM EMPTY'), ('LINESTRING ZM EMPTY'), ('POLYGON ZM EMPTY'), ('MULTIPOINT ZM EMPTY'),
    ('MULTILINESTRING ZM EMPTY'), ('MULTIPOLYGON ZM EMPTY'), ('TIN ZM EMPTY'), ('GEOMETRYCOLLECTION ZM EMPTY');
SELECT ST_AsText(dch_snap_zm(geom)) FROM shapes ORDER BY id;

-- With fewer dimensions, the result is that one with fewer dimensions.
SELECT count(*), bool_and(dch_snap_zm(ST_Force3DZ(geom))::bytea = ST_Force3DZ(snapped)::bytea),
       bool_and(dch_snap_zm(ST_Force3DM(geom))::bytea = ST_Force3DM(snapped)::bytea),
       bool_and(dch_snap_zm(ST_Force2D(geom))::bytea = ST_Force2D(snapped)::bytea)
FROM shapes, dch_snap_zm(geom) snapped;

-- X and Y are those of dch_snap, a second pass changes nothing, and a shape is a layer of one row.
SELECT bool_and(ST_Force2D(snapped)::bytea = dch_snap(geom)::bytea), bool_and(ST_SRID(snapped) = ST_SRID(geom)),
       bool_and(dch_snap_zm(snapped)::bytea = snapped::bytea), bool_and((layer::bytea = snapped::bytea) IS TRUE),
       bool_and(dch_snap_among_zm(geom, geom)::bytea = snapped::bytea)
FROM (SELECT geom, dch_snap_zm(geom) snapped, dch_snap_layer_zm(geom) OVER (PARTITION BY id) layer FROM shapes) results;

-- Grids
SELECT ST_AsText(dch_snap_zm(geom, size_x => 2, size_y => -5)), ST_AsText(dch_snap_layer_zm(geom, 2, -5) OVER ()),
       ST_AsText(dch_snap_among_zm(geom, geom, 2, -5)),
       ST_AsText(dch_snap_zm(geom, 0.5, 1, 2, 5)), ST_AsText(dch_snap_layer_zm(geom, 0.5, 1, 2, 5) OVER ()),
       ST_AsText(dch_snap_among_zm(geom, geom, 0.5, 1, 2, 5))
FROM CAST('LINESTRING M(1 2.5 3,8.9 -9 4)' AS geometry) geom;

-- NaN and infinite values
SELECT ST_AsText(dch_snap_among_zm(ST_MakeLine(ST_MakePoint(0, 0, a, 0), ST_MakePoint(4, 0, b, 8)), 'POINT(1 0)'))
FROM (VALUES ('NaN'::float8, 1::float8), (1, 'Infinity'), ('-Infinity', '-Infinity'), ('-Infinity', 'Infinity')) ends (a, b);
SELECT ST_AsText(dch_snap_zm(ST_MakePoint(0.2, 0.7, 'NaN', 'NaN')));
SELECT ST_AsText(dch_snap_zm(ST_Force3DZ('POLYGON((0.2 0,4 0,0 4,0.2 0))'::geometry, 'NaN')));

-- Each row of a layer keeps its own dimensions and values, beside empty and NULL rows.
CREATE TEMPORARY TABLE layer (id serial, geom geometry);
INSERT INTO layer (geom) VALUES
    (NULL), ('LINESTRING(2 -3,2 3)'), ('GEOMETRYCOLLECTION M(POINT M(6.1 0 3),POINT M EMPTY)'),
    ('LINESTRING Z(0 0 0,10 0 20)'), (NULL), ('POINT ZM EMPTY'), ('POLYGON ZM((8 -2 0 0,12 -2 1 1,8 2 4 8,8 -2 0 0))');
SELECT ST_AsText(snapped), snapped::bytea = dch_snap_among_zm(geom, others)::bytea
FROM (SELECT *, dch_snap_layer_zm(geom) OVER () snapped, ST_Collect(ST_Force2D(geom)) OVER () others FROM layer) results
ORDER BY id;

-- Columns are updated in place, whatever collapses.
CREATE TEMPORARY TABLE roads (id serial, z geometry(LineStringZ, 3857), m geometry(MultiPolygonM, 3857),
                              zm geometry(MultiLineStringZM, 3857));
INSERT INTO roads (z, m, zm) VALUES
    ('LINESTRING Z(0.2 0 0,9.9 0 1.5)', 'MULTIPOLYGON M(((0 0 1,8 0 9,0 4.2 3,0 0 1)))', 'MULTILINESTRING ZM((0 0 0 0,8 0 2 4))'),
    ('LINESTRING Z(0 5 1,0.2 5 2)', 'MULTIPOLYGON M(((2 0 7,2.2 0 7,2 0.2 7,2 0 7)))', 'MULTILINESTRING ZM((2 0.1 9 9,2.1 0 9 9))');
UPDATE roads SET z = dch_snap_zm(z), m = dch_snap_among_zm(m, (SELECT ST_Collect(m) FROM roads)), zm = layer.geom
FROM (SELECT id, dch_snap_layer_zm(zm) OVER () geom FROM roads) layer WHERE layer.id = roads.id;
SELECT ST_AsText(z), ST_AsText(m), ST_AsText(zm) FROM roads ORDER BY id;

-- A long track crosses itself hundreds of times, and its measure still never falls.
SELECT count(*) > 2500, bool_and(m >= before), min(m), max(m)
FROM (SELECT ST_M(geom) m, lag(ST_M(geom)) OVER (ORDER BY path) before
      FROM ST_DumpPoints((SELECT dch_snap_zm(ST_MakeLine(ST_MakePointM(90 * sin(k / 7.0), 90 * sin(k / 9.7), k) ORDER BY k), 0.1)
                          FROM generate_series(1, 2000) k))) measures;

-- Errors are those of the plain functions.
SELECT dch_snap_zm(NULL), dch_snap_among_zm('POINT Z(0 0 1)', NULL), dch_snap_layer_zm('POINT Z(0 0 1)', NULL) OVER ();
SELECT dch_snap_zm('POINT Z(0 0 1)', 0);
SELECT dch_snap_zm(ST_MakePoint('NaN', 'NaN', 1));
SELECT dch_snap_zm('CIRCULARSTRING Z(0 0 1,1 1 1,2 0 1)');
SELECT dch_snap_among_zm('POINT Z(0 0 1)', 'POINT Z(1e20 0 1)');
SELECT dch_snap_layer_zm('POINT Z(0 0 1)', size) OVER () FROM generate_series(1, 2) size;
SELECT dch_snap_layer_zm(ST_PointZ(0, 0, 1, srid)) OVER () FROM unnest(ARRAY[3857, 4326]) srid;
WITH RECURSIVE nested (depth, geom) AS (
    SELECT 1, 'GEOMETRYCOLLECTION Z(POINT Z(0 0 1))'::geometry
    UNION ALL SELECT depth + 1, ST_Collect(ARRAY[geom]) FROM nested WHERE depth < 198)
SELECT dch_snap_zm(geom) FROM nested WHERE depth = 198;
CREATE OPERATOR pg_temp.### (FUNCTION = dch_snap_layer_zm, LEFTARG = geometry, RIGHTARG = float8);
SELECT 'POINT Z(0.2 0.7 1)'::geometry OPERATOR(pg_temp.###) 1;
