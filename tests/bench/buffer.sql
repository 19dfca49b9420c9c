SELECT setseed(0.5);
CREATE TABLE centres AS SELECT ST_Point(1e5 * random(), 1e5 * random()) geom FROM generate_series(1, 500);
CREATE TABLE few_centres AS SELECT * FROM centres LIMIT 50;

CALL faster('disk of radius 1e4, ST_Buffer with quad_segs 400', 'centres', 'dch_buffer(geom, 1e4)',
            'ST_Buffer(geom, 1e4, 400)', '>= 5');

SELECT format('CALL faster(%L, %L, %L, %L, ''>= 5'')', name || ' by 50 cells, ST_ReducePrecision(ST_Buffer)',
              name || '_real', format('dch_buffer(geom, %s, %s)', 50 * size::numeric, size),
              format('ST_ReducePrecision(ST_Buffer(geom, %s), %s)', 50 * size::numeric, size))
FROM data_sets \gexec

CALL slower('radius 1e7 beside 1e4', 'dch_buffer(geom, 1e7)', 'few_centres',
            'dch_buffer(geom, 1e4)', 'centres', '<= 150');
DROP TABLE centres, few_centres;
