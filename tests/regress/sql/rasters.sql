\pset format unaligned
\pset tuples_only on

-- A point on the edge between two rows is in the lower.
SELECT array_agg(j) = '{0,3}' FROM dch_cells('MULTIPOINT(25 100,25 70)', 'overlap', 0, 100, 10, -10);

-- Rows come from the top, and rectangles start at their lower left corner all the same.
SELECT ST_AsText(geom), i, j FROM dch_points('LINESTRING(0 0,2 4)', 1, -2);
SELECT ST_AsText(geom), j, i_min, i_max FROM dch_cell_runs(ST_MakeEnvelope(0, 80, 20, 100), 'inside', 0, 100, 10, -10);

-- A centre on a top edge is in, and on a bottom edge out.
SELECT i, j FROM dch_cells(ST_MakeEnvelope(0, -1.5, 1, -0.5), 'center', 1, -1);

-- Geometries and point counts do not depend on the sign.
SELECT bool_and(dch_hull(g, 3, 7, s, -s)::bytea = dch_hull(g, 3, 7, s, s)::bytea
                AND dch_buffer(g, 2, s, -s)::bytea = dch_buffer(g, 2, s)::bytea
                AND dch_inner(g, s, -s)::bytea = dch_inner(g, s)::bytea
                AND dch_outer(g, s, -s)::bytea = dch_outer(g, s)::bytea
                AND dch_count(g, s, -s) = dch_count(g, s))
FROM ST_GeomFromText('POLYGON((0.2 -0.1,7.9 1.4,4.15 3.2,3.3 6.8,0.2 -0.1))') g, unnest('{1,0.1,0.25}'::float8[]) s;

-- A web tile covers itself alone, and its cell has its x and y.
CREATE FUNCTION pg_temp.tiles(geom geometry, rule text, zoom int) RETURNS bigint[] LANGUAGE sql AS $$
    SELECT array_agg(ARRAY[i, j])
    FROM CAST(20037508.342789244 AS float8) half,
         dch_cells(geom, rule, -half, half, 2 * half / 2 ^ zoom, -2 * half / 2 ^ zoom)
$$;
SELECT pg_temp.tiles(ST_TileEnvelope(13, 4304, 2821), 'overlap', 13);
SELECT count(*), bool_and(pg_temp.tiles(ST_TileEnvelope(zoom, x, y), rule, zoom) IS NOT DISTINCT FROM ARRAY[[x, y]]::bigint[])
FROM generate_series(0, 24) zoom, generate_series(0, 19) k, unnest(ARRAY['center', 'inside', 'overlap']) rule,
     CAST(floor(2 ^ zoom * abs(sin(k))) AS int) x, CAST(floor(2 ^ zoom * abs(sin(k * k))) AS int) y;

-- PostGIS's own columns, rows and pixels, for points at corners, on edges and inside
CREATE EXTENSION postgis_raster;
SELECT count(*), bool_and((i + 1, j + 1) = (columnx, rowy) AND ST_Equals(c.geom, ST_PixelAsPolygon(rast, columnx, rowy)))
FROM ST_MakeEmptyRaster(4, 4, -35, 95, 30, -20, 0, 0) rast,
     generate_series(-65, 85, 10) x, generate_series(15, 115, 5) y, ST_WorldToRasterCoord(rast, x, y),
     dch_cells(ST_Point(x, y), 'overlap', ST_UpperLeftX(rast), ST_UpperLeftY(rast), ST_ScaleX(rast), ST_ScaleY(rast)) c;
DROP EXTENSION postgis_raster;

-- Errors name the caller's own numbers.
SELECT dch_hull('POINT(0 0)', 1, 0);
SELECT dch_hull('POINT(0 0)', 1, '-Infinity');
SELECT dch_hull('POINT(0 0)', -1, -1);
SELECT dch_cell_count('LINESTRING(0 999999999998,0 1e12)', 'overlap', 0, 2 ^ -20, 1, -1);
