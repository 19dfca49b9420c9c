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

        INSERT INTO figures (work, unit, dch, beside, ratio, target, failure)
        SELECT data.name || ' dch_snap_layer, ST_Polygonize', 'us', a, b, b / a, '>= 10', failure
        FROM race('geom', whole, 'geom', by_polygonizing(data.layer, data.size));
        CALL slower(data.name || ' dch_snap_layer, 1,000 times finer', 'geom',
                    by_window(data.layer, data.size / 1000), 'geom', whole, '<= 1.5');
        CALL slower(data.name || ' dch_snap_layer, 50 times coarser', 'geom', by_window(data.layer, coarse),
                    'geom', whole);
        CALL slower(data.name || ' dch_snap_among, dch_snap_layer', 'geom', by_neighbours(data.layer, data.size),
                    'geom', whole);
    END LOOP;
END $$;

-- Z and M. Both functions read the same rows, in which the values differ from vertex to vertex.
CREATE FUNCTION with_zm(geom geometry) RETURNS geometry LANGUAGE sql
RETURN ST_Affine(ST_SwapOrdinates(ST_Affine(ST_Force4D(geom), 1, 0, 0, 0, 1, 0, 0.7, -0.3, 0, 0, 0, 0), 'zm'),
                 1, 0, 0, 0, 1, 0, 0.1, 0.2, 0, 0, 0, 0);

CREATE PROCEDURE keeping_zm(work text, source text, call text) LANGUAGE sql AS $$
    CALL slower(work, 'geom', format('(SELECT %s geom FROM %s own) snapped', format(call, '_zm'), source),
                'geom', format('(SELECT %s geom FROM %s own) snapped', format(call, ''), source), '<= 1.5')
$$;

SELECT format('CREATE TABLE %1$s_zm AS SELECT with_zm(geom) geom FROM %1$s_real', name),
       format('CREATE TABLE %1$s_lines_zm AS SELECT ST_Boundary(geom) geom FROM %1$s_zm', name),
       format('CREATE TABLE %1$s_layer_zm AS
               SELECT with_zm(geom) geom, (SELECT ST_Collect(n.geom) FROM %1$s_layer n
                                           WHERE n.geom && ST_Expand(own.geom, %2$s)) neighbours
               FROM %1$s_layer own', name, size)
FROM data_sets \gexec

-- Nearly every vertex of these results is interpolated.
CREATE TABLE streets_zm AS
SELECT with_zm(street) geom
FROM generate_series(1, 200) k,
     unnest(ARRAY[ST_MakeLine(ST_Point(0.3, 50.1 * k), ST_Point(10100.7, 50.1 * k + 33)),
                  ST_MakeLine(ST_Point(50.1 * k, 0.3), ST_Point(50.1 * k + 33, 10100.7))]) street;

CREATE TABLE ring_zm AS SELECT with_zm(ring(200000, 1e6)) geom;

DO $$
DECLARE
    data record;
BEGIN
    FOR data IN SELECT name, size::numeric FROM data_sets LOOP
        CALL keeping_zm(data.name || ' dch_snap_zm, dch_snap', data.name || '_zm',
                        format('dch_snap%%s(geom, %s)', data.size));
        CALL keeping_zm(data.name || ' dch_snap_zm 50 times coarser, dch_snap', data.name || '_zm',
                        format('dch_snap%%s(geom, %s)', data.size * 50));
        CALL keeping_zm(data.name || ' dch_snap_zm of boundaries, dch_snap', data.name || '_lines_zm',
                        format('dch_snap%%s(geom, %s)', data.size));
        CALL keeping_zm(data.name || ' dch_snap_layer_zm, dch_snap_layer', data.name || '_layer_zm',
                        format('dch_snap_layer%%s(geom, %s) OVER ()', data.size));
        CALL keeping_zm(data.name || ' dch_snap_among_zm, dch_snap_among', data.name || '_layer_zm',
                        format('dch_snap_among%%s(geom, neighbours, %s)', data.size));
    END LOOP;
    CALL keeping_zm('200,000 vertices dch_snap_zm, dch_snap', 'ring_zm', 'dch_snap%s(geom)');
    CALL keeping_zm('40,000 crossings dch_snap_layer_zm, dch_snap_layer', 'streets_zm',
                    'dch_snap_layer%s(geom, 0.1) OVER ()');
END $$;
