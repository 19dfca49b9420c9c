-- The recipes of docs/snapping.md. Each query prints a name and whether it holds.
BEGIN;
DO $$ BEGIN PERFORM setseed(0.22); END $$;

CREATE TABLE lots (id serial, geom geometry);
CREATE INDEX ON lots USING gist (ST_Points(geom));

\set recipes `echo "$RECIPES"`
\i :recipes

-- Every row must come once, with the same bytes.
CREATE FUNCTION blocks_match(size float8, block_size float8) RETURNS boolean LANGUAGE sql AS $$
    SELECT count(*) > 100 AND count(*) = (SELECT count(*) FROM lots)
           AND bool_and(b.id IS NOT NULL AND b.geom::bytea IS NOT DISTINCT FROM layer.geom::bytea)
    FROM lots_by_blocks(size, block_size) b
    FULL JOIN (SELECT id, dch_snap_layer(geom, size) OVER () geom FROM lots) layer USING (id)
$$;

CREATE FUNCTION blocks_match_on(layer regclass, size float8, block_size float8) RETURNS boolean
LANGUAGE plpgsql AS $$
BEGIN
    TRUNCATE lots;
    EXECUTE format('INSERT INTO lots (geom) SELECT geom FROM %s', layer);
    RETURN blocks_match(size, block_size);
END $$;

-- On each layer, the smaller blocks are smaller than many of the rows.
SELECT format('blocks of %s give the bytes of dch_snap_layer on %s at %s', block_size, layer, size),
       blocks_match_on(layer::regclass, size, block_size)
FROM (VALUES ('ny8', 0.1, 40000), ('ny8', 500, 5000), ('boston', 0.00005, 0.2), ('boston', 0.001, 0.02),
             ('world', 0.02, 60), ('world', 2, 10)) cases (layer, size, block_size);

-- Small rings that cross themselves and each other, on halves and quarters of a cell. Every fifth has a hole far
-- outside it. Long lines, points, an empty row and a NULL lie among them.
TRUNCATE lots;
CREATE TABLE rings AS
SELECT k, ST_Translate(ST_AddPoint(line, ST_StartPoint(line)), floor(random() * 100) - 50, floor(random() * 100) - 50) ring
FROM (SELECT k, ST_MakeLine(ST_Point(floor(random() * 40) / 4, floor(random() * 40) / 4) ORDER BY n) line
      FROM generate_series(1, 300) k, generate_series(1, 3 + k % 4) n GROUP BY k ORDER BY k) lines;
INSERT INTO lots (geom)
SELECT CASE WHEN k % 5 = 0 THEN ST_MakePolygon(ring, ARRAY[ST_Translate(ring, -23.25, 17.5)])
            WHEN k % 50 = 1 THEN ST_MakeLine(ST_StartPoint(ring), ST_Point(-60.3, k / 3.0 - 50))
            WHEN k % 10 = 2 THEN ST_StartPoint(ring)
            ELSE ST_MakePolygon(ring) END
FROM rings UNION ALL VALUES ('MULTIPOLYGON EMPTY'::geometry), (NULL);

SELECT format('blocks of %s give those bytes on invalid rows at %s', block_size, size), blocks_match(size, block_size)
FROM (VALUES (1, 7), (1, 30), (0.3, 20), (5, 2)) cases (size, block_size);

SELECT 'so does the search for one row, and a search by the outer rings does not',
       bool_and(dch_snap_among(geom, lots_near(geom, 1), 1)::bytea = snapped::bytea)
       AND bool_or(dch_snap_among(geom, (SELECT ST_Collect(n.geom) FROM lots n WHERE n.geom && ST_Expand(layer.geom, 1)),
                                  1)::bytea <> snapped::bytea)
FROM (SELECT geom, dch_snap_layer(geom, 1) OVER () snapped FROM lots) layer;

SELECT 'every tract that collapses has a point, in the cell of a point of the tract',
       count(*) > 20 AND bool_and((GeometryType(point) = 'POINT' AND ST_DWithin(point, geom, 0.7072 * 2000)) IS TRUE)
FROM (SELECT geom, dch_snap_layer(geom, 2000) OVER () snapped FROM ny8) layer,
     dch_snap(ST_PointOnSurface(geom), 2000) point
WHERE ST_IsEmpty(snapped);

-- A third of each real layer, as it is and after ST_SnapToGrid: on the same grid, and on a finer one.
-- Its last digits depend on the version, so one more copy has whole numbers times the size, as PostGIS 3.3 writes.
CREATE TABLE sides AS
SELECT source, size, rounding, shape, dch_inner(shape, size) inner_snap, dch_outer(shape, size) outer_snap
FROM (SELECT 'ny8' source, gid, geom, 0.1::float8 size FROM ny8 UNION ALL SELECT 'boston', gid, geom, 1e-5 FROM boston
      UNION ALL SELECT 'world', gid, geom, 0.001 FROM world) layer,
     LATERAL (VALUES ('none', geom), ('same', ST_SnapToGrid(geom, size)), ('finer', ST_SnapToGrid(geom, size / 10)),
                     ('product', ST_Scale(ST_SnapToGrid(ST_Scale(geom, 1 / size, 1 / size), 1), size, size)))
         inputs (rounding, shape)
WHERE gid % 3 = 0 AND ST_IsValid(shape, 0);

SELECT format('in %s the check with a tolerance holds, where ST_Covers fails for most rounded rows', source),
       bool_and(nearly_covers(outer_snap, shape, size) AND nearly_covers(shape, inner_snap, size))
       AND avg(ST_Covers(outer_snap, shape)::int) FILTER (WHERE rounding = 'product') < 0.5
FROM sides GROUP BY source;

SELECT 'it fails for a result that is a hundredth of a cell out, or on the other side',
       count(*) > 500 AND NOT bool_or(CASE rounding
           WHEN 'product' THEN nearly_covers(ST_Translate(outer_snap, size / 100, 0), shape, size)
                            OR nearly_covers(shape, ST_Translate(inner_snap, 0, size / 100), size)
           ELSE nearly_covers(inner_snap, shape, size) OR nearly_covers(shape, outer_snap, size) END)
FROM sides WHERE rounding = 'product' OR (rounding = 'none' AND inner_snap::bytea <> outer_snap::bytea);

SELECT 'an offset by a thousandth of a cell passes ST_Covers itself',
       count(*) > 900 AND bool_and(ST_Covers(dch_offset(shape, size / 1000, size), shape)
                                   AND ST_Covers(shape, dch_offset(shape, -size / 1000, size)))
FROM sides;

ROLLBACK;
