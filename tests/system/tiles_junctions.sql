-- dch_mvt_geom at T-junctions, where a vertex of one row lies on an edge of another. Each query prints a name and
-- whether it holds.

-- Slanted courses of bricks on whole metres, so that each junction is exact. The change to pixels is not exact, and
-- many vertices land within rounding of a whole or half pixel. The wall reaches past the buffer on all sides.
CREATE TABLE walls AS
SELECT view, ST_MakeEnvelope(0, 0, 60, 60) tile, (ARRAY[7, 10, 18, 20, 50, 4096])[view % 6 + 1] extent, view % 4 buffer,
       floor(chance(view, 1) * 3) - 1 shear_x, floor(chance(view, 2) * 5) / 4 - 0.5 shear_y
FROM generate_series(1, 240) view;

CREATE TABLE bricks AS
SELECT view, row_number() OVER () id, geom, dch_mvt_geom(geom, tile, extent, buffer) OVER (PARTITION BY view) drawn,
       ST_AsMVTGeom(geom, tile, extent, buffer) plain
FROM walls, generate_series(-14, 14) course, generate_series(-10, 10) k,
     CAST(floor(chance(view, course) * 29) + 29 * k AS float8) west,
     ST_Affine(ST_MakeEnvelope(west, 13 * course, west + 29, 13 * course + 13), 1, shear_x, shear_y, 1, 30, 30) geom
WHERE geom && ST_Expand(tile, 30);

CREATE VIEW overlapping_bricks AS
SELECT view, a.drawn && b.drawn AND ST_Relate(a.drawn, b.drawn, '2********') by_dch,
       a.plain && b.plain AND ST_Relate(a.plain, b.plain, '2********') by_postgis
FROM bricks a JOIN bricks b USING (view) WHERE a.id < b.id;

SELECT 'rows that meet at T-junctions do not overlap', none_of(array_agg(DISTINCT view))
FROM overlapping_bricks WHERE by_dch;

SELECT 'ST_AsMVTGeom fails that check', EXISTS (SELECT FROM overlapping_bricks WHERE by_postgis);

SELECT 'nor do they part', none_of(array_agg(view))
FROM (SELECT view, ST_Union(drawn) filled FROM bricks GROUP BY view) whole JOIN walls USING (view)
WHERE ST_Equals(filled, ST_MakeEnvelope(-buffer, -buffer, extent + buffer, extent + buffer)) IS NOT TRUE;
