-- dch_mvt_geom beside ST_AsMVTGeom. A table holds the rows that an index would find for each of its tiles, so the
-- times leave out the search and the encoding, which are the same for both. Times are for one row.

CREATE FUNCTION pg_temp.tiles_of(geom geometry, zoom int) RETURNS TABLE (x bigint, y bigint, tile geometry)
LANGUAGE sql AS $$
    SELECT i, j, ST_TileEnvelope(zoom, i::int, j::int)
    FROM ST_XMax(ST_TileEnvelope(0, 0, 0)) half, CAST(2 * half / 2 ^ zoom AS float8) side,
         dch_cells(geom, 'overlap', -half, half, side, -side)
    WHERE least(i, j) >= 0 AND greatest(i, j) < 2 ^ zoom
$$;

-- With one tile to a table there is no sort, as in a tile server's query.
CREATE PROCEDURE pg_temp.compare(work text, layer text, tile geometry, faster text, larger text,
                                 cover bool DEFAULT false) LANGUAGE plpgsql AS $$
DECLARE
    ours text := format('(SELECT dch_mvt_geom(geom, %L::geometry, cover => %L) OVER () geom FROM in_tile OFFSET 0) f',
                        tile, cover);
    theirs text := format('(SELECT ST_AsMVTGeom(geom, %L::geometry) geom FROM in_tile OFFSET 0) f', tile);
    our_bytes float8;
    their_bytes float8;
BEGIN
    EXECUTE format('CREATE TEMPORARY TABLE in_tile AS SELECT geom FROM %s WHERE geom && %L::geometry',
                   layer, ST_Expand(tile, (ST_XMax(tile) - ST_XMin(tile)) / 16));
    work := format('%s (%s rows)', work, (SELECT count(*) FROM in_tile));
    -- A row counts even if nothing is left of it.
    INSERT INTO figures (work, unit, dch, beside, ratio, target, failure)
    SELECT work, 'us', a, b, b / a, faster, failure FROM race('geom IS NULL', ours, 'geom IS NULL', theirs);
    EXECUTE format('SELECT (SELECT length(ST_AsMVT(f)) FROM %s), (SELECT length(ST_AsMVT(f)) FROM %s)', ours, theirs)
    INTO our_bytes, their_bytes;
    CALL grows(work, 'bytes', our_bytes, nullif(their_bytes, 0), larger);
    DROP TABLE in_tile;
END $$;

-- Web mercator cannot show Antarctica.
CREATE TEMPORARY TABLE mercator AS
SELECT 'ny8' source, ST_Transform(geom, 3857) geom FROM ny8
UNION ALL SELECT 'boston', ST_Transform(ST_SetSRID(geom, 4326), 3857) FROM boston
UNION ALL SELECT 'world', ST_Transform(geom, 3857) FROM world WHERE ST_YMin(geom) > -85;

-- At each zoom, the tile with the most rows.
CREATE TEMPORARY TABLE busiest AS
SELECT DISTINCT ON (source, zoom) source, zoom, tile
FROM (VALUES ('ny8', 7), ('ny8', 9), ('ny8', 12), ('boston', 8), ('boston', 12), ('world', 0), ('world', 3))
     zooms (source, zoom) JOIN mercator USING (source), pg_temp.tiles_of(geom, zoom)
GROUP BY source, zoom, x, y, tile ORDER BY source, zoom, count(*) DESC, x, y;

SELECT format('CALL pg_temp.compare(%L, %L, %L, %L, %L)', format('%s %s, zoom %s', source, kind, zoom),
              format('(SELECT %s geom FROM mercator WHERE source = %L) layer', shape, source), tile, target, '<= 1.1')
FROM busiest, (VALUES ('polygons', 'geom', '>= 2'), ('lines', 'ST_Boundary(geom)', '>= 1')) kinds (kind, shape, target)
WHERE kind = 'polygons' OR zoom IN (0, 9, 12) ORDER BY kind DESC, source, zoom \gexec

CREATE TEMPORARY TABLE island AS SELECT ST_SetSRID(coast(200000, 1e6), 3857) geom;

SELECT format('CALL pg_temp.compare(%L, %L, %L, %L, %L)', '200,000 vertices, zoom ' || zoom, 'island', tile,
              '>= 1', '<= 1.1')
FROM island, unnest(ARRAY[10, 14]) zoom, pg_temp.tiles_of(ST_PointN(ST_ExteriorRing(geom), 30000), zoom) \gexec

-- Buildings of 12 by 9 m, turned every way, that fill a tile of zoom 9. Its pixels are 19 m wide, and those of
-- zoom 8 are 38 m. ST_AsMVTGeom drops a row of less than half a pixel by its box alone, so its tile of zoom 8 is empty.
CREATE TEMPORARY TABLE buildings AS
SELECT ST_Translate(ST_Rotate(ST_MakeEnvelope(0, 0, 12, 9, 3857), k),
                    (k % 316 + 1) * 245 + 100 * sin(k ^ 2), -(k / 316 + 1) * 245 + 100 * cos(k ^ 3)) geom
FROM generate_series(1, 100000) k;

CALL pg_temp.compare('buildings under half a pixel', 'buildings', ST_TileEnvelope(8, 128, 128), NULL, NULL);
CALL pg_temp.compare('buildings under a pixel', 'buildings', ST_TileEnvelope(9, 256, 256), NULL, NULL);
CALL pg_temp.compare('the same, with cover', 'buildings', ST_TileEnvelope(9, 256, 256), NULL, NULL, true);
