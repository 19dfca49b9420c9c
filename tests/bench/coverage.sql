-- Beside ST_CoverageClean, which also gives a layer matching borders, but puts nothing on a grid.
SELECT has_geos_3_14_function('st_coverageclean') AS has_peer \gset
\if :has_peer
DO $$
DECLARE
    data record;
    theirs text;
BEGIN
    FOR data IN SELECT name, name || '_layer' AS layer, size::numeric, precise FROM data_sets LOOP
        theirs := format('(SELECT ST_CoverageClean(geom) OVER () geom FROM %s) cleaned', data.layer);
        INSERT INTO figures (work, unit, dch, beside, ratio, failure)
        SELECT format('%s dch_snap_layer, %s grid, ST_CoverageClean', data.name, grid), 'us', a, b, b / a, failure
        FROM (VALUES ('coarse', data.size), ('precision', data.precise)) grids (grid, size),
             race('geom', by_window(data.layer, size), 'geom', theirs);
    END LOOP;
END $$;
\else
\echo Skipped ST_CoverageClean, which needs PostGIS 3.6 and GEOS 3.14.
\endif
