-- Holds dch to GEOS on real shapes. Each query prints a name and whether it holds.

CREATE TEMPORARY TABLE shapes AS
SELECT *, ST_IsValid(geom, 0) valid, ST_MakeValid(geom) repaired
FROM (SELECT 'ny8' source, geom FROM ny8 UNION ALL SELECT 'boston', geom FROM boston
      UNION ALL SELECT 'world', geom FROM world) sources;

-- From far finer than a shape to coarser than most.
CREATE TEMPORARY TABLE grids (source text, size float8, exact bool);
INSERT INTO grids VALUES
    ('ny8', 0.25, true), ('ny8', 100, true), ('ny8', 20000, true), ('ny8', 0.1, false),
    ('boston', 2 ^ -18, true), ('boston', 2 ^ -10, true), ('boston', 0.25, true), ('boston', 0.001, false),
    ('world', 2 ^ -10, true), ('world', 0.5, true), ('world', 40, true), ('world', 0.1, false);

CREATE TEMPORARY TABLE snapped AS
SELECT *, dch_inner(geom, size) inside, dch_outer(geom, size) outside FROM shapes JOIN grids USING (source);

SELECT 'every shape is there', count(*) = 4 * (281 + 506 + 177) FROM snapped;

SELECT 'inner and outer are valid multi-polygons',
       bool_and(ST_IsValid(result) AND GeometryType(result) = 'MULTIPOLYGON' AND ST_SRID(result) = ST_SRID(geom))
FROM snapped, unnest(ARRAY[inside, outside]) result;

SELECT 'their vertices are grid points',
       bool_and(ST_X(p.geom) = round(ST_X(p.geom) / size) / (1 / size) OR ST_X(p.geom) = round(ST_X(p.geom) / size) * size)
       AND bool_and(ST_Y(p.geom) = round(ST_Y(p.geom) / size) / (1 / size) OR ST_Y(p.geom) = round(ST_Y(p.geom) / size) * size)
FROM snapped, ST_DumpPoints(ST_Collect(inside, outside)) p;

-- The world has coordinates such as 22.000000000000004, which are first moved onto their lines.
SELECT 'inner is within the input, and the input within outer',
       bool_and((ST_IsEmpty(inside) OR ST_Covers(geom, inside)) AND ST_Covers(outside, geom))
FROM snapped WHERE valid AND (exact OR source <> 'world');

SELECT 'and so to within rounding, for those and for invalid input',
       bool_and(ST_Area(ST_Difference(inside, area)) + ST_Area(ST_Difference(area, outside))
                < 1e-9 * ST_Area(area))
FROM snapped, ST_CollectionExtract(repaired, 3) area WHERE NOT (valid AND exact);

-- An empty inner result and a huge outer one would keep their sides too. Results may differ only in
-- the cells that the boundary meets, and at a tie in those around them: a strip a few cells wide.
CREATE FUNCTION pg_temp.are_close(geom geometry, inside geometry, outside geometry, size float8) RETURNS boolean
LANGUAGE sql RETURN ST_Area(outside) - ST_Area(inside) < 3 * size * ST_Perimeter(geom) + 9 * size ^ 2 * ST_NRings(geom);

SELECT 'inner and outer are close to each other', bool_and(pg_temp.are_close(geom, inside, outside, size)) FROM snapped;

-- Boston's coordinates have single precision. Typed ones have one or two more decimals than the grid.
SELECT 'the side holds on decimal grids, where edges pass through grid points',
       bool_and((ST_IsEmpty(inside) OR ST_Covers(typed, inside)) AND ST_Covers(outside, typed)
                AND ST_IsValid(inside) AND ST_IsValid(outside) AND pg_temp.are_close(typed, inside, outside, size)
                AND dch_inner(inside, size)::bytea = inside::bytea AND dch_outer(outside, size)::bytea = outside::bytea)
       AND count(*) > 1500
FROM (VALUES ('boston', 1e-5::float8, 9), ('boston', 1e-4, 5), ('boston', 1e-3, 5), ('world', 0.1, 2),
             ('ny8', 0.1, 2)) grids (source, size, decimals)
JOIN shapes USING (source), ST_GeomFromText(ST_AsText(geom, decimals)) typed,
     dch_inner(typed, size) inside, dch_outer(typed, size) outside
WHERE ST_IsValid(typed, 0) AND (source <> 'ny8' OR ST_NPoints(geom) < 40);

-- Given the two above, equal counts mean equal cells.
SELECT 'inner covers the inside cells, and outer stays within the overlap cells',
       bool_and(dch_cell_count(inside, 'inside', size) = dch_cell_count(geom, 'inside', size)
                AND dch_cell_count(outside, 'overlap', size) = dch_cell_count(geom, 'overlap', size))
FROM snapped WHERE exact;

SELECT 'a second application gives the same bytes',
       bool_and(dch_inner(inside, size)::bytea = inside::bytea
                AND dch_outer(outside, size)::bytea = outside::bytea)
FROM snapped;

-- On a rounded axis, a hull that doubles put outside the shape must differ from the inner result.
SELECT 'inner of a convex shape is its hull',
       bool_and(dch_inner(convex, size)::bytea = hull::bytea) AND count(*) > 2000
FROM snapped, ST_ConvexHull(geom) convex, dch_hull(convex, size) hull
WHERE ST_Area(hull) > 0 AND (exact OR ST_Covers(convex, hull));

SELECT 'they are valid, and keep the area, where a cell is only a few doubles wide',
       bool_and(ST_IsValid(result) AND abs(ST_Area(result) / ST_Area(repaired) - 1) < 1e-6)
FROM shapes, unnest(ARRAY[1e-11, 1e-12]) size, unnest(ARRAY[dch_inner(geom, size), dch_outer(geom, size)]) result
WHERE source <> 'ny8';

CREATE TEMPORARY TABLE tracts AS
SELECT gid, geom, 2 ^ floor(log(2, (sqrt(ST_Area(geom)) / 8)::numeric))::float8 size
FROM ny8 WHERE ST_IsValid(geom, 0);

CREATE TEMPORARY TABLE squares AS
SELECT gid, i, j, c.geom, ST_Covers(t.geom, c.geom) inside, ST_Relate(t.geom, c.geom, 'T********') overlap,
       ST_Intersects(t.geom, ST_StartPoint(ST_ExteriorRing(c.geom))) corner
FROM tracts t, ST_SquareGrid(size, t.geom) c;

SELECT 'GEOS finds inside cells and cut cells in every valid tract', count(*) = 276 AND bool_and(whole AND cut)
FROM (SELECT bool_or(inside) whole, bool_or(overlap AND NOT inside) cut FROM squares GROUP BY gid) found;

SELECT format('the %s cells are ST_SquareGrid''s', rule),
       ARRAY(SELECT (gid, i, j, c.geom::bytea) FROM tracts t, dch_cells(t.geom, rule, size) c)
       = ARRAY(SELECT (gid, i::bigint, j::bigint, geom::bytea) FROM squares
               WHERE CASE rule WHEN 'inside' THEN inside ELSE overlap END ORDER BY gid, j, i)
FROM unnest(ARRAY['inside', 'overlap']) rule;

SELECT 'hulls and counts are those of the points that GEOS finds',
       count(*) = 276 AND bool_and(ST_Equals(dch_hull(t.geom, size), hull) AND dch_count(t.geom, size) = points)
FROM tracts t
JOIN (SELECT gid, count(*) points, ST_ConvexHull(ST_Collect(ST_StartPoint(ST_ExteriorRing(geom)))) hull
      FROM squares WHERE corner GROUP BY gid) found USING (gid);

SELECT 'buffers are the hull of the points that ST_DWithin finds',
       bool_and(ST_Equals(dch_buffer(t.geom, 3.3 * size, size), hull))
FROM tracts t,
     LATERAL (SELECT ST_ConvexHull(ST_Collect(p)) hull
              FROM ST_SquareGrid(size, ST_Expand(t.geom, 4 * size)) c, ST_StartPoint(ST_ExteriorRing(c.geom)) p
              WHERE ST_DWithin(t.geom, p, 3.3 * size)) found;

CREATE TEMPORARY TABLE surroundings AS
SELECT gid, i, j, rule, ST_Distance(t.geom, probe) / size AS outside,
       CASE WHEN ST_Covers(t.geom, probe) THEN ST_Distance(boundary, probe) / size END AS inside
FROM tracts t, ST_Boundary(t.geom) boundary, ST_SquareGrid(size, ST_Expand(t.geom, 3 * size)) c,
     LATERAL (VALUES ('center', ST_Centroid(c.geom)), ('overlap', c.geom), ('inside', c.geom)) rules (rule, probe)
WHERE gid % 6 = 0;

SELECT format('the %s cells at a radius of %s are those that ST_Distance finds', rule, cells),
       ARRAY(SELECT (gid, i, j) FROM tracts t, dch_buffer_cells(t.geom, cells * size, rule, size) WHERE gid % 6 = 0)
       = (SELECT array_agg((gid, i::bigint, j::bigint) ORDER BY gid, j, i) FROM surroundings s
          WHERE s.rule = cases.rule AND (outside < cells OR cells < 0 AND inside > -cells))
FROM (VALUES ('center', 2.7), ('overlap', 2.7), ('overlap', 0.3), ('center', -1.3), ('inside', -0.3)) cases (rule, cells);

CREATE TEMPORARY TABLE offsets AS
SELECT geom, size, radius, dch_offset(geom, radius, size) result
FROM (SELECT *, row_number() OVER () FROM shapes WHERE valid) numbered
JOIN (VALUES ('ny8', 10), ('boston', 0.00005), ('world', 2 ^ -6)) grids (source, size) USING (source),
     unnest(ARRAY[5, 50, -5, -50]) cells, CAST(cells * size AS float8) radius
WHERE row_number % 5 = 0;

SELECT 'offsets are valid, and keep their distance as far as GEOS can measure it',
       bool_and(ST_IsValid(result) AND GeometryType(result) = 'MULTIPOLYGON' AND CASE
           WHEN radius > 0 THEN ST_Covers(result, geom) ELSE ST_IsEmpty(result) OR ST_Covers(geom, result) END
           AND NOT ST_DWithin(ST_Boundary(geom), ST_Boundary(result), abs(radius) - 1e-6 * size))
       AND count(*) > 700
FROM offsets;

SELECT 'their cells lie between those of two true buffers',
       bool_and(dch_cell_count(result, rule, size)
                BETWEEN SYMMETRIC dch_buffer_cell_count(geom, radius, rule, size)
                              AND dch_buffer_cell_count(geom, radius + sign(radius) * size / 16, rule, size))
FROM offsets, LATERAL (SELECT CASE WHEN radius > 0 THEN 'overlap' ELSE 'inside' END rule) rules;

SELECT 'so does a setback at a blunt corner', ST_Distance(dch_offset(geom, -2), ST_Boundary(geom)) >= 2
FROM ST_GeomFromText('POLYGON((23.4 9.6,25.2 31.3,33.4 20.7,23.4 9.6))') geom;

-- The ring stays within 3 of a circle, and its waves are too short for a disk to reach far into them.
SELECT format('a wavy ring of 200,000 vertices has a buffer of %s', radius),
       sqrt(dch_buffer_cell_count(geom, radius, 'center') / pi()) - 1e5 - radius BETWEEN -3 AND 3
       AND sqrt(ST_Area(dch_offset(geom, radius)) / pi()) - 1e5 - radius BETWEEN -3 AND 4
FROM ring(200000, 1e5, 3) geom, unnest(ARRAY[5, 500]) radius;

-- A radius of 5 just closes each block, so both buffers are a square with a rounded or scalloped rim.
SELECT format('a grid of 1,000 streets has a buffer of %s', radius),
       abs(dch_buffer_cell_count(geom, radius, 'center') / area - 1) < 2e-3
       AND abs(ST_Area(dch_offset(geom, radius)) / area - 1) < 2e-3
FROM (SELECT ST_Rotate(ST_Collect(street), 0.3) geom
      FROM generate_series(10.5, 5000.5, 10) v,
           unnest(ARRAY[ST_MakeLine(ST_Point(v, 0.5), ST_Point(v, 5000.5)),
                        ST_MakeLine(ST_Point(0.5, v), ST_Point(5000.5, v))]) street) streets,
     unnest(ARRAY[5, 500]) radius, CAST(5000 ^ 2 + 4 * 5000 * radius + pi() * radius ^ 2 AS float8) area;

SELECT 'a valid comb with 100 teeth to a cell is not refused',
       dch_cell_count(dch_outer(geom), 'overlap') = dch_cell_count(geom, 'overlap')
       AND dch_cell_count(dch_inner(geom), 'inside') = dch_cell_count(geom, 'inside')
FROM comb(40000, 0.01) geom;

SELECT 'a ring of 200,000 vertices, at size ' || size,
       ST_IsValid(inside) AND ST_IsValid(outside) AND ST_Covers(geom, inside) AND ST_Covers(outside, geom)
       AND dch_cell_count(inside, 'inside', size) = dch_cell_count(geom, 'inside', size)
       AND dch_cell_count(outside, 'overlap', size) = dch_cell_count(geom, 'overlap', size)
       AND dch_outer(outside, size)::bytea = outside::bytea
FROM ring(200000, 1e5, 3) geom, unnest(ARRAY[2, 500]) size, dch_inner(geom, size) inside, dch_outer(geom, size) outside;
