-- A grid 1,000 times finer costs most where a shape has many vertices. Boston has no such shape.
SELECT format('CREATE TABLE %1$s_detailed AS SELECT geom FROM %1$s_real WHERE ST_NPoints(geom) >= 200',
              name),
       format('CALL slower(%L, %L, %L, %L, %3$L, ''<= 5'')',
              name || ' dch_count of 200 vertices or more, 1,000 times finer',
              format('dch_count(geom, %s)', 5 * size::numeric / 1000), name || '_detailed',
              format('dch_count(geom, %s)', 5 * size::numeric))
FROM data_sets WHERE name <> 'boston' \gexec

-- On the fine grid every edge of the ring meets a row, and on the coarse one few do.
CREATE TABLE ring_grids (grid text, size float8);
INSERT INTO ring_grids VALUES ('fine', 1), ('coarse', 1000);
CREATE TABLE places (place text, x float8, y float8);
INSERT INTO places VALUES ('beyond', 2e6, 0), ('near', 9e5, 9e5), ('within', 0, 0), ('across', 1e6, 0);

CREATE TABLE alone AS SELECT ring(200000, 1e6, 20) geom;
SELECT format('CREATE TABLE %s AS SELECT ST_Collect(geom, ST_Expand(ST_Point(%s, %s), 2000.5)) geom
               FROM alone', place, x, y)
FROM places \gexec

SELECT format('CALL slower(%L, %L, %L, %2$L, ''alone'', ''<= 1.3'')',
              format('dch_count, %s: a small part %s a ring, beside the ring', grid, place),
              format('dch_count(geom, %s)', size), place)
FROM ring_grids, places \gexec

\connect
SELECT peak('SELECT dch_count(geom) FROM alone') AS alone \gset
\connect
SELECT peak('SELECT dch_count(geom) FROM beyond') AS part \gset
CALL grows('memory, a small part beyond a ring, beside the ring', 'MB', :part, :alone, '<= 1.3');
\connect
SELECT peak('SELECT dch_count(geom) FROM near') AS part \gset
CALL grows('memory, a small part near a ring, beside the ring', 'MB', :part, :alone, '<= 1.3');
\connect
SELECT peak('SELECT dch_count(geom) FROM within') AS part \gset
CALL grows('memory, a small part within a ring, beside the ring', 'MB', :part, :alone, '<= 1.3');
\connect
SELECT peak('SELECT dch_count(geom) FROM across') AS part \gset
CALL grows('memory, a small part across a ring, beside the ring', 'MB', :part, :alone, '<= 1.3');
DROP TABLE ring_grids, places, alone, beyond, near, within, across;
