-- Each grid makes its median shape about 100 cells across. The largest shapes are left out, since
-- ST_SquareGrid takes seconds over each.
SELECT format('CREATE TABLE %1$s_some AS SELECT geom FROM %1$s WHERE ST_IsValid(geom, 0)
               AND ST_Area(ST_Envelope(geom)) < 2e5 * %2$s ^ 2 AND gid %% 3 = 0', name, 5 * size)
FROM data_sets \gexec

CREATE EXTENSION postgis_raster;

DO $$
DECLARE
    data record;
    squares float8;
BEGIN
    FOR data IN SELECT name, name || '_some' AS source, 5 * size::numeric AS size FROM data_sets LOOP
        squares := timed(format('(SELECT count(c.geom) FROM ST_SquareGrid(%s, %s.geom) c
                                  WHERE ST_Intersects(%2$s.geom, c.geom))', data.size, data.source), data.source);
        INSERT INTO figures (work, unit, dch, beside, ratio, target)
        SELECT format('%s %s, ST_SquareGrid', data.name, work), 'us', ours, squares, squares / ours, target
        FROM (VALUES ('dch_cells', '(SELECT count(c.geom) FROM dch_cells(%s.geom, ''overlap'', %s) c)', '>= 5'),
                     ('dch_cells in a select list', '(SELECT count(c) FROM (SELECT dch_cells(%s.geom, ''overlap'', %s) c) cells)', '>= 5'),
                     ('dch_cell_count', 'dch_cell_count(%s.geom, ''overlap'', %s)', '>= 500')) calls (work, call, target),
             timed(format(call, data.source, data.size), data.source) ours;
        CALL faster(data.name || ' dch_cell_runs, ST_AsRaster', data.source,
                    format('(SELECT count(c.geom) FROM dch_cell_runs(%s.geom, ''center'', %s) c)', data.source, data.size),
                    format('ST_AsRaster(geom, %1$s::float8, -%1$s::float8, 0::float8, 0::float8, ''8BUI'')', data.size));
        CALL grows(data.name || ' dch_count, 1,000 times finer', 'us',
                   timed(format('dch_count(geom, %s)', data.size / 1000), data.source),
                   timed(format('dch_count(geom, %s)', data.size), data.source), '<= 5');
    END LOOP;
END $$;

\connect
SELECT peak('SELECT count(*) FROM (SELECT dch_points(ST_MakeEnvelope(1, 1, 100, 100))) p') AS few \gset
\connect
SELECT peak('SELECT count(*) FROM (SELECT dch_points(ST_MakeEnvelope(1, 1, 1e4, 1e4))) p') AS many \gset
CALL grows('memory, streaming 1e8 points beside 1e4', 'MB', :many, :few, '<= 1.5');
