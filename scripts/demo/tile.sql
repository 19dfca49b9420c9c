-- One tile of the Boston tracts, 32 pixels wide, as given and from each function. Gaps are orange and overlaps red.
-- The tracts fill this tile, so whatever a result leaves bare is a gap.
SELECT ST_TileEnvelope(13, 2477, 3029) AS tile \gset

-- Pixels count downwards, so each result is turned the right way up.
CREATE TEMPORARY TABLE tile_input AS
SELECT gid, ST_TransScale(mercator, -ST_XMin(tile), -ST_YMax(tile), scale, scale) geom, mercator, tile
FROM boston, ST_Transform(ST_SetSRID(geom, 4326), 3857) mercator, CAST(:'tile' AS geometry) tile,
     CAST(32 / (ST_XMax(tile) - ST_XMin(tile)) AS float8) scale
WHERE mercator && ST_Expand(tile, 2 / scale);
CREATE TEMPORARY TABLE tile_by_postgis AS
SELECT gid, ST_Scale(ST_AsMVTGeom(mercator, tile, 32, 2), 1, -1) geom FROM tile_input;
CREATE TEMPORARY TABLE tile_by_dch AS
SELECT gid, ST_Scale(dch_mvt_geom(mercator, tile, 32, 2) OVER (), 1, -1) geom FROM tile_input;

WITH panels (n, call, layer, tracts) AS (
    SELECT 1, 'input', 'tile_input'::regclass, ST_Collect(geom ORDER BY gid) FROM tile_input
    UNION ALL SELECT 2, 'ST_AsMVTGeom', 'tile_by_postgis', ST_Collect(geom ORDER BY gid) FROM tile_by_postgis
    UNION ALL SELECT 3, 'dch_mvt_geom', 'tile_by_dch', ST_Collect(geom ORDER BY gid) FROM tile_by_dch
), paths AS (
    SELECT n, call,
           svg_path(tracts, box) tracts,
           svg_path(ST_Difference(box, ST_UnaryUnion(ST_SetSRID(tracts, 0))), box) gaps,
           (SELECT svg_path(ST_Collect(overlap), box) FROM new_overlaps('tile_input', layer) overlap) overlapping
    FROM panels, ST_MakeEnvelope(0, -32, 32, 0) box
)
SELECT svg_row(array_agg(call ORDER BY n), array_agg(format(
           E'<svg width="300" height="300">\n<path d="%1$s" fill="#eaf2f8"/>\n%2$s'
           '<path d="%3$s" fill="#f5a623"/>\n<path d="%4$s" fill="#d0342c"/>\n'
           '<path d="%1$s" fill="none" stroke="#222" stroke-width="0.8"/>\n</svg>\n',
           tracts, svg_grid(32), gaps, overlapping) ORDER BY n))
FROM paths;
