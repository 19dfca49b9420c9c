\pset format unaligned
\pset tuples_only on

CREATE TABLE buffers AS
SELECT ST_Collect(ST_Buffer(ST_Point(10 * sin(k * k), 10 * cos(k ^ 3)), 50)) geom
FROM generate_series(1, 800) k;
CREATE TABLE rectangles AS
SELECT ST_Collect(ST_Rotate(ST_Translate(ST_MakeEnvelope(0.3, 0.3, 5.3, 2.3),
           1e-3 * sin(k * k), 1e-3 * cos(k ^ 3)), 0.8 + 1e-3 * sin(k))) geom
FROM generate_series(1, 600) k;

-- A heap has the points and cells of its union, and its snaps lie between those cells.
CREATE TABLE heaps AS SELECT geom, ST_UnaryUnion(geom) united FROM (TABLE buffers UNION ALL TABLE rectangles) heap;
SELECT dch_cell_count(geom, 'overlap'), dch_count(geom) = dch_count(united),
       (SELECT count(*) FROM dch_points(geom)) = dch_count(united),
       dch_hull(geom) = dch_hull(united), dch_buffer(geom, 5) = dch_buffer(united, 5),
       ST_Covers(united, dch_inner(geom)), ST_Area(dch_inner(geom)) >= dch_cell_count(united, 'inside'),
       ST_Covers(dch_outer(geom), united), ST_Area(dch_outer(geom)) <= dch_cell_count(united, 'overlap')
FROM heaps;
SELECT bool_and(dch_cell_count(geom, rule, 0.001) = dch_cell_count(united, rule, 0.001)
       AND ARRAY(SELECT dch_cell_runs(geom, rule)::text) = ARRAY(SELECT dch_cell_runs(united, rule)::text)
       AND (SELECT count(*) FROM dch_cells(geom, rule)) = dch_cell_count(united, rule))
FROM heaps, unnest(ARRAY['center', 'inside', 'overlap']) rule;

-- A street grid
SELECT dch_cell_count(ST_Rotate(ST_Collect(street), 0.3), 'overlap')
FROM generate_series(10.5, 5000.5, 10) v,
     unnest(ARRAY[ST_MakeLine(ST_Point(v, 0.5), ST_Point(v, 5000.5)),
                  ST_MakeLine(ST_Point(0.5, v), ST_Point(5000.5, v))]) street;

-- Straight routes have the cells that they have one by one.
CREATE TABLE routes AS
SELECT ST_MakeLine(ST_Point(60 * sin(k * k), 60 * cos(k ^ 3)), ST_Point(60 * sin(k ^ 3 + 1), 60 * cos(7 * k * k))) geom
FROM generate_series(1, 1500) k;
SELECT dch_cell_count(ST_Collect(geom), 'overlap')
       = (SELECT count(*) FROM (SELECT DISTINCT i, j FROM routes, dch_cells(geom, 'overlap')) cells)
FROM routes;

-- A valid star of 15,000 spikes, which leaves no cell of its disk untouched
SELECT dch_cell_count(star, 'overlap') BETWEEN pi() * 999 ^ 2 AND pi() * 1002 ^ 2, ST_NPoints(dch_outer(star)) > 0
FROM (SELECT ST_MakePolygon(ST_MakeLine(ST_Point(r * cos(a), r * sin(a)) ORDER BY k)) star
      FROM generate_series(0, 30000) k, LATERAL (SELECT 100 + k % 2 * 900 r, k % 30000 * pi() / 15000 a) polar) made;

-- A scribble is refused, unless another part hides it. A hole there shows it again.
CREATE TABLE scribble AS
SELECT ST_MakeLine(ST_Point(1e6 * cos(k % 30000 * 2.4), 1e6 * sin(k % 30000 * 2.4)) ORDER BY k) line,
       ST_GeomFromText('POLYGON((-3e6 -2e6,3e6 -2e6,0.5 6e6,-3e6 -2e6))') lid
FROM generate_series(0, 30000) k;
SELECT dch_count(geom) = dch_count(lid), dch_outer(geom) = ST_Multi(dch_outer(lid)),
       dch_cell_count(ST_Collect(line, lid), 'overlap') = dch_cell_count(lid, 'overlap')
FROM scribble, ST_Collect(ST_MakePolygon(line), lid) geom;
\set VERBOSITY sqlstate
SELECT dch_cell_count(line, 'overlap') FROM scribble;
SELECT dch_count(ST_Collect(ST_MakePolygon(line), ST_Difference(lid, ST_Expand(line, 9)))) FROM scribble;
DROP TABLE scribble, buffers, rectangles, heaps, routes;
