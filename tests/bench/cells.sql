-- Each grid makes its median shape about 100 cells across. Twenty of the shapes will do, and the
-- largest are left out, since ST_SquareGrid takes seconds over each.
SELECT format('CREATE TABLE %1$s_some AS SELECT geom FROM %1$s WHERE ST_IsValid(geom, 0)
               AND ST_Area(ST_Envelope(geom)) < 2e5 * %2$s ^ 2 ORDER BY md5(gid::text) LIMIT 20',
              name, 5 * size)
FROM data_sets \gexec

-- Large tracts weigh most in a mean, so here every one is scaled to just 100 cells across.
CREATE TABLE scaled_some AS SELECT scaled_to(geom, 5000) geom FROM ny8_sample LIMIT 20;

DO $$
DECLARE
    data record;
    repeated text;
    squares text := '(SELECT count(c.geom) FROM ST_SquareGrid(%2$s, %1$s.geom) c
                      WHERE ST_Intersects(%1$s.geom, c.geom))';
BEGIN
    FOR data IN SELECT name, name || '_some' AS source, 5 * size::numeric AS size
                FROM (SELECT name, size FROM data_sets UNION ALL SELECT 'scaled', 10) sets LOOP
        CALL faster(data.name || ' dch_cells, ST_SquareGrid', data.source,
                    format('(SELECT count(c.geom) FROM dch_cells(%s.geom, ''overlap'', %s) c)',
                           data.source, data.size),
                    format(squares, data.source, data.size), '>= 5');
        CALL faster(data.name || ' dch_cells in a select list, ST_SquareGrid', data.source,
                    format('(SELECT count(c) FROM (SELECT dch_cells(%s.geom, ''overlap'', %s) c) cells)',
                           data.source, data.size),
                    format(squares, data.source, data.size), '>= 5');
        CALL faster(data.name || ' dch_cell_count, ST_SquareGrid', data.source,
                    format('dch_cell_count(geom, ''overlap'', %s)', data.size),
                    format(squares, data.source, data.size), '>= 500', repeats => 50);
        CALL faster(data.name || ' dch_cell_runs, ST_AsRaster', data.source,
                    format('(SELECT count(c.geom) FROM dch_cell_runs(%s.geom, ''center'', %s) c)',
                           data.source, data.size),
                    format('ST_AsRaster(geom, %1$s::float8, -%1$s::float8, 0::float8, 0::float8, ''8BUI'')',
                           data.size), repeats => 10);
        repeated := data.source || ', generate_series(1, 50)';
        CALL slower(data.name || ' dch_count, 1,000 times finer',
                    format('dch_count(geom, %s)', data.size / 1000), repeated,
                    format('dch_count(geom, %s)', data.size), repeated, '<= 5');
    END LOOP;
END $$;

\connect
SELECT peak('SELECT count(*) FROM (SELECT dch_points(ST_MakeEnvelope(1, 1, 100, 100))) p') AS few \gset
\connect
SELECT peak('SELECT count(*) FROM (SELECT dch_points(ST_MakeEnvelope(1, 1, 1e4, 1e4))) p') AS many \gset
CALL grows('memory, streaming 1e8 points beside 1e4', 'MB', :many, :few, '<= 1.5');
