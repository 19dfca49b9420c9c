\pset format unaligned
\pset tuples_only on

-- A hull 1 km inside a county, on a millimetre grid. Its arcs alone would have millions of edges.
WITH county AS MATERIALIZED (
    SELECT ST_MakePolygon(ST_MakeLine(ST_Point(r * cos(a), r * sin(a)) ORDER BY k)) AS g
    FROM generate_series(0, 2000) k,
         LATERAL (SELECT 2 * pi() * (k % 2000) / 2000, 50000 + 500 * sin(k % 2000)) t(a, r))
SELECT ST_HausdorffDistance(dch_buffer(g, -1000, 0.001), ST_ConvexHull(ST_Buffer(g, -1000, 64))) < 20
FROM county;

-- A lake with 1,600 islands, in degrees. They are far from its shore, so they do not change the hull.
WITH lake AS MATERIALIZED (
    SELECT shore, ST_MakePolygon(ST_ExteriorRing(shore), ARRAY(
               SELECT ST_ExteriorRing(ST_Buffer(ST_Point(0.02 * i, 0.02 * j), 0.002, 2))
               FROM generate_series(-20, 19) i, generate_series(-20, 19) j)) AS g
    FROM ST_Buffer(ST_Point(0, 0), 1) shore)
SELECT ST_AsBinary(dch_buffer(g, -0.005, 1e-7)) = ST_AsBinary(dch_buffer(shore, -0.005, 1e-7)) FROM lake;

-- A crowd of points within one cell has the buffer of the corners of its convex hull, or more.
WITH crowd AS MATERIALIZED (
    SELECT ST_Collect(ST_Point(0.5 * sin(k * k), 0.5 * cos(k ^ 3))) AS g FROM generate_series(1, 20000) k)
SELECT ST_Covers(hull, ST_Buffer(ST_Point(0, 0), 9998)),
       ST_Covers(hull, dch_buffer(ST_Points(ST_ConvexHull(g)), 1e4)),
       ST_Covers(dch_buffer(ST_ConvexHull(g), 1e4), hull)
FROM crowd, dch_buffer(g, 1e4) hull;
