CREATE TABLE buffers AS
SELECT ST_Collect(ST_Buffer(ST_Point(10 * sin(k * k), 10 * cos(k ^ 3)), 50)) geom
FROM generate_series(1, 800) k;
CREATE TABLE rectangles AS
SELECT ST_Collect(ST_Rotate(ST_Translate(ST_MakeEnvelope(0.3, 0.3, 5.3, 2.3),
           1e-3 * sin(k * k), 1e-3 * cos(k ^ 3)), 0.8 + 1e-3 * sin(k))) geom
FROM generate_series(1, 600) k;

SELECT format('CALL slower(%L, %L, %L, %L, %3$L, ''<= 3'')',
              format('%s, %s beside ST_UnaryUnion first', pile, format(call, 'geom')),
              format(call, 'geom'), pile, format(call, 'ST_UnaryUnion(geom)'))
FROM unnest(ARRAY['buffers', 'rectangles']) pile,
     unnest(ARRAY['dch_count(%s)', $$dch_cell_count(%s, 'center')$$, $$dch_cell_count(%s, 'inside')$$,
                  $$dch_cell_count(%s, 'overlap')$$, 'dch_hull(%s)', 'dch_buffer(%s, 5)',
                  'dch_inner(%s)', 'dch_outer(%s)']) call \gexec
DROP TABLE buffers, rectangles;
