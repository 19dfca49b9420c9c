-- Layers, unlike the other sets, hold each shape once.
SELECT format('CREATE TABLE %1$s_layer AS SELECT gid, geom FROM %1$s WHERE ST_IsValid(geom, 0)', name),
       format('CREATE INDEX ON %s_layer USING gist (geom)', name), format('ANALYZE %s_layer', name)
FROM data_sets \gexec

-- Three ways to snap a layer, each as something to select from.
CREATE FUNCTION by_window(layer text, size numeric) RETURNS text LANGUAGE sql
RETURN format('(SELECT dch_snap_layer(geom, %s) OVER () geom FROM %s) snapped', size, layer);

CREATE FUNCTION by_neighbours(layer text, size numeric) RETURNS text LANGUAGE sql
RETURN format('(SELECT dch_snap_among(geom, (SELECT ST_Collect(n.geom) FROM %2$s n
                                             WHERE n.geom && ST_Expand(own.geom, %1$s)), %1$s) geom
                FROM %2$s own) snapped', size, layer);

CREATE FUNCTION by_polygonizing(layer text, size numeric) RETURNS text LANGUAGE sql
RETURN format('(WITH noded AS (SELECT ST_Union(ST_Boundary(geom), %1$s) geom FROM %2$s),
                     faces AS MATERIALIZED (SELECT (ST_Dump(ST_Polygonize(geom))).geom FROM noded),
                     owned AS (SELECT gid, ST_Collect(faces.geom) geom
                               FROM faces JOIN %2$s own ON ST_Intersects(own.geom, ST_PointOnSurface(faces.geom))
                               GROUP BY gid)
                SELECT coalesce(owned.geom, ''POLYGON EMPTY'') geom FROM %2$s LEFT JOIN owned USING (gid)) snapped',
              size, layer);

DO $$
DECLARE
    data record;
    ours text;
    whole text;
    coarse numeric;
BEGIN
    FOR data IN SELECT name, name || '_real' AS shapes, name || '_layer' AS layer, size::numeric FROM data_sets LOOP
        ours := format('dch_snap(geom, %s)', data.size);
        whole := by_window(data.layer, data.size);
        coarse := data.size * 50;
        CALL faster(data.name || ' dch_snap, ST_ReducePrecision', data.shapes, ours,
                    format('ST_ReducePrecision(geom, %s)', data.size), '>= 5');
        -- Unclipped, a tile of 4,096 cells serves for any shape. It is never NULL, so that every row counts.
        CALL faster(data.name || ' dch_snap, ST_AsMVTGeom', data.shapes, ours,
                    format('ST_AsMVTGeom(geom, ''BOX(0 0,%1$s %1$s)'', 4096, 0, false) IS NULL', 4096 * data.size));
        CALL slower(data.name || ' dch_snap, 1,000 times finer', format('dch_snap(geom, %s)', data.size / 1000),
                    data.shapes, ours, data.shapes, '<= 1.5');
        CALL faster(data.name || ' dch_snap 50 times coarser, ST_ReducePrecision', data.shapes,
                    format('dch_snap(geom, %s)', coarse), format('ST_ReducePrecision(geom, %s)', coarse));

        INSERT INTO figures (work, unit, dch, beside, ratio, target)
        SELECT data.name || ' dch_snap_layer, ST_Polygonize', 'us', a, b, b / a, '>= 10'
        FROM race('geom', whole, 'geom', by_polygonizing(data.layer, data.size));
        CALL slower(data.name || ' dch_snap_layer, 1,000 times finer', 'geom',
                    by_window(data.layer, data.size / 1000), 'geom', whole, '<= 1.5');
        CALL slower(data.name || ' dch_snap_layer, 50 times coarser', 'geom', by_window(data.layer, coarse),
                    'geom', whole);
        CALL slower(data.name || ' dch_snap_among, dch_snap_layer', 'geom', by_neighbours(data.layer, data.size),
                    'geom', whole);
    END LOOP;
END $$;

-- Quadrilaterals about 500 cells across. A corner depends on its indexes alone, so borders are shared.
CREATE FUNCTION corner(i int, j int) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN ST_Point(500 * i + hashint4(i * 2048 + j) / 1.5e7::float8, 500 * j + hashint4(-i * 2048 - j) / 1.5e7::float8);

CREATE UNLOGGED TABLE million AS
SELECT ST_MakePolygon(ST_MakeLine(ARRAY[corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1),
                                        corner(i, j)])) geom
FROM generate_series(0, 999) j, generate_series(0, 999) i;
CREATE UNLOGGED TABLE tenth AS SELECT geom FROM million LIMIT 100000;
CREATE UNLOGGED TABLE tracts AS SELECT ST_Translate(geom, 2e5 * k, 0) geom FROM ny8_layer, generate_series(1, 40) k;
VACUUM ANALYZE million, tenth, tracts;

-- One run in a new backend. The table is read first, since shared buffers would count as memory.
CREATE FUNCTION layer_cost(layer text, size numeric, OUT ms float8, OUT bytes float8, OUT vertices float8)
LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz;
BEGIN
    EXECUTE format('SELECT sum(ST_NPoints(geom)) FROM %s', layer) INTO vertices;
    began := clock_timestamp();
    bytes := 2 ^ 20 * peak('SELECT count(geom) FROM ' || by_window(layer, size));
    ms := extract(epoch FROM clock_timestamp() - began) * 1e3;
END $$;

\connect
SELECT * FROM layer_cost('tenth', 1) \gset before_
\connect
SELECT * FROM layer_cost('million', 1) \gset million_
\connect
SELECT * FROM layer_cost('tenth', 1) \gset after_
\connect
SELECT * FROM layer_cost('tracts', 10) \gset tracts_
CALL grows('dch_snap_layer, a million polygons beside 100,000', 'ms', :million_ms, (:before_ms + :after_ms) / 2, '<= 15');
CALL grows('memory for each vertex, a million quadrilaterals', 'bytes', :million_bytes, :million_vertices, '<= 150');
CALL grows('memory for each vertex, 40 copies of ny8', 'bytes', :tracts_bytes, :tracts_vertices, '<= 150');
DROP TABLE million, tenth, tracts;
