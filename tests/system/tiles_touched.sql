-- The manual's lists of tiles, beside ST_TileEnvelope. Each query prints a name and whether it holds.

CREATE TABLE shapes AS
SELECT id, geom, ST_GeometryN(ST_Boundary(geom), 1) route FROM real_rows
WHERE source = 'ny8' AND id % 10 = 0 AND ST_IsValid(geom, 0);

-- The tiles of zoom 13 around the tracts, numbered by PostGIS.
CREATE TABLE envelopes AS
SELECT x::bigint, y::bigint, ST_TileEnvelope(13, x, y) tile
FROM generate_series(2340, 2400) x, generate_series(2990, 3060) y;
CREATE INDEX ON envelopes USING gist (tile);

SELECT 'the tiles of a shape are those of ST_TileEnvelope',
       count(*) > 100 AND bool_and(found.id IS NOT NULL AND expected.id IS NOT NULL)
FROM (SELECT id, i x, j y FROM shapes s, tile_grid(13), dch_cells(s.geom, 'overlap', west, north, side, -side)) found
FULL JOIN (SELECT id, x, y FROM shapes JOIN envelopes ON ST_Intersects(geom, tile)) expected USING (id, x, y);

SELECT 'and so are the tiles near a route',
       count(*) > 100 AND bool_and(found.id IS NOT NULL AND expected.id IS NOT NULL)
FROM (SELECT id, generate_series(i_min, i_max) x, j y
      FROM shapes, tile_grid(13), dch_buffer_cell_runs(route, 700, 'overlap', west, north, side, -side)) found
FULL JOIN (SELECT id, x, y FROM shapes JOIN envelopes ON ST_DWithin(route, tile, 700)) expected USING (id, x, y);
