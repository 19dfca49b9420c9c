\pset format unaligned
\pset tuples_only on

-- A box, on each form of the grid
SELECT ST_AsEWKT(dch_inner(box)), ST_AsText(dch_inner(box, 2, 3)), ST_AsText(dch_inner(box, 0.5, 0.5, 2, 2))
FROM ST_MakeEnvelope(-0.2, -0.2, 4.7, 3.7, 3857) box;
SELECT ST_AsEWKT(dch_outer(box, size => 0.1)) FROM ST_MakeEnvelope(0.1, 0.11, 0.7, 0.29, 4326) box;

-- A sliver
SELECT ST_AsText(dch_inner(sliver)), ST_AsText(dch_outer(sliver))
FROM ST_GeomFromText('POLYGON((0.2 0.2,9.8 0.3,9.8 0.4,0.2 0.2))') sliver;

-- On the grid already: the same region, in normal form
SELECT ST_AsText(dch_inner(geom)), dch_outer(geom) = dch_inner(geom) FROM unnest(ARRAY[
    'POLYGON((4 4,4 2,4 0,0 0,0 4,1 1,4 4))',
    'POLYGON((0 0,8 0,8 8,0 8,0 0),(5 5,6 5,5 6,5 5),(4 0,6 3,2 3,4 0))',
    'MULTIPOLYGON(((2 2,3 2,2 3,2 2)),((0 0,1 0,0 1,0 0)))',
    'POLYGON((0 0,4 4,4 0,0 4,0 0))']::geometry[]) geom;

-- A neck narrower than a cell splits the inner, and such a gap joins the outer.
SELECT ST_AsText(dch_inner('POLYGON((0 0,2 0,2 1.4,4 1.4,4 0,6 0,6 3,4 3,4 1.6,2 1.6,2 3,0 3,0 0))'));
SELECT ST_AsText(dch_outer('MULTIPOLYGON(((0 0,2.4 0,2.4 2,0 2,0 0)),((2.6 0,5 0,5 2,2.6 2,2.6 0)))'));

-- Only a POLYGON gives a POLYGON.
SELECT ST_AsText(dch_inner(wkt::geometry)) FROM unnest(ARRAY[
    'POLYGON EMPTY', 'MULTIPOLYGON EMPTY', 'POINT EMPTY', 'MULTIPOLYGON(((0 0,0.5 0,0 0.5,0 0)))',
    'TIN(((0 0,1 0,0 1,0 0)),((1 1,1 0,0 1,1 1)))',
    'GEOMETRYCOLLECTION(LINESTRING EMPTY,POLYGON((0 0,1.5 0,0 1.5,0 0)))']) wkt;

-- The side holds in doubles: edges through decimal grid points, a vertex that is collinear in
-- decimals alone, and a sliver such as an overlay leaves. Only the sliver has no inner result,
-- and no outer result keeps its side by straying more than three cells.
SELECT ST_Covers(outside, geom), ST_Covers(ST_Buffer(geom, 3 * size), outside),
       CASE WHEN ST_IsEmpty(inside) THEN 'empty' ELSE ST_Covers(geom, inside)::text END
FROM (VALUES ('POLYGON((0 0,0.66 0,0.45 0.35,0 0))'::geometry, 0.1::float8),
             ('POLYGON((0 0,0.45 0,0.39 0.52,0 0))', 0.1),
             ('POLYGON((0 0,0.9 0,0.9 0.3,0.3 0.1,0 0))', 0.1),
             ('POLYGON((95062.1234567 106796.7654321,95077.3234567 106809.5654321,
                        95066.6834567 106800.6054321,95062.1234567 106796.7654321))', 1e-6)) cases (geom, size),
     dch_inner(geom, size) inside, dch_outer(geom, size) outside;

-- Errors
SELECT dch_inner('LINESTRING(0 0,1 1)');
\set VERBOSITY sqlstate
SELECT dch_outer('POINT(0 0)');
SELECT dch_inner('GEOMETRYCOLLECTION(POINT(0 0),POLYGON((0 0,1 0,0 1,0 0)))');
