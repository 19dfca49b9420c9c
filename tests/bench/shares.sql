-- Every shape is scaled to 100 cells across. The usual query is slow, so 20 of each set will do.
SELECT format('CREATE TABLE %1$s_weighed AS SELECT scaled_to(geom, 100) geom FROM %1$s
               WHERE ST_IsValid(geom, 0) ORDER BY md5(gid::text) LIMIT 20', name)
FROM data_sets \gexec

DO $$
DECLARE
    name text;
    source text;
    usual text := '(SELECT sum(CASE WHEN ST_Covers(%1$s.geom, c.geom) THEN 1
                                    ELSE ST_Area(ST_Intersection(%1$s.geom, c.geom)) END)
                    FROM ST_SquareGrid(1, %1$s.geom) c WHERE ST_Intersects(%1$s.geom, c.geom))';
    runs text := '(SELECT sum(share * (i_max - i_min + 1)) FROM dch_share_runs(%s.geom, %s))';
BEGIN
    FOR name, source IN SELECT s.name, s.name || '_weighed' FROM data_sets s LOOP
        CALL faster(name || ' dch_cell_shares, ST_Intersection', source,
                    format('(SELECT sum(share) FROM dch_cell_shares(%s.geom))', source),
                    format(usual, source), '>= 50');
        CALL faster(name || ' dch_share_runs, ST_Intersection', source,
                    format(runs, source, 1), format(usual, source), '>= 300');
        CALL slower(name || ' dch_share_runs, 10 times finer',
                    format(runs, source, 0.1), source, format(runs, source, 1), source, '<= 12');
    END LOOP;
END $$;

-- ST_IntersectionFractions fills a raster, and gets the smallest one that covers each shape. Against runs it only
-- has to return the raster. Against rows for cells, its values are read.
SELECT has_geos_3_14_function('st_intersectionfractions') AS has_peer \gset
\if :has_peer
DO $$
DECLARE
    name text;
    across int;
    source text;
BEGIN
    FOR name, across IN SELECT s.name, a FROM data_sets s, unnest('{10, 100, 1000}'::int[]) a LOOP
        source := format('%s_framed_%s', name, across);
        EXECUTE format('CREATE TABLE %s AS
                        SELECT shape, ST_MakeEmptyRaster((ceil(ST_XMax(shape)) - x)::int, (y - floor(ST_YMin(shape)))::int,
                                                         x, y, 1, -1, 0, 0, ST_SRID(shape)) rast
                        FROM %s_sample, scaled_to(geom, %s) shape, floor(ST_XMin(shape)) x, ceil(ST_YMax(shape)) y',
                       source, name, across);
        CALL faster(format('%s dch_share_runs, %s across, ST_IntersectionFractions', name, across), source,
                    '(SELECT sum(share * (i_max - i_min + 1)) FROM dch_share_runs(shape, 1))',
                    'ST_IntersectionFractions(rast, shape)');
        CONTINUE WHEN across > 100;
        CALL faster(format('%s dch_cell_shares, %s across, ST_IntersectionFractions', name, across), source,
                    '(SELECT sum(share) FROM dch_cell_shares(shape, 1))',
                    '(SELECT sum(share) FROM unnest(ST_DumpValues(ST_IntersectionFractions(rast, shape), 1)) share)');
    END LOOP;
END $$;
\else
\echo Skipped ST_IntersectionFractions, which needs PostGIS 3.6 and GEOS 3.14.
\endif
