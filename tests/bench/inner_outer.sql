DO $$
DECLARE
    data record;
    ours text;
    theirs text;
    figure record;
BEGIN
    FOR data IN SELECT name || ' ' || call AS work, name || '_real' AS source, size::numeric, call, way
                FROM data_sets, (VALUES ('dch_inner', -1), ('dch_outer', 1)) calls (call, way) LOOP
        ours := format('%s(geom, %s)', data.call, data.size);
        theirs := format('ST_ReducePrecision(ST_Buffer(geom, %s), %s)', data.way * 0.7072 * data.size, data.size);
        CALL faster(data.work || ', workaround', data.source, ours, theirs, '>= 2');
        CALL faster(data.work || ', ST_ReducePrecision', data.source, ours,
                    format('ST_ReducePrecision(geom, %s)', data.size), '>= 2');
        CALL faster(data.work || ', ST_ReducePrecision, both 1,000 times finer', data.source,
                    format('%s(geom, %s)', data.call, data.size / 1000),
                    format('ST_ReducePrecision(geom, %s)', data.size / 1000), '>= 1');
        CALL slower(data.work || ', 1,000 times finer', format('%s(geom, %s)', data.call, data.size / 1000),
                    data.source, ours, data.source, '<= 6');
        EXECUTE format('SELECT sum(abs(ST_Area(ours) - ST_Area(geom))) / sum(ST_Perimeter(geom)) ours,
                               sum(abs(ST_Area(%s) - ST_Area(geom))) / sum(ST_Perimeter(geom)) theirs,
                               avg(ST_NPoints(ours)) vertices, avg(ST_NPoints(geom)) given
                        FROM %s, %s ours', theirs, data.source, ours) INTO figure;
        CALL grows(data.work || ', area over perimeter, workaround', 'cells', figure.ours / data.size,
                   figure.theirs / data.size, '<= 0.4');
        CALL grows(data.work || ', result beside input', 'vertices', figure.vertices, figure.given);
    END LOOP;
END $$;

-- Wavy rings, with edges of the same length
CREATE TABLE tiny AS SELECT ring(2000, 1e4, 20) geom;
CREATE TABLE small AS SELECT ring(20000, 1e5, 20) geom;
CREATE TABLE large AS SELECT ring(200000, 1e6, 20) geom;
SELECT format('CALL slower(%L, %L, %L, %2$L, %4$L, ''<= 15'')', call || ', ' || sizes, call || '(geom)',
              larger, smaller)
FROM unnest(ARRAY['dch_inner', 'dch_outer']) call,
     (VALUES ('20,000 vertices beside 2,000', 'small', 'tiny'),
             ('200,000 vertices beside 20,000', 'large', 'small')) steps (sizes, larger, smaller) \gexec

-- Taking turns, the small ring reuses pages that malloc kept after the large one. Here it cannot.
\connect
SELECT min(timed('dch_inner(geom)', 'small')) AS inner, min(timed('dch_outer(geom)', 'small')) AS outer
FROM generate_series(1, 5) \gset small_
\connect
SELECT min(timed('dch_inner(geom)', 'large')) AS inner, min(timed('dch_outer(geom)', 'large')) AS outer
FROM generate_series(1, 5) \gset large_
CALL grows('dch_inner, the same in separate backends', 'us', :large_inner, :small_inner, '<= 15');
CALL grows('dch_outer, the same in separate backends', 'us', :large_outer, :small_outer, '<= 15');

\connect
SELECT peak('SELECT dch_inner(geom) IS NULL, dch_outer(geom) IS NULL FROM small') AS small \gset
\connect
SELECT peak('SELECT dch_inner(geom) IS NULL, dch_outer(geom) IS NULL FROM large') AS large \gset
CALL grows('memory, 200,000 vertices beside 20,000', 'MB', :large, :small, '<= 15');

-- Peak memory, beside a budget. The countries are moved apart, to make one valid shape.
CREATE TABLE vast AS SELECT ring(2000000, 1e7, 20) geom;
CREATE TABLE countries AS
SELECT ST_Collect(ST_Translate(part.geom, 400 * (gid % 14), 200 * (gid / 14))) geom
FROM world, ST_Dump(geom) part WHERE ST_IsValid(world.geom, 0);
\connect
SELECT peak('SELECT dch_outer(geom) IS NULL FROM vast') AS vast \gset
\connect
SELECT peak('SELECT dch_outer(geom, 1e-7) IS NULL FROM countries') * 2 ^ 20
       / ST_NPoints(geom) AS vertex FROM countries \gset
CALL grows('memory, a ring of 2,000,000 vertices, beside the budget', 'MB', :vast, 487, '<= 1');
CALL grows('memory for a vertex, countries at 1e-7, beside the budget', 'bytes', :vertex, 1200, '<= 1');
DROP TABLE tiny, small, large, vast, countries;
