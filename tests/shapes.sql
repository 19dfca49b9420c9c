-- Made-up shapes of any size, for the tests and the benchmarks.

-- Convex, or with waves of the given height along it.
CREATE FUNCTION ring(vertices int, radius float8, waves float8 DEFAULT 0) RETURNS geometry
LANGUAGE sql AS $$
    SELECT ST_MakePolygon(ST_MakeLine(ST_Point(0.3 + r * cos(a), 0.7 + r * sin(a)) ORDER BY k))
    FROM generate_series(0, vertices) k,
         LATERAL (SELECT 2 * pi() * (k % vertices) / vertices a,
                         radius + waves * sin(k % vertices) r) polar
$$;

-- A fractal island: each octave of waves is a little rougher than the one before.
CREATE FUNCTION coast(vertices int, radius float8) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_MakePolygon(ST_MakeLine(ST_Point(radius * x, radius * y) ORDER BY k))
    FROM generate_series(0, vertices) k, LATERAL (SELECT 2 * pi() * (k % vertices) / vertices a) angle,
         LATERAL (SELECT cos(a) + sum(0.3 * f ^ -0.85 * sin(f * a + octave ^ 2)) x,
                         sin(a) + sum(0.3 * f ^ -0.85 * sin(f * a + octave ^ 3)) y
                  FROM generate_series(1, log(2, vertices)::int - 2) octave,
                       LATERAL (SELECT 2::float8 ^ octave + 1 f) frequency) place
$$;

-- Long, slanted teeth of uneven height, the given distance apart.
CREATE FUNCTION comb(vertices int, pitch float8) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_MakePolygon(ST_MakeLine(ARRAY[ST_Point(0, -9)] || array_agg(
               ST_Point(k * pitch / 2 + y / 7, y) ORDER BY k)
               || ARRAY[ST_Point(vertices * pitch / 2, -9), ST_Point(0, -9)]))
    FROM generate_series(0, vertices / 2 * 2) k,
         LATERAL (SELECT k % 2 * 1e6 + k::bigint * 7919 % 1000 * 1.01 y) height
$$;

-- Every edge crosses most of the others.
CREATE FUNCTION scribble(vertices int) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_MakePolygon(ST_MakeLine(ST_Point(1e6 * cos(a), 1e6 * sin(a)) ORDER BY k))
    FROM generate_series(0, vertices) k, LATERAL (SELECT k % vertices * 2.4::float8 a) angle
$$;

-- A walk in UTM that keeps crossing itself, with steps of about 5 m.
CREATE FUNCTION wandering_track(vertices int) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_MakeLine(ST_Point(5e5 + x, 54e5 + y) ORDER BY k)
    FROM (SELECT k, sum(5 * sin(k ^ 2)) OVER (ORDER BY k) x, sum(5 * cos(k ^ 3)) OVER (ORDER BY k) y
          FROM generate_series(1, vertices) k) walk
$$;

-- Points strewn over a box about the origin, which reaches the given distances.
CREATE FUNCTION strewn_points(points int, x float8, y float8) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_Collect(ST_Point(x * sin(k ^ 2), y * cos(k ^ 3)) ORDER BY k) FROM generate_series(1, points) k
$$;
