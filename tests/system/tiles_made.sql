-- Lists tiles of the NY8 tracts, five of which are invalid, from the manual's function for a tile server.

INSERT INTO tracts SELECT id, geom FROM real_rows WHERE source = 'ny8';

-- Some outlines and vertices share the tiles with the polygons.
INSERT INTO tracts
SELECT id + 1000 * k, (ARRAY[ST_Boundary(geom), ST_Points(geom)])[k] FROM tracts, generate_series(1, 2) k
WHERE id % 20 = 0;

-- At zooms 0 and 5 one tile holds every tract. The others clip them.
CREATE TABLE served (zoom, x, y) AS
VALUES (0, 0, 0), (5, 9, 11), (8, 73, 94), (8, 74, 94), (11, 590, 752), (15, 9452, 12035), (22, 1209900, 1540500);

SELECT zoom, x, y, translate(encode(tracts_tile(zoom, x, y), 'base64'), E'\n', '') FROM served;
