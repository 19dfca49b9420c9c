\pset format unaligned
\pset tuples_only on

-- Worked examples
SELECT ST_AsText(dch_hull('POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))'));
SELECT ST_AsText(dch_hull('POLYGON((1 0,0 6,1 3,1 0))'));
SELECT ST_AsText(dch_hull('POLYGON((0.2 0.2,0.8 0.2,0.5 0.9,0.2 0.2))'));
SELECT ST_AsText(dch_hull('POLYGON((0 0,4 0,4 3,0 0))'));
SELECT ST_AsText(dch_hull('POLYGON((0.1 0.1,0.7 0.1,0.7 0.3,0.1 0.3,0.1 0.1))', 0.1), 20);
SELECT ST_AsText(dch_hull('POLYGON((10 20,70 50,10 50,10 20))', size => 30));
SELECT ST_AsText(dch_hull('POLYGON((0.5 0.5,6.5 0.5,6.5 2.5,2.5 2.5,2.5 6.5,0.5 6.5,0.5 0.5))'));
SELECT ST_AsText(dch_hull('POLYGON((0 0,4 4,4 0,0 4,0 0))'));
SELECT ST_AsText(dch_hull('LINESTRING(0 0,6 3,0 3,3 0)'));

-- The other forms of the grid, and a grid that changes from row to row
SELECT ST_AsText(dch_hull(ST_MakeEnvelope(1, 1, 9, 9), size_x => 2, size_y => 3));
SELECT ST_AsText(dch_hull(ST_MakeEnvelope(1, 1, 9, 9),
                          origin_x => 0.5, origin_y => -1, size_x => 2, size_y => 3));
SELECT ST_AsText(dch_hull('LINESTRING(1 0,9 0)', size)) FROM unnest(ARRAY[2, 2, 4, 5]) size;

-- Every type. The SRID stays, and Z and M go.
SELECT ST_AsEWKT(dch_hull(wkt::geometry)) FROM unnest(ARRAY[
    'SRID=3857;POINT ZM (1 2 3 4)',
    'LINESTRING M (6.5 6.5 9,0.5 0.5 9)',
    'MULTIPOINT Z (0 0 1,2.5 9 1,3 0 1,0 3 1)',
    'MULTILINESTRING((0 0,1.5 0),(0 0.5,0 2.5))',
    'POLYGON((-0.5 -0.5,3.5 -0.5,3.5 3.5,-0.5 3.5,-0.5 -0.5),(-0.2 -0.2,3.2 -0.2,3.2 1.5,-0.2 1.5,-0.2 -0.2))',
    'MULTIPOLYGON(((0 0,1 0,0 1,0 0)),EMPTY,((5 5,6 5,5 6,5 5)))',
    'SRID=4326;GEOMETRYCOLLECTION(POINT EMPTY,POINT(9 0),GEOMETRYCOLLECTION(LINESTRING(0 0,2 2)))',
    'TRIANGLE((0 0,0 2.5,2.5 0,0 0))',
    'TIN Z (((0 0 0,0 1 0,1 0 0,0 0 0)),((1 1 5,0 1 0,1 0 0,1 1 5)))',
    'POLYHEDRALSURFACE Z (((0 0 0,0 0 1,2 0 1,2 0 0,0 0 0)),((0 0 0,0 2 0,2 0 0,0 0 0)))']) wkt;
SELECT DISTINCT ST_AsEWKT(dch_hull(('SRID=4326;' || type || ' EMPTY')::geometry))
FROM unnest(ARRAY['POINT', 'LINESTRING', 'POLYGON', 'MULTIPOINT', 'MULTILINESTRING', 'MULTIPOLYGON',
                  'GEOMETRYCOLLECTION', 'TRIANGLE', 'TIN', 'POLYHEDRALSURFACE']) type;
SELECT dch_hull(NULL) IS NULL, dch_hull('POINT(0 0)', NULL) IS NULL;

-- A line of one vertex, and more parts than fit on the stack
SELECT ST_AsText(dch_hull(ST_MakeLine(ARRAY[ST_Point(1, 2)])));
SELECT ST_AsText(dch_hull(ST_Collect(ST_Point(k % 10, k / 10)))) FROM generate_series(0, 99) k;

-- Rounded axes give the nearest double, and never -0. Exact axes tolerate nothing.
SELECT ST_X(point) = 0.3, ST_Y(point)::text FROM dch_hull(ST_Point(0.1::float8 + 0.2, -1e-20), 0.1) point;
SELECT ST_AsText(dch_hull(ST_MakeEnvelope(5e-324, -5e-324, 2 - 2 ^ -52, 1)));

-- The largest coordinates
SELECT ST_AsBinary(dch_hull(square)) = ST_AsBinary(ST_Reverse(square))
FROM ST_MakeEnvelope(-(2 ^ 48), -(2 ^ 48), 2 ^ 48, 2 ^ 48) square;

-- Against PostGIS, point by point
SELECT count(*), bool_and(ST_Equals(dch_hull(shape), hull))
FROM generate_series(1, 40) k,
     ST_Buffer(ST_MakeLine(ARRAY[ST_Point(k * 0.37, 0), ST_Point(3, k * 0.21), ST_Point(9, 7)]),
               0.8 + k / 30.0) shape,
     LATERAL (SELECT ST_ConvexHull(ST_Collect(ST_Point(i, j))) hull
              FROM generate_series(-4, 19) i, generate_series(-4, 12) j
              WHERE ST_Intersects(shape, ST_Point(i, j))) slow;
