-- What dch_mvt_geom promises for lines and points, on the outlines and the vertices of the layers.

CREATE TABLE outlines AS
SELECT view, box, in_pixels(outline, tile, extent) pixels,
       dch_mvt_geom(outline, tile, extent, buffer) OVER (PARTITION BY view) line,
       dch_mvt_geom(outline, tile, extent, buffer, false) OVER (PARTITION BY view) unclipped,
       dch_mvt_geom(ST_Points(outline), tile, extent, buffer) OVER (PARTITION BY view) points,
       source <> 'seeded' AS free_of_ties
FROM given JOIN views USING (view), ST_Boundary(geom) outline WHERE zoom > 12 OR id % 5 = 0;

SELECT 'a line is valid, on whole pixels and within the buffer', count(line) > 500 AND bool_and(
           ST_IsValid(line) AND GeometryType(line) ~ 'LINESTRING' AND ST_Length(line) > 0 AND line @ box
           AND ST_OrderingEquals(line, ST_SnapToGrid(line, 1)) AND ST_SRID(line) = 3857)
FROM outlines;

SELECT 'it strays no further than rounding takes it', none_of(array_agg(DISTINCT view))
FROM outlines
WHERE EXISTS (SELECT FROM ST_DumpPoints(line) vertex WHERE NOT ST_Intersects(pixels, ST_Expand(geom, 0.5001)));

-- A line along the very edge of the buffer may fall on either side of it in the change to pixels.
SELECT 'and only a part that collapses is lost', none_of(array_agg(DISTINCT view))
FROM outlines, ST_Dump(ST_Intersection(pixels, ST_Expand(box, -0.001))) part
WHERE ST_MaxDistance(geom, geom) > 1.5
      AND EXISTS (SELECT FROM generate_series(0, 4) k
                  WHERE ST_DWithin(line, ST_LineInterpolatePoint(geom, k / 4.0), 1.42) IS NOT TRUE);

SELECT 'unclipped, a line is rounded vertex by vertex', count(*) > 100 AND bool_and(
           coalesce(ST_HausdorffDistance(unclipped, rounded) < 1e-6, unclipped IS NULL AND ST_IsEmpty(rounded)))
FROM outlines, ST_SnapToGrid(pixels, 1) rounded WHERE free_of_ties;

SELECT 'points in the buffer are rounded, and none is outside it', count(points) > 100 AND bool_and(
           (ST_IsEmpty(inside) OR ST_Covers(points, ST_SnapToGrid(inside, 1)) IS TRUE)
           AND (points IS NULL OR points @ box AND ST_Covers(ST_SnapToGrid(ST_Points(pixels), 1), points)))
FROM outlines, ST_Intersection(ST_Points(pixels), box) inside WHERE free_of_ties;
