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
