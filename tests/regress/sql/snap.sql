\pset format unaligned
\pset tuples_only on
\pset null NULL

CREATE TEMPORARY TABLE shapes (id serial, geom geometry);
INSERT INTO shapes (geom) VALUES
    -- Polygons that move, stay and collapse
    ('POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))'), ('POLYGON((1 0,0 6,1 3,1 0))'),
    ('POLYGON((0.2 0.2,9.8 0.3,9.8 0.4,0.2 0.2))'),
    -- A magnet, two pins that are passed, and one that bends the edge
    ('MULTILINESTRING((0 0,10 1),(4.2 0.4,4.2 3))'), ('MULTILINESTRING((0 0,10 1),(4 0,4 -3))'),
    ('MULTILINESTRING((0 0.4,10 0.9),(3 1,3 5))'), ('MULTILINESTRING((0 -0.4,10 0.6),(2 0,2 5))'),
    -- Types
    ('SRID=3857;POINT ZM (0.5 -0.5 7 8)'), ('MULTIPOINT(3.2 1,EMPTY,0.1 0.1,-0.1 -0.1)'),
    ('LINESTRING(4.1 4,0 0,0 4,4 0.1)'), ('LINESTRING(0.1 0.1,0.3 0.2)'),
    ('MULTILINESTRING((0.1 0.1,0.3 0.2),EMPTY,(5 5,2.2 2))'), ('MULTILINESTRING((0.1 0.1,0.3 0.2))'),
    ('POLYGON((0 0,4 4,4 0,0 4,0 0))'), ('MULTIPOLYGON(((0 0,4.2 0,4 3,0 0)))'),
    ('MULTIPOLYGON(((0 0,0.2 0,0.2 0.3,0 0)))'), ('TRIANGLE((0 0,4.2 0,4 3,0 0))'),
    ('TIN(((0 0,4 0,4 3,0 0)),((0 0,4 3,0 3,0 0)))'),
    ('POINT EMPTY'), ('LINESTRING EMPTY'), ('POLYGON EMPTY'), ('MULTIPOINT EMPTY'), ('MULTILINESTRING EMPTY'),
    ('MULTIPOLYGON EMPTY'), ('SRID=3857;GEOMETRYCOLLECTION EMPTY'),
    -- Members stay apart and in order, and attract each other.
    ('SRID=3857;GEOMETRYCOLLECTION(LINESTRING(0 0,10 1),GEOMETRYCOLLECTION(GEOMETRYCOLLECTION EMPTY,
                                   POINT(4.2 0.4),POLYGON((20 0,20.2 0,20 0.2,20 0))),POINT EMPTY)'),
    ('GEOMETRYCOLLECTION(POLYGON((0 0,2.2 0,0 2,0 0)),POLYGON((2.2 0,2 2,0 2,2.2 0)))');
SELECT ST_AsEWKT(dch_snap(geom)) FROM shapes ORDER BY id;

-- A second pass changes nothing, and a shape is a layer of one row.
SELECT bool_and(dch_snap(snapped)::bytea = snapped::bytea), bool_and((layer::bytea = snapped::bytea) IS TRUE),
       bool_and(dch_snap_among(geom, geom)::bytea = snapped::bytea)
FROM (SELECT geom, dch_snap(geom) snapped, dch_snap_layer(geom) OVER (PARTITION BY id) layer FROM shapes) results;

-- Grids
SELECT ST_AsText(dch_snap('POINT(1.005 -1.005)', size => 0.01));
SELECT ST_AsText(dch_snap(geom, 2, -5)), ST_AsText(dch_snap_layer(geom, 2, -5) OVER ()),
       ST_AsText(dch_snap_among(geom, geom, 2, -5)),
       ST_AsText(dch_snap(geom, 0.5, 1, 2, 5)), ST_AsText(dch_snap_layer(geom, 0.5, 1, 2, 5) OVER ()),
       ST_AsText(dch_snap_among(geom, geom, 0.5, 1, 2, 5))
FROM CAST('LINESTRING(1 2.5,8.9 -9)' AS geometry) geom;

-- The last row's vertex draws in the border of the first two, unless the row is left out.
CREATE TEMPORARY TABLE parcels (id int, geom geometry);
INSERT INTO parcels VALUES
    (1, 'POLYGON((0 0,10 1,0 5,0 0))'), (2, NULL), (3, 'POLYGON((0 0,10 -5,10 1,0 0))'), (4, 'POINT EMPTY'),
    (5, 'POINT(4.2 0.4)');
SELECT id, ST_AsText(dch_snap_layer(geom) OVER ()), ST_AsText(dch_snap_layer(geom, nullif(id / 5, 1) + 1) OVER ())
FROM parcels ORDER BY id;
SELECT ST_AsText(dch_snap_among(geom, 'POINT(4.2 0.4)')), ST_AsText(dch_snap_among(geom, 'POINT EMPTY')),
       dch_snap_among(geom, NULL)
FROM parcels WHERE id = 1;

-- Empty neighbours need no SRID, so they can stand in for a NULL.
SELECT ST_AsEWKT(dch_snap_among('SRID=3857;POINT(0.7 1)', 'GEOMETRYCOLLECTION EMPTY'));

-- No rows, and only NULL ones. A NULL row's grid is not looked at.
SELECT count(dch_snap_layer) FROM (SELECT dch_snap_layer(geom) OVER () FROM parcels WHERE id < 0) none;
SELECT dch_snap_layer(NULL::geometry, k) OVER (), dch_snap_layer('POINT(1 1)', NULL) OVER ()
FROM generate_series(0, 1) k;

-- Overlapping rows of several types, too many for work_mem
CREATE TEMPORARY TABLE layer AS
SELECT id, CASE id % 4 WHEN 0 THEN ST_Buffer(place, 2.3, 2) WHEN 1 THEN line WHEN 2 THEN ST_Collect(place, line)
                       ELSE CASE WHEN id % 3 > 0 THEN place END END geom
FROM generate_series(1, 800) id, ST_Point(id * 7919 % 601 / 7.0, id * 104729 % 409 / 4.0) place,
     ST_MakeLine(place, ST_Translate(place, 6.1, id % 7 - 3)) line;
CREATE INDEX ON layer USING gist (geom);
CREATE TEMPORARY TABLE answers AS
SELECT id, dch_snap_among(geom, (SELECT ST_Collect(near.geom) FROM layer near
                                 WHERE near.geom && ST_Expand(layer.geom, 1)))::bytea answer
FROM layer;
SELECT count(answer), count(*) FILTER (WHERE answer <> dch_snap(geom)::bytea) > 100 FROM layer JOIN answers USING (id);

-- Neither order nor frame matters, nor another function that reads the same window.
SET work_mem = '64kB';
SELECT format('SELECT bool_and(snapped::bytea IS NOT DISTINCT FROM answer), count(other) > 0
               FROM (SELECT id, dch_snap_layer(geom, id / id) OVER w snapped, lag(id) OVER w + sum(id) OVER w other
                     FROM layer WINDOW w AS (%s)) results JOIN answers USING (id)', definition)
FROM unnest(ARRAY['', 'ORDER BY id DESC', 'ORDER BY md5(id::text) ROWS CURRENT ROW',
                  'ORDER BY id % 9 GROUPS BETWEEN 1 FOLLOWING AND 2 FOLLOWING EXCLUDE TIES']) definition \gexec
RESET work_mem;

-- Each partition has its own grid and SRID, and is the layer that a collection of its rows is.
SELECT count(*) FILTER (WHERE together::bytea = dch_snap(rows, 1 + part)::bytea)
FROM (SELECT part, ST_Collect(ST_ForceCollection(geom) ORDER BY id) rows, ST_Collect(snapped ORDER BY id) together
      FROM (SELECT *, dch_snap_layer(ST_ForceCollection(geom), 1 + part) OVER (PARTITION BY part) snapped
            FROM (SELECT id, id % 3 part, ST_SetSRID(geom, 32601 + id % 3) geom FROM layer) parts) results
      GROUP BY part) partitions;

-- A scan that is left part way and started again, and a partition that the executor skips the end of
SELECT size, (SELECT ST_AsText(dch_snap_layer(geom, size) OVER (ORDER BY id)) FROM parcels LIMIT 1)
FROM unnest(ARRAY[1, 5, NULL, 1]) size;
SELECT id, ST_AsText(snapped)
FROM (SELECT id, dch_snap_layer(geom) OVER w snapped, row_number() OVER w place FROM parcels
      WINDOW w AS (PARTITION BY id % 3 = 0 ORDER BY id)) results
WHERE place <= 1 ORDER BY id;

-- Errors of these functions alone. errors.sql has those that all share.
CREATE FUNCTION pg_temp.refusal(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    hint text;
BEGIN
    EXECUTE 'SELECT ' || query;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN concat_ws(' | ', SQLSTATE, SQLERRM, nullif(hint, ''));
END $$;

SELECT pg_temp.refusal(format('dch_snap_layer(%s) OVER () FROM parcels', arguments)) FROM unnest(ARRAY[
    'ST_SetSRID(geom, id / 5 * 3857)', 'geom, id', 'geom, id, 1', 'geom, 1, 2 - id', 'geom, id, 0, 1, 1',
    'geom, 0, id / 10.0, 1, 1', 'geom, 1 - id / 5', $$CASE id WHEN 5 THEN ST_Point('NaN', 1) ELSE geom END$$,
    $$CASE id WHEN 5 THEN 'CIRCULARSTRING(0 0,1 1,2 0)' ELSE geom END$$]) arguments;

-- The error names the argument that is at fault.
SELECT pg_temp.refusal(format('dch_snap_among(%L, %s)', geom, neighbours))
FROM unnest(ARRAY['POINT(1 1)', 'GEOMETRYCOLLECTION(POINT(1 1))']) geom, unnest(ARRAY[
    $$'SRID=3857;POINT(1 1)'$$, $$ST_Point('Infinity', 1)$$, $$ST_Point('NaN', 'NaN')$$, 'ST_Point(1e15, 1)',
    $$'CIRCULARSTRING(0 0,1 1,2 0)'$$,
    $$ST_GeomFromGeoJSON('{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4]]],
                           "crs":{"type":"name","properties":{"name":"none"}}}')$$]) neighbours;
