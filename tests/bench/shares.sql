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
