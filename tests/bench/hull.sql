SELECT format('CALL faster(%L, %L, %L, %L, %L)', format('%s %s, %s', name, form, rival),
              name || '_' || form, format('dch_hull(geom, %s)', size), format(call, size), target)
FROM data_sets, unnest(ARRAY['convex', 'real']) form,
     (VALUES ('ST_ReducePrecision', 'ST_ReducePrecision(geom, %s)', '>= 8'),
             ('ST_ConvexHull', 'ST_ConvexHull(geom)', '>= 1')) rivals (rival, call, target)
ORDER BY rival DESC, form, size DESC \gexec

SELECT format('CALL slower(%L, %L, %4$L, %3$L, %4$L, ''<= 5'')', name || ' convex, 1,000 times finer',
              format('dch_hull(geom, %s)', size::numeric / 1000), format('dch_hull(geom, %s)', size),
              name || '_convex')
FROM data_sets \gexec

CREATE TABLE small AS SELECT ring(40000, 1e6) geom;
CREATE TABLE large AS SELECT ring(400000, 1e6) geom;
CALL slower('400,000 vertices beside 40,000', 'dch_hull(geom)', 'large', 'dch_hull(geom)', 'small',
            '<= 15');

\connect
SELECT peak('SELECT dch_hull(geom) FROM small') AS small \gset
\connect
SELECT peak('SELECT dch_hull(geom) FROM large') AS large \gset
\connect
SELECT peak('SELECT dch_hull(geom, 1e-6) FROM large') AS fine \gset
CALL grows('memory, 400,000 vertices beside 40,000', 'MB', :large, :small, '<= 15');
CALL grows('memory, 400,000 vertices, 1e6 times finer', 'MB', :fine, :large);
SELECT ST_NPoints(dch_hull(geom, 1e-6)) AS fine, ST_NPoints(dch_hull(geom)) AS large FROM large \gset
CALL grows('  and its result', 'vertices', :fine, :large);
DROP TABLE small, large;
