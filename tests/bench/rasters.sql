-- The mean of a raster under each polygon of a layer. The views are those of the manual.
SET client_min_messages = warning;
CREATE TABLE districts (id int, geom geometry);
CREATE TABLE rainfall (rid serial PRIMARY KEY, rast raster);
CREATE INDEX ON districts USING gist (geom);
CREATE INDEX ON rainfall USING gist (ST_ConvexHull(rast));

\set views `sed -n '/^CREATE VIEW/,/;$/p' docs/rasters.md`
:views

CREATE VIEW clipped_rainfall AS
SELECT id, sum((stats).sum) / sum((stats).count) AS mean
FROM (SELECT id, ST_SummaryStats(ST_Clip(rast, geom)) stats
      FROM districts JOIN rainfall ON ST_Intersects(geom, ST_ConvexHull(rast)) OFFSET 0) clipped
GROUP BY id;

-- Covers the layer with tiles, and times both means for each polygon.
CREATE PROCEDURE race_means(layer text, pixel float8, tile int) LANGUAGE plpgsql AS $$
DECLARE
    values_of_tile float8[] := ARRAY(SELECT ARRAY(SELECT 100 + 50 * sin(x * y) FROM generate_series(1, tile) x)
                                     FROM generate_series(1, tile) y);
BEGIN
    TRUNCATE districts, rainfall;
    EXECUTE format('INSERT INTO districts SELECT gid, ST_SetSRID(geom, 0) FROM %s_layer', layer);
    INSERT INTO rainfall (rast)
    SELECT ST_SetValues(ST_AddBand(ST_MakeEmptyRaster(tile, tile, ST_XMin(geom), ST_YMax(geom), pixel, -pixel, 0, 0),
                                   '32BF'::text, 0, -1), 1, 1, 1, values_of_tile)
    FROM ST_SquareGrid(pixel * tile, (SELECT ST_Extent(geom) FROM districts));
    ANALYZE districts, rainfall;

    -- ST_Clip has no mean for a polygon that holds no pixel's centre, but its row must count.
    INSERT INTO figures (work, unit, dch, beside, ratio, failure)
    SELECT format('%s mean of a raster, pixel %s, tile %s, ST_Clip', layer, pixel, tile), 'us', a, b, b / a, failure
    FROM race('mean IS NULL', 'mean_rainfall', 'mean IS NULL', 'clipped_rainfall');
END $$;

CALL race_means('ny8', 500, 100);
CALL race_means('ny8', 100, 256);
CALL race_means('boston', 0.005, 100);
CALL race_means('boston', 0.001, 256);
CALL race_means('world', 1, 100);
CALL race_means('world', 0.25, 256);

DROP TABLE districts, rainfall CASCADE;
