SELECT format('CALL faster(%L, %L, %L, %L, %L)', format('%s %s, %s', name, form, rival),
              name || '_' || form, format('dch_hull(geom, %s)', size), format(call, size),
              CASE WHEN (name, form, rival) = ('ny8', 'real', 'ST_ConvexHull') THEN '>= 4' ELSE target END)
FROM data_sets, unnest(ARRAY['convex', 'real']) form,
     (VALUES ('ST_ReducePrecision', 'ST_ReducePrecision(geom, %s)', '>= 8'),
             ('ST_ConvexHull', 'ST_ConvexHull(geom)', '>= 1')) rivals (rival, call, target)
ORDER BY rival DESC, form, size DESC \gexec

SELECT format('CALL slower(%L, %L, %4$L, %3$L, %4$L, ''<= 5'')', name || ' convex, 1,000 times finer',
              format('dch_hull(geom, %s)', size::numeric / 1000), format('dch_hull(geom, %s)', size),
              name || '_convex')
FROM data_sets \gexec

-- Dense shapes, beside a function that only reads and writes each vertex. They are given in cells
-- and stored without compression, once for the unit grid and once scaled to a grid of 0.01.
CREATE TABLE dense (id serial, name text, target text, size float8, geom geometry);
ALTER TABLE dense ALTER geom SET STORAGE EXTERNAL;
INSERT INTO dense (name, target, size, geom)
SELECT name, target, size, CASE WHEN name ~ 'UTM' THEN geom ELSE ST_Scale(geom, size, size) END
FROM (SELECT format('round ring of 20,000, radius %s', radius), '>= 0.7', ring(20000, radius)
      FROM unnest(ARRAY[45, 350]) radius
      UNION ALL
      SELECT format('triangle 1e%s long, one side bulged by a cell', power), '>= 0.7',
             ST_MakePolygon(ST_MakeLine(array_agg(ST_Point(0.3 + cells * t, 0.1 + 0.3719 * cells * t - 4 * t * (1 - t)) ORDER BY k)
                                        || ARRAY[ST_Point(0.4 * cells + 0.2, 0.9 * cells), ST_Point(0.3, 0.1)]))
      FROM generate_series(5, 7) power, generate_series(0, 20000) k,
           LATERAL (SELECT 10::float8 ^ power cells, k / 20000::float8 t) place
      GROUP BY power, cells
      UNION ALL
      SELECT 'triangle in UTM, ' || corners, '>= 0.5', ST_Segmentize(geom, ST_Perimeter(geom) / 50000)
      FROM (VALUES ('any corners', 'POLYGON((500000.317 5400000.113,510000.731 5400900.279,503000.953 5408000.417,500000.317 5400000.113))'::geometry),
                   ('round corners', 'POLYGON((500000 5400000,510000 5400000,503000 5408000,500000 5400000))')) given (corners, geom)
      UNION ALL
      SELECT format('coast of %s', vertices), '>= 1', coast(vertices, 2000) FROM unnest(ARRAY[5000, 50000]) vertices
      UNION ALL
      SELECT 'wavy ring of 50000', '>= 1', ring(50000, 2000, 50)) shapes (name, target, geom),
     unnest(ARRAY[1, 0.01]::float8[]) size;
SELECT format('CALL faster(%L, %L, %L, %L, %L)',
              format('%s, size %s, hull %s', name, size, ST_NPoints(dch_hull(geom, size))),
              format('dense, generate_series(1, 20) WHERE id = %s', id), format('dch_hull(geom, %s)', size),
              format('ST_SnapToGrid(geom, %s)', size), target)
FROM dense ORDER BY name, size DESC \gexec

TRUNCATE dense;
INSERT INTO dense (name, geom)
VALUES ('round ring', ring(1000000, 1e4)), ('coast', ST_Segmentize(coast(50000, 2000), 0.06));
\connect
SELECT peak($$SELECT length(geom::bytea) FROM dense WHERE name = 'round ring'$$) AS ring_read \gset
\connect
SELECT peak($$SELECT dch_hull(geom) FROM dense WHERE name = 'round ring'$$) AS ring_hull \gset
\connect
SELECT peak($$SELECT length(geom::bytea) FROM dense WHERE name = 'coast'$$) AS coast_read \gset
\connect
SELECT peak($$SELECT dch_hull(geom) FROM dense WHERE name = 'coast'$$) AS coast_hull \gset
CALL grows('memory beside geom::bytea, round ring of a million', 'MB', :ring_hull, :ring_read, '<= 1.2');
SELECT format('CALL grows(%L, ''MB'', %s, %s, ''<= 1.2'')', format('the same, coast of %s', ST_NPoints(geom)),
              :coast_hull, :coast_read)
FROM dense WHERE name = 'coast' \gexec
DROP TABLE dense;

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
