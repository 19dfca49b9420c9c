-- What the other files of the group share: a few functions, and the tiles that they judge. A view is one tile of a real
-- layer or of a seeded coverage, at a zoom from 0 to 22.

CREATE FUNCTION in_pixels(geom geometry, tile geometry, extent int DEFAULT 4096) RETURNS geometry
LANGUAGE sql IMMUTABLE
RETURN ST_TransScale(geom, -ST_XMin(tile), -ST_YMax(tile),
                     extent / (ST_XMax(tile) - ST_XMin(tile)), -extent / (ST_YMax(tile) - ST_YMin(tile)));

CREATE FUNCTION in_metres(geom geometry, tile geometry, extent int DEFAULT 4096) RETURNS geometry
LANGUAGE sql IMMUTABLE
RETURN ST_SetSRID(ST_Affine(geom, (ST_XMax(tile) - ST_XMin(tile)) / extent, 0,
                            0, (ST_YMin(tile) - ST_YMax(tile)) / extent, ST_XMin(tile), ST_YMax(tile)), 3857);

CREATE FUNCTION tile_at(place geometry, zoom int) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN (SELECT ST_TileEnvelope(zoom, floor(ST_X(pixel) * 2 ^ zoom)::int, floor(ST_Y(pixel) * 2 ^ zoom)::int)
        FROM in_pixels(place, ST_TileEnvelope(0, 0, 0), 1) pixel);

-- The verdict of a check, from the views that fail it.
CREATE FUNCTION none_of(views int[]) RETURNS text LANGUAGE sql RETURN coalesce('views ' || views::text, 't');

-- An area grown or shrunk by steps of half a pixel on both axes. Such a step is 0.71 pixels long, and the chords that
-- ST_Buffer draws for an arc can fall short of its radius by a sixth.
CREATE FUNCTION moved(area geometry, steps int) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN ST_Buffer(area, steps * 0.87, 'quad_segs=2');

-- NULL counts as empty. The allowance is for rounding in GEOS.
CREATE FUNCTION nearly_covers(a geometry, b geometry) RETURNS bool LANGUAGE sql IMMUTABLE
RETURN (SELECT CASE WHEN ST_IsEmpty(area) OR ST_Covers(a, area) THEN true
                    ELSE coalesce(ST_Area(coalesce(ST_Difference(area, a), area)), 0) < 1e-4 END
        FROM ST_CollectionExtract(b, 3) area);

-- A number from 0 to 1 that depends on the arguments alone.
CREATE FUNCTION chance(VARIADIC seed int[]) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN ('x' || left(md5(seed::text), 7))::bit(28)::int / 2 ^ 28;

-- GEOS needs valid shapes, so `area` is the repaired form of `geom`. Web mercator cannot show Antarctica.
CREATE TABLE real_rows AS
SELECT source, id, geom, ST_CollectionExtract(ST_MakeValid(geom), 3) area
FROM (SELECT 'ny8' source, gid id, ST_Transform(geom, 3857) geom FROM ny8
      UNION ALL SELECT 'boston', gid, ST_Transform(ST_SetSRID(geom, 4326), 3857) FROM boston
      UNION ALL SELECT 'world', gid, ST_Transform(geom, 3857) FROM world WHERE ST_YMin(geom) > -85) layers;

-- `box` is the tile with its buffer, in pixels.
CREATE TABLE views (view serial, source text, zoom int, tile geometry, extent int, buffer int, box geometry
                    GENERATED ALWAYS AS (ST_MakeEnvelope(-buffer, -buffer, extent + buffer, extent + buffer, 3857))
                    STORED);

-- The real layers take turns. Each tile holds a vertex where three rows meet, so even zoom 22 has borders.
WITH junctions AS (
    SELECT source, (array_agg(place ORDER BY md5(place::bytea)))[1:23] places
    FROM (SELECT source, vertex.geom place FROM real_rows, ST_DumpPoints(geom) vertex
          GROUP BY 1, 2 HAVING count(DISTINCT id) >= 3) shared
    GROUP BY source
)
INSERT INTO views (source, zoom, tile, extent, buffer)
SELECT source, zoom, tile_at(places[zoom + 1], zoom), extent, extent / 16
FROM generate_series(0, 22) zoom JOIN junctions ON source = (ARRAY['world', 'boston', 'ny8'])[zoom % 3 + 1],
     CAST(CASE WHEN zoom % 4 = 3 THEN 256 ELSE 4096 END AS int) extent;

-- On the small extents many rows collapse, and many borders pass through one pixel.
INSERT INTO views (source, zoom, tile, extent, buffer)
SELECT 'seeded', zoom, ST_TileEnvelope(zoom, floor(chance(zoom, turn, 1) * 2 ^ zoom)::int,
                                       floor(chance(zoom, turn, 2) * 2 ^ zoom)::int),
       (ARRAY[4096, 8, 100, 16])[(zoom + turn) % 4 + 1], (ARRAY[0, 1, 2, 5, 3])[(zoom + 2 * turn) % 5 + 1]
FROM generate_series(0, 22) zoom, generate_series(1, 2) turn;

-- Triangles that reach well past the buffer, merged at random into rows with several parts and holes. Their
-- vertices crowd the buffer's edges and corners, and a third of them are on whole or half pixels.
CREATE FUNCTION coverage(seed int, tile geometry, extent int, buffer int) RETURNS TABLE (id int, geom geometry)
LANGUAGE sql AS $$
    WITH ordinates AS (
        SELECT k, axis, CASE WHEN chance(seed, k, axis, 1) < 0.4
                             THEN round(draw) * (extent + 2 * buffer) - buffer + (chance(seed, k, axis, 2) - 0.5) * 3
                             ELSE (draw * 1.8 - 0.4) * (extent + 2 * buffer) - buffer END ordinate
        FROM generate_series(1, 60) k, generate_series(1, 2) axis, chance(seed, k, axis) draw
    ), places AS (
        SELECT ST_SnapToGrid(ST_Point(x.ordinate, y.ordinate), CASE WHEN k % 3 = 0 THEN 0.5 ELSE 0 END) place
        FROM ordinates x JOIN ordinates y USING (k) WHERE x.axis = 1 AND y.axis = 2
        UNION ALL SELECT (ST_DumpPoints(ST_Expand(ST_Point(0, 0), 3 * (extent + buffer)))).geom
    )
    SELECT floor(chance(seed, triangle.path[1]) ^ 2 * 30)::int, ST_Union(triangle.geom)
    FROM ST_Dump((SELECT ST_DelaunayTriangles(in_metres(ST_Collect(place), tile, extent)) FROM places)) triangle
    GROUP BY 1
$$;

-- `near` is the row's area in pixels, as far as four pixels beyond the buffer.
CREATE TABLE given AS
SELECT view, id, geom, area,
       ST_CollectionExtract(ST_Intersection(ST_MakeValid(in_pixels(area, tile, extent)), ST_Expand(box, 4)), 3) near
FROM views, LATERAL (
    SELECT id, geom, area FROM real_rows
    WHERE real_rows.source = views.source AND geom && in_metres(ST_Expand(box, 4), tile, extent)
    UNION ALL SELECT id, geom, geom FROM coverage(view, tile, extent, buffer) WHERE source = 'seeded') layer;
ANALYZE views, given;
