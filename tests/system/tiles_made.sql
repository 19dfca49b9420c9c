-- Lists tiles of the NY8 tracts, five of which are invalid, by the manual's recipe and by ST_AsMVTGeom.

INSERT INTO tracts SELECT gid, ST_Transform(geom, 3857) FROM ny8;

-- At zooms 0 and 5 one tile holds every tract. The others clip them.
CREATE TABLE tiles (zoom, x, y) AS
VALUES (0, 0, 0), (5, 9, 11), (8, 73, 94), (8, 74, 94), (11, 590, 752), (15, 9452, 12035);

CREATE FUNCTION plain_tile(zoom int, x int, y int) RETURNS bytea LANGUAGE sql
RETURN (SELECT ST_AsMVT(feature, 'tracts')
        FROM (SELECT id, false small, ST_AsMVTGeom(geom, ST_TileEnvelope(zoom, x, y)) geom FROM tracts) feature);

SELECT method, zoom, x, y, translate(encode(tile, 'base64'), E'\n', '')
FROM (SELECT 'dch' method, *, tracts_tile(zoom, x, y) tile FROM tiles
      UNION ALL
      SELECT 'plain', *, plain_tile(zoom, x, y) FROM tiles WHERE zoom IN (0, 5)) made;
