-- dch_mvt_geom on seeded tangles, beside a plain count of ray crossings. Each query prints a name and whether it holds.

-- A ring of a few random vertices, in pixels. Most are near a tile of 24 pixels, some are far away, and a third are on
-- whole or half pixels.
CREATE FUNCTION tangled_ring(VARIADIC seed int[]) RETURNS geometry LANGUAGE sql IMMUTABLE AS $$
    SELECT ST_MakeLine(ST_SnapToGrid(ST_Point(12 + reach * (chance(VARIADIC vertex || 1) - 0.5),
                                              12 + reach * (chance(VARIADIC vertex || 2) - 0.5)),
                                     CASE WHEN chance(VARIADIC vertex || 3) < 0.33 THEN 0.5 ELSE 0 END) ORDER BY k)
    FROM CAST(3 + 5 * chance(VARIADIC seed) AS int) corners, generate_series(0, corners) k,
         array_append(seed, k % corners) vertex,
         CAST(CASE WHEN chance(VARIADIC vertex) < 0.2 THEN 1e8 ELSE 50 END AS float8) reach
$$;

-- Each tile has two rows of two parts. The rings cross themselves and each other, and a hole can be anywhere.
CREATE TABLE tangled_rings AS
SELECT view, id, part, hole, tangled_ring(view, id, part, hole) ring
FROM generate_series(0, 22) view, generate_series(1, 2) id, generate_series(1, 2) part,
     generate_series(0, part - 1) hole;

CREATE TABLE tangles AS
SELECT view, id, cover, pixels, dch_mvt_geom(in_metres(pixels, tile, 24), tile, 24, 2, true, cover)
                                OVER (PARTITION BY view, cover) drawn
FROM (SELECT view, id, ST_Collect(polygon ORDER BY part) pixels
      FROM (SELECT view, id, part, ST_MakePolygon((array_agg(ring ORDER BY hole))[1],
                                                  (array_agg(ring ORDER BY hole))[2:]) polygon
            FROM tangled_rings GROUP BY 1, 2, 3) parts
      GROUP BY 1, 2) tangled_rows,
     tile_at(ST_Point(-8e6, 5e6), view) tile, unnest(ARRAY[false, true]) cover;

SELECT 'invalid rows give valid polygons', count(drawn) FILTER (WHERE NOT ST_IsValid(pixels, 0)) > 80
       AND bool_and(ST_IsValid(drawn) AND ST_IsPolygonCCW(drawn) AND drawn @ ST_MakeEnvelope(-2, -2, 26, 26, 3857))
FROM tangles;

-- A place is in a part if a ray from it crosses that part's rings an odd number of times.
CREATE TABLE probes AS
WITH edges AS MATERIALIZED (
    SELECT view, id, part, ST_X(a) ax, ST_Y(a) ay, ST_X(b) bx, ST_Y(b) by
    FROM tangled_rings, generate_series(2, ST_NPoints(ring)) k, ST_PointN(ring, k - 1) a, ST_PointN(ring, k) b
), places AS MATERIALIZED (
    SELECT 28 * chance(k, 1) - 2 x, 28 * chance(k, 2) - 2 y FROM generate_series(1, 400) k
)
SELECT view, id, ST_Point(x, y, 3857) place, bool_or(odd) inside
FROM (SELECT view, id, x, y, count(*) FILTER (WHERE CASE WHEN (ay > y) <> (by > y)
                                                         THEN ax + (y - ay) * (bx - ax) / (by - ay) > x END) % 2 = 1 odd
      FROM edges, places GROUP BY view, id, part, x, y) parts
GROUP BY view, id, x, y;

CREATE TABLE misdrawn AS
SELECT view, cover, inside, place, ST_SetSRID(ST_Boundary(pixels), 3857) edges
FROM probes JOIN tangles USING (view, id) WHERE inside <> coalesce(ST_Intersects(drawn, place), false);

SELECT 'rounding changes their even-odd area only within half a pixel of an edge', none_of(array_agg(DISTINCT view))
FROM misdrawn WHERE NOT cover AND NOT ST_Intersects(edges, ST_Expand(place, 0.5001));

SELECT 'cover loses none of that area, and adds only within a pixel of an edge', none_of(array_agg(DISTINCT view))
FROM misdrawn WHERE cover AND (inside OR NOT ST_Intersects(edges, ST_Expand(place, 1.0001)));

SELECT 'the probes do find area that rounding loses, and that cover adds',
       bool_or(inside AND NOT cover) AND bool_or(cover AND NOT inside)
FROM misdrawn;
