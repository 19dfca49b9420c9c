\pset format unaligned
\pset tuples_only on

-- A whole cell, and the halves beside it, in each form of the grid
SELECT i, j, ST_AsEWKT(ST_Normalize(geom)) FROM dch_cut('SRID=3857;POLYGON Z((0 0 7,2 0 7,0 2 7,0 0 7))');
SELECT i, j, ST_AsText(ST_Normalize(geom)) FROM dch_cut('POLYGON((0 0,0.6 0,0 0.2,0 0))', 0.3, -0.1);
SELECT i, j, ST_AsText(ST_Normalize(geom)) FROM dch_cut(ST_MakeEnvelope(0, 0, 4, 1), 1, 5, 10, 10);

-- A piece may have parts, or holes.
SELECT ST_AsText(ST_Normalize(geom)) FROM dch_cut('POLYGON((0 0,4 4,4 0,0 4,0 0))', size => 10);
SELECT ST_AsText(ST_Normalize(geom)) FROM dch_cut('POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,2 1,1 2,1 1))', 9);

SELECT count(*) FROM unnest(ARRAY[NULL, 'POLYGON EMPTY', 'GEOMETRYCOLLECTION(POINT EMPTY)',
                                  'POLYGON((0 0,3 3,1 1,0 0))']::geometry[]) shape, dch_cut(shape);

-- Each shape beside its region as a valid geometry
CREATE TEMPORARY TABLE shapes (shape geometry, region geometry);
INSERT INTO shapes VALUES
    ('POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))', 'POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))'),
    ('POLYGON((0 0,5 5,5 0,0 5,0 0))', 'MULTIPOLYGON(((0 0,2.5 2.5,0 5,0 0)),((5 0,5 5,2.5 2.5,5 0)))'),
    ('POLYGON((0 0,3 0,9 0.5,3 0,0 3,0 0))', 'POLYGON((0 0,3 0,0 3,0 0))'),
    ('POLYGON((0 0,3 0,3 3,0 3,0 0),(1.5 1.5,4 1.5,4 2.5,1.5 2.5,1.5 1.5))',
     'MULTIPOLYGON(((0 0,3 0,3 1.5,1.5 1.5,1.5 2.5,3 2.5,3 3,0 3,0 0)),((3 1.5,4 1.5,4 2.5,3 2.5,3 1.5)))'),
    ('MULTIPOLYGON(((0 0,2.5 0,2.5 2.5,0 2.5,0 0)),((1.5 1.5,4 1.5,4 4,1.5 4,1.5 1.5)))',
     'POLYGON((0 0,2.5 0,2.5 1.5,4 1.5,4 4,1.5 4,1.5 2.5,0 2.5,0 0))'),
    ('TRIANGLE((0 0,4 0,4 3,0 0))', 'POLYGON((0 0,4 0,4 3,0 0))'),
    ('TIN(((0 0,3.5 0,3.5 2.1,0 0)),((0 0,3.5 2.1,0 2.1,0 0)))', ST_MakeEnvelope(0, 0, 3.5, 2.1)),
    ('POLYHEDRALSURFACE Z(((0 0 0,2.5 0 0,0 2.5 0,0 0 0)),((0 0 0,2.5 0 0,0 0 1,0 0 0)),((2.5 0 0,0 2.5 0,0 0 1,2.5 0 0)))',
     'POLYGON((0 0,2.5 0,0 2.5,0 0))'),
    ('GEOMETRYCOLLECTION(POLYGON EMPTY,GEOMETRYCOLLECTION(CURVEPOLYGON((0 0,4 0,4 3,0 0))))',
     'POLYGON((0 0,4 0,4 3,0 0))');

-- Pieces are valid, in their cells and in order, and are what ST_Intersection cuts from the region.
SELECT size_x, size_y, bool_and(ST_IsValid(piece.geom) AND ST_Covers(cell.geom, piece.geom)),
       bool_and(piece.n = cell.n AND (share < 1 OR piece.geom::bytea = cell.geom::bytea)),
       max(abs(ST_Area(piece.geom) / ST_Area(cell.geom) - share)) < 1e-9,
       max(ST_Area(ST_SymDifference(piece.geom, ST_CollectionExtract(ST_Intersection(region, cell.geom), 3), 1e-12))) < 1e-9,
       count(*) = count(piece.geom)
FROM shapes, (VALUES (1, 1), (0.3, -0.7), (2, 0.25)) grids (size_x, size_y),
     LATERAL (SELECT *, row_number() OVER () n FROM dch_cell_shares(shape, size_x, size_y) WHERE share > 1e-12) cell
     LEFT JOIN LATERAL (SELECT *, row_number() OVER () n FROM dch_cut(shape, size_x, size_y)
                        WHERE ST_Area(geom) > 1e-12 * abs(size_x * size_y)) piece USING (i, j)
GROUP BY size_x, size_y ORDER BY size_x;

-- A pile, whose hidden crossings are past the limit
SELECT abs(sum(ST_Area(geom)) / 100 / (SELECT sum(share) FROM dch_cell_shares(pile, 10)) - 1) < 1e-9,
       bool_and(ST_IsValid(geom))
FROM (SELECT ST_Collect(ST_Buffer(ST_Point(9 * sin(k), 9 * cos(k * 1.7)), 20, 2)) pile
      FROM generate_series(1, 1500) k) pile, dch_cut(pile, 10)
GROUP BY pile;

-- Rows are made as they are asked for.
SELECT i, j, ST_AsText(ST_Normalize(geom))
FROM (SELECT (dch_cut(ST_MakeEnvelope(0.5, 0.5, 1e12, 1e12))).* LIMIT 2) first;

\set VERBOSITY sqlstate
SELECT dch_cut('LINESTRING(0 0,3 1)');
SELECT dch_cut('GEOMETRYCOLLECTION(POLYGON((0 0,4 0,4 3,0 0)),POINT(1 1))');
SELECT dch_cut(ST_MakeEnvelope(0, 0, 1, 'Infinity'));
SELECT dch_cut(ST_MakeEnvelope(0, 0, 1, 1), 0);
SELECT dch_cut(ST_MakeEnvelope(0, 0, 1, 1e30));
SELECT dch_cut('CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))');
