-- What dch_mvt_geom promises for polygons. Each query prints a name and whether it holds. Where a promise
-- is broken, it prints the views that break it.

-- ST_AsMVTGeom draws a few of the views too, to show that the checks can fail.
CREATE TABLE drawn AS
SELECT 'dch' method, view, id, dch_mvt_geom(geom, tile, extent, buffer) OVER (PARTITION BY view) geom
FROM given JOIN views USING (view)
UNION ALL
SELECT 'plain', view, id, ST_AsMVTGeom(geom, tile, extent, buffer)
FROM given JOIN views USING (view) WHERE source = 'seeded' AND zoom > 15
UNION ALL
SELECT 'cover', view, id, dch_mvt_geom(geom, tile, extent, buffer, cover => true) OVER (PARTITION BY view)
FROM given JOIN views USING (view) WHERE source = 'seeded' OR zoom > 8 OR id % 10 = 0;
ANALYZE drawn;

SELECT 'real and seeded layers are drawn at every zoom, with invalid rows and rows that collapse',
       count(DISTINCT (source = 'seeded', zoom)) FILTER (WHERE d.geom IS NOT NULL) = 46
       AND bool_or(NOT ST_IsValid(g.geom, 0)) AND bool_or(d.geom IS NULL AND near @ box)
FROM drawn d JOIN given g USING (view, id) JOIN views USING (view) WHERE method = 'dch';

SELECT 'a result is a valid polygon on whole pixels, within the buffer', none_of(array_agg(DISTINCT view))
FROM drawn JOIN views USING (view)
WHERE method <> 'plain' AND NOT (ST_IsValid(geom) AND GeometryType(geom) ~ 'POLYGON' AND ST_Area(geom) > 0
                                 AND ST_OrderingEquals(geom, ST_SnapToGrid(geom, 1)) AND geom @ box
                                 AND ST_SRID(geom) = 3857 AND ST_NDims(geom) = 2);

SELECT 'rings run as those of ST_AsMVTGeom do', none_of(array_agg(DISTINCT view))
FROM drawn WHERE NOT ST_IsPolygonCCW(geom);

CREATE TABLE corners AS
SELECT view, id, place, lag(place) OVER ring before, lead(place) OVER ring after
FROM drawn, LATERAL (SELECT geom place, path FROM ST_DumpPoints(ST_Multi(geom))) vertex WHERE method = 'dch'
WINDOW ring AS (PARTITION BY view, id, path[1:2] ORDER BY path[3]);

SELECT 'no vertex is collinear, except where rings touch', none_of(array_agg(DISTINCT view))
FROM (SELECT view FROM corners WHERE before IS NOT NULL GROUP BY view, id, place
      HAVING count(*) = 1 AND bool_or((ST_X(place) - ST_X(before)) * (ST_Y(after) - ST_Y(place))
                                      = (ST_Y(place) - ST_Y(before)) * (ST_X(after) - ST_X(place)))) straight;

CREATE TABLE faults AS
SELECT 'overlap' fault, method, view
FROM drawn a JOIN drawn b USING (method, view)
WHERE method <> 'cover' AND a.id < b.id
      AND CASE WHEN a.geom && b.geom AND ST_Relate(a.geom, b.geom, '2********')
               THEN (SELECT NOT ST_Relate(p.area, q.area, '2********') FROM given p JOIN given q USING (view)
                     WHERE view = a.view AND p.id = a.id AND q.id = b.id) END;

-- Rounding may move a real layer's own outline. A seeded layer must fill the buffer to its corners.
INSERT INTO faults
SELECT 'gap', method, view
FROM (SELECT method, view, ST_Union(geom) filled FROM drawn WHERE method <> 'cover' GROUP BY 1, 2) whole
JOIN views USING (view)
WHERE NOT CASE WHEN source = 'seeded' THEN ST_Equals(filled, box) IS TRUE
               ELSE nearly_covers(filled, (SELECT ST_Intersection(moved(ST_Union(near), -1), box)
                                           FROM given WHERE given.view = views.view)) END;

SELECT format('no %s is new, up to the edge of the buffer', kind),
       (SELECT none_of(array_agg(DISTINCT view)) FROM faults WHERE fault = kind AND method = 'dch')
FROM unnest(ARRAY['gap', 'overlap']) kind;

SELECT 'ST_AsMVTGeom fails both of those checks', count(DISTINCT fault) = 2 FROM faults WHERE method = 'plain';

SELECT 'each edge''s end and middle is within half a pixel of the row, on either axis',
       none_of(array_agg(DISTINCT view))
FROM (SELECT view, id, array_agg(place) || array_agg(ST_Centroid(ST_MakeLine(before, place))) places
      FROM corners WHERE before IS NOT NULL GROUP BY 1, 2) probes JOIN given USING (view, id)
WHERE EXISTS (SELECT FROM unnest(places) place WHERE NOT ST_Intersects(near, ST_Expand(place, 0.5001)));

SELECT 'a row neither gains nor loses area further from its boundary', none_of(array_agg(DISTINCT view))
FROM drawn d JOIN given USING (view, id) JOIN views USING (view)
WHERE method = 'dch' AND NOT (nearly_covers(moved(near, 1), d.geom)
                              AND nearly_covers(d.geom, ST_Intersection(moved(near, -1), box)));

SELECT 'without cover, some rows lose area', bool_or(NOT nearly_covers(d.geom, ST_Intersection(near, box)))
FROM drawn d JOIN given USING (view, id) JOIN views USING (view) WHERE method = 'dch' AND zoom = 22;

SELECT 'with cover, a row keeps all its area and grows by at most a pixel', none_of(array_agg(DISTINCT view))
FROM drawn d JOIN given USING (view, id) JOIN views USING (view)
WHERE method = 'cover' AND NOT (nearly_covers(d.geom, ST_Intersection(near, box))
                                AND nearly_covers(moved(near, 2), d.geom));

SELECT 'the order of the rows changes no byte', none_of(array_agg(DISTINCT view))
FROM (SELECT view, id, dch_mvt_geom(geom, tile, extent, buffer) OVER (PARTITION BY view ORDER BY chance(id)) again
      FROM given JOIN views USING (view)) shuffled JOIN drawn USING (view, id)
WHERE method = 'dch' AND again::bytea IS DISTINCT FROM geom::bytea;

SELECT 'a covered row is the same among rows that are not covered', none_of(array_agg(DISTINCT view))
FROM (SELECT view, id, dch_mvt_geom(geom, tile, extent, buffer, true, id % 2 = 0) OVER (PARTITION BY view) again
      FROM given JOIN views USING (view)) mixed JOIN drawn USING (view, id)
WHERE method = 'cover' AND id % 2 = 0 AND again::bytea IS DISTINCT FROM geom::bytea;

-- Here a pixel is one unit, so the change to pixels is exact. Vertices on whole or half pixels leave dch_mvt_geom a
-- choice, so the layer is shifted off them.
SELECT 'unclipped, rows have the regions that dch_snap_layer gives', none_of(array_agg(DISTINCT view))
FROM (SELECT view, dch_snap_layer(pixels) OVER layer snapped,
             dch_mvt_geom(ST_Scale(pixels, 1, -1), ST_MakeEnvelope(0, -extent, extent, 0), extent, 0, false)
             OVER layer unclipped
      FROM given JOIN views USING (view), ST_Translate(in_pixels(geom, tile, extent), pi() / 100, exp(-4)) pixels
      WHERE source = 'seeded' WINDOW layer AS (PARTITION BY view)) both_ways
WHERE NOT coalesce(ST_Equals(snapped, unclipped), ST_IsEmpty(snapped));
