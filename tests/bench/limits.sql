-- Seconds and peak megabytes on large and hostile shapes: one run each, in a new backend.
CREATE TABLE hostile (id serial, name text, geom geometry);
ALTER TABLE hostile ALTER geom SET STORAGE EXTERNAL;
INSERT INTO hostile (name, geom) VALUES
    ('wavy ring, 200,000', ring(200000, 1e6, 20)), ('wavy ring, 2,000,000', ring(2000000, 1e7, 20)),
    ('comb, 200,000', comb(200000, 3.7)), ('fine comb, 200,000', comb(200000, 0.01)),
    ('scribble, 500', scribble(500)), ('scribble, 200,000', scribble(200000));

INSERT INTO trials (name, query)
SELECT name, format('SELECT %s IS NULL FROM hostile WHERE id = %s', call, id)
FROM hostile, unnest(ARRAY['dch_hull(geom)', 'dch_buffer(geom, 50)', 'dch_count(geom)',
                           $$dch_cell_count(geom, 'overlap')$$, 'dch_inner(geom)', 'dch_outer(geom)']) call
ORDER BY id;
\set timeout 5min
\ir run_trials.sql

SELECT name, substring(query FROM 'dch_\w+') call,
       format('%s s, %s', round(seconds::numeric, 2), coalesce(failure, round(megabytes) || ' MB')) cost
FROM trials ORDER BY id \crosstabview
DROP TABLE hostile;
