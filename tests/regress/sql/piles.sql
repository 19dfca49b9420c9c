\pset format unaligned
\pset tuples_only on

CREATE TABLE buffers AS
SELECT ST_Collect(ST_Buffer(ST_Point(10 * sin(k * k), 10 * cos(k ^ 3)), 50)) geom
FROM generate_series(1, 800) k;
CREATE TABLE rectangles AS
SELECT ST_Collect(ST_Rotate(ST_Translate(ST_MakeEnvelope(0.3, 0.3, 5.3, 2.3),
           1e-3 * sin(k * k), 1e-3 * cos(k ^ 3)), 0.8 + 1e-3 * sin(k))) geom
FROM generate_series(1, 600) k;

-- A pile has the points and cells of its union, and its snaps lie between those cells.
CREATE TABLE piles AS SELECT geom, ST_UnaryUnion(geom) united FROM (TABLE buffers UNION ALL TABLE rectangles) pile;
SELECT dch_cell_count(geom, 'overlap') = cells, dch_count(geom) = points
FROM piles, LATERAL (SELECT count(*) FILTER (WHERE ST_Intersects(united, cell.geom)) cells,
                            count(*) FILTER (WHERE ST_Intersects(united, ST_Point(i, j))) points
                     FROM ST_SquareGrid(1, united) cell) by_geos;
SELECT dch_count(geom) = dch_count(united),
       (SELECT count(*) FROM dch_points(geom)) = dch_count(united),
       dch_hull(geom) = dch_hull(united), dch_buffer(geom, 5) = dch_buffer(united, 5),
       ST_Covers(united, dch_inner(geom)), ST_Area(dch_inner(geom)) >= dch_cell_count(united, 'inside'),
       ST_Covers(dch_outer(geom), united), ST_Area(dch_outer(geom)) <= dch_cell_count(united, 'overlap')
FROM piles;
SELECT bool_and(dch_cell_count(geom, rule, 0.001) = dch_cell_count(united, rule, 0.001)
       AND ARRAY(SELECT dch_cell_runs(geom, rule)::text) = ARRAY(SELECT dch_cell_runs(united, rule)::text)
       AND (SELECT count(*) FROM dch_cells(geom, rule)) = dch_cell_count(united, rule))
FROM piles, unnest(ARRAY['center', 'inside', 'overlap']) rule;

-- A street grid, turned by 0.3 so that no street meets a grid point. A street then has one cell, and
-- one more for each grid line that it crosses. Cells that two streets share are among the four around
-- their crossing: those whose centre is within half a cell's turned width of both streets.
CREATE TABLE streets AS
SELECT ST_Rotate(street, 0.3) geom
FROM generate_series(10.5, 5000.5, 10) v,
     unnest(ARRAY[ST_MakeLine(ST_Point(v, 0.5), ST_Point(v, 5005.5)),
                  ST_MakeLine(ST_Point(0.5, v), ST_Point(5005.5, v))]) street;
WITH places AS (SELECT generate_series(10.5, 5000.5, 10)::float8 place),
crossings AS MATERIALIZED (
    SELECT u.place * cos(0.3) - v.place * sin(0.3) x, u.place * sin(0.3) + v.place * cos(0.3) y
    FROM places u, places v),
centres AS (SELECT round(x) + di - x dx, round(y) + dj - y dy
            FROM crossings, (VALUES (-0.5::float8, -0.5::float8), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)) around (di, dj))
SELECT dch_cell_count(ST_Collect(geom), 'overlap')
       = sum(1 + floor(ST_XMax(geom)) - floor(ST_XMin(geom)) + floor(ST_YMax(geom)) - floor(ST_YMin(geom)))
         - (SELECT count(*) FROM centres
            WHERE greatest(abs(dx * cos(0.3) + dy * sin(0.3)), abs(dy * cos(0.3) - dx * sin(0.3)))
                  < (cos(0.3) + sin(0.3)) / 2)
FROM streets;

-- Straight routes have the cells that they have one by one.
CREATE TABLE routes AS
SELECT ST_MakeLine(ST_Point(60 * sin(k * k), 60 * cos(k ^ 3)), ST_Point(60 * sin(k ^ 3 + 1), 60 * cos(7 * k * k))) geom
FROM generate_series(1, 1500) k;
SELECT dch_cell_count(ST_Collect(geom), 'overlap')
       = (SELECT count(*) FROM (SELECT DISTINCT i, j FROM routes, dch_cells(geom, 'overlap')) cells)
FROM routes;

-- A valid star of 15,000 spikes, which are less than half a cell apart. It meets every cell whose
-- centre is within 999 of its own. GEOS finds the other cells from the last two units of each spike,
-- in one of the four equal quadrants.
CREATE TABLE corners AS
SELECT k, ST_Point(r * cos(a), r * sin(a)) corner
FROM generate_series(0, 30000) k, LATERAL (SELECT 100 + k % 2 * 900 r, k % 30000 * pi() / 15000 a) polar;
CREATE TABLE star AS
SELECT geom, dch_outer(geom) outside FROM (SELECT ST_MakePolygon(ST_MakeLine(corner ORDER BY k)) geom FROM corners) made;
CREATE TABLE tips AS
SELECT ST_LineSubstring(ST_MakeLine(ARRAY[before.corner, apex.corner, after.corner]), 0.5 - 1 / 900.0, 0.5 + 1 / 900.0) tip
FROM corners apex JOIN corners before ON before.k = apex.k - 1 JOIN corners after ON after.k = apex.k + 1
WHERE apex.k % 2 = 1 AND apex.k < 7500;
WITH rim AS MATERIALIZED (
    SELECT DISTINCT i, j FROM tips, ST_SquareGrid(1, tip) cell
    WHERE (i + 0.5::float8) ^ 2 + (j + 0.5::float8) ^ 2 > 999 ^ 2 AND ST_Intersects(tip, cell.geom)),
disk AS (SELECT sum(2 * round(sqrt(999 ^ 2 - (j + 0.5) ^ 2))) cells FROM generate_series(-999, 998) j)
SELECT dch_cell_count(geom, 'overlap') = expected, dch_cell_count(outside, 'overlap') = expected
FROM star, (SELECT cells + 4 * (SELECT count(*) FROM rim) expected FROM disk) counted;

-- The outer result covers the star: adding the star to it gains no point of a far finer grid. GEOS
-- is too slow to compare the two, so PostGIS confirms only a sample of the vertices.
SELECT dch_count(ST_Collect(outside, geom), 2 ^ -10) = dch_count(outside, 2 ^ -10),
       ST_Covers(outside, (SELECT ST_Collect(corner) FROM corners WHERE k % 101 = 0))
FROM star;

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
DROP TABLE scribble, buffers, rectangles, piles, streets, routes, corners, star, tips;
