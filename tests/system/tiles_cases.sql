-- Single cases of dch_mvt_geom. Shapes and answers are written in pixels, on a tile from 0 to 10 with a buffer of 2.

CREATE FUNCTION small_tile(pixels geometry, cover bool) RETURNS geometry LANGUAGE sql
RETURN (SELECT dch_mvt_geom(ST_Scale(pixels, 1, -1), ST_MakeEnvelope(0, -10, 10, 0), 10, 2, true, cover) OVER ());

CREATE TABLE cases (name text, pixels geometry, expected geometry);
INSERT INTO cases VALUES
    ('a polygon that holds the tile', 'POLYGON((-90 -50,70 -60,5 99,-90 -50))', ST_MakeEnvelope(-2, -2, 12, 12)),
    ('a hole that holds the tile',
     'POLYGON((-99 -99,99 -99,99 99,-99 99,-99 -99),(-50 -40,50 -30,5 60,-50 -40))', NULL),
    ('an island in that hole',
     'MULTIPOLYGON(((-99 -99,99 -99,99 99,-99 99,-99 -99),(-50 -40,50 -30,5 60,-50 -40)),((1 1,4 1,1 4,1 1)))',
     'POLYGON((1 1,4 1,1 4,1 1))'),
    ('a bay that holds the tile', 'POLYGON((-9 -9,20 -9,20 -5,-5 -5,-5 15,20 15,20 20,-9 20,-9 -9))', NULL),
    ('a ring that winds twice around the tile',
     'POLYGON((-9 -9,20 -9,20 20,-9 20,-8 -8,19 -8,19 19,-8 19,-9 -9))', NULL),
    ('two parts that each hold the tile',
     'MULTIPOLYGON(((-9 -9,20 -9,20 20,-9 20,-9 -9)),((-8 -8,21 -8,21 21,-8 21,-8 -8)))',
     ST_MakeEnvelope(-2, -2, 12, 12)),
    ('a border through two corners', 'POLYGON((-50 -50,50 50,-50 50,-50 -50))', 'POLYGON((-2 -2,12 12,-2 12,-2 -2))'),
    ('a border from so far away that doubles cannot cut it',
     'POLYGON((-1e17 -1e17,1e17 1e17,-1e17 1e17,-1e17 -1e17))', 'POLYGON((-2 -2,12 12,-2 12,-2 -2))'),
    ('a border that cuts off a corner', 'POLYGON((-20 20,20 -20,-20 -20,-20 20))', 'POLYGON((-2 -2,2 -2,-2 2,-2 -2))'),
    ('a border that only touches a corner', 'POLYGON((-20 16,16 -20,-20 -20,-20 16))', NULL),
    ('a border along the buffer''s edge', ST_MakeEnvelope(12, -30, 40, 30), NULL),
    ('a hole across the buffer''s edge', 'POLYGON((-9 -9,20 -9,20 20,-9 20,-9 -9),(8 4,15 4,15 6,8 6,8 4))',
     'POLYGON((-2 -2,12 -2,12 4,8 4,8 6,12 6,12 12,-2 12,-2 -2))'),
    ('arms that join outside the buffer', 'POLYGON((5 1,20 1,20 8,5 8,5 6,15 6,15 3,5 3,5 1))',
     'MULTIPOLYGON(((5 1,12 1,12 3,5 3,5 1)),((5 6,12 6,12 8,5 8,5 6)))'),
    ('a bow tie', 'POLYGON((0 0,4 4,4 0,0 4,0 0))', 'MULTIPOLYGON(((0 0,2 2,0 4,0 0)),((4 0,4 4,2 2,4 0)))'),
    ('a triangle with heights', 'TRIANGLE Z((0 0 1,4 0 2,0 4 3,0 0 1))', 'POLYGON((0 0,4 0,0 4,0 0))'),
    ('a collection', 'GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(5 5,7 7),POLYGON((0 0,2 0,2 2,0 2,0 0)),
                                         POLYGON((1 0,4 0,4 2,1 2,1 0)))', ST_MakeEnvelope(0, 0, 4, 2)),
    ('a collection without polygons', 'GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(5 5,7 7))', 'LINESTRING(5 5,7 7)'),
    ('a collection whose polygon is empty', 'GEOMETRYCOLLECTION(POLYGON EMPTY,POINT(1 1))', 'POINT(1 1)'),
    ('a TIN', 'TIN(((0 0,4 0,0 4,0 0)),((4 0,4 4,0 4,4 0)))', ST_MakeEnvelope(0, 0, 4, 4)),
    ('an empty polygon', 'POLYGON EMPTY', NULL),
    ('a line across the tile', 'LINESTRING(-50 3,50 3)', 'LINESTRING(-2 3,12 3)'),
    ('a line that leaves and returns', 'LINESTRING(5 1,20 1,20 8,5 8)', 'MULTILINESTRING((5 1,12 1),(12 8,5 8))'),
    ('a line that turns back on itself', 'LINESTRING(1 1,8 1,4 1)', 'LINESTRING(1 1,8 1,4 1)'),
    ('a straight stretch', 'LINESTRING(1 1,1.2 1.1,3 3,5 5,5 9)', 'LINESTRING(1 1,5 5,5 9)'),
    ('lines that cross', 'MULTILINESTRING((0 0,9 1),(4 -1,4 5))', 'MULTILINESTRING((0 0,9 1),(4 -1,4 5))'),
    ('a line that collapses', 'LINESTRING(1.1 1.1,1.3 0.8)', NULL),
    ('a short line across two pixels', 'LINESTRING(1.4 1,1.6 1)', 'LINESTRING(1 1,2 1)'),
    ('a line along the buffer''s edge', 'LINESTRING(12 1,12 8,20 8)', 'LINESTRING(12 1,12 8)'),
    ('points', 'MULTIPOINT(1.4 2.6,12 12,13 5)', 'MULTIPOINT(1 3,12 12)'),
    ('halves', 'MULTIPOINT(0.5 0.5,1.5 2.5,-1.5 -0.5)', 'MULTIPOINT(1 1,2 3,-1 0)'),
    ('a point just outside the buffer', 'POINT(-2.3 5)', NULL);

SELECT name, bool_and(coalesce(ST_Equals(found, expected) AND ST_NPoints(found) = ST_NPoints(expected)
                               AND ST_NDims(found) = 2 AND GeometryType(found) ~ 'POINT|LINESTRING|POLYGON',
                               found IS NULL AND expected IS NULL))
FROM cases, unnest(ARRAY[false, true]) cover, small_tile(pixels, cover) found GROUP BY name;

SELECT 'cover keeps a small island whose row has a large part in another tile',
       small_tile(country, false) IS NULL AND ST_Equals(small_tile(country, true), ST_MakeEnvelope(3, 3, 4, 4))
FROM ST_Collect(ST_MakeEnvelope(3.1, 3.1, 3.3, 3.3), ST_MakeEnvelope(50, 0, 90, 40)) country;

SELECT format('cover keeps a river 30 m wide in one piece at zoom %s', zoom),
       ST_NumGeometries(covered) = 1 AND nearly_covers(covered, in_pixels(river, tile))
       AND coalesce(ST_NumGeometries(rounded), 0) <> 1
FROM (SELECT ST_Buffer(ST_MakeLine(ST_Point(1e5 + 500 * k, -3e5 + 9000 * sin(k / 9.0), 3857) ORDER BY k), 15) river
      FROM generate_series(0, 400) k) rivers, generate_series(5, 6) zoom, tile_at(ST_Centroid(river), zoom) tile,
     LATERAL (SELECT dch_mvt_geom(river, tile) OVER () rounded,
                     dch_mvt_geom(river, tile, cover => true) OVER () covered) drawn;

SELECT 'a large polygon at a high zoom keeps to its outline', count(drawn) = 4 AND bool_and(
           nearly_covers(moved(near, 1), drawn) AND nearly_covers(drawn, ST_Intersection(moved(near, -1), box)))
FROM ST_SetSRID(ring(50000, 1e6, 300), 3857) island, generate_series(10, 22, 4) zoom,
     tile_at(ST_PointN(ST_ExteriorRing(island), 777 * zoom), zoom) tile,
     ST_MakeEnvelope(-256, -256, 4352, 4352, 3857) box, ST_ClipByBox2D(in_pixels(island, tile), ST_Expand(box, 4)) near,
     LATERAL (SELECT dch_mvt_geom(island, tile) OVER () drawn) tiles;

-- Rounding the whole row first would be slow on a large polygon. On this one it would be refused.
SELECT 'what lies far outside the tile is never rounded', ST_Equals(small_tile(
           ST_Collect(ST_MakeEnvelope(1, 1, 5, 5), ST_Translate(scribble(20000), 3e6, 0)), false),
           ST_MakeEnvelope(1, 1, 5, 5));

SELECT 'bounds may be a box or any geometry, and need not be square',
       count(*) = 2 AND bool_and(ST_AsText(pixel) = 'POINT(1024 3072)')
FROM (SELECT dch_mvt_geom(ST_Point(15, 21), 'BOX(10 20,30 24)'::box2d) OVER () pixel
      UNION ALL SELECT dch_mvt_geom(ST_Point(15, 21), 'LINESTRING(30 20,10 24)'::geometry) OVER ()) forms;
