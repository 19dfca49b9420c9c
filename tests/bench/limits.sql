-- Seconds and peak megabytes on large and hostile shapes: one run each, in a new backend.
CREATE TABLE hostile (id serial, name text, geom geometry);
ALTER TABLE hostile ALTER geom SET STORAGE EXTERNAL;
INSERT INTO hostile (name, geom) VALUES
    ('wavy ring, 200,000', ring(200000, 1e6, 20)), ('wavy ring, 2,000,000', ring(2000000, 1e7, 20)),
    ('comb, 200,000', comb(200000, 3.7)), ('fine comb, 200,000', comb(200000, 0.01)),
    ('scribble, 500', scribble(500)), ('scribble, 200,000', scribble(200000));

CREATE TABLE costs (id int, call text, cost text);

CREATE PROCEDURE measure(shape int, call text) LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz := clock_timestamp();
    outcome text;
BEGIN
    BEGIN
        outcome := round(peak(format('SELECT %s IS NULL FROM hostile WHERE id = %s', call, shape))) || ' MB';
    EXCEPTION WHEN program_limit_exceeded THEN
        outcome := 'refused';
    END;
    INSERT INTO costs
    VALUES (shape, call, format('%s s, %s', round(extract(epoch FROM clock_timestamp() - began), 2), outcome));
END $$;

\o build/bench/limits.psql
\pset tuples_only on
\pset format unaligned
SELECT format(E'\\connect\nCALL measure(%s, %L);', id, call)
FROM hostile, unnest(ARRAY['dch_hull(geom)', 'dch_buffer(geom, 50)', 'dch_count(geom)',
                           $$dch_cell_count(geom, 'overlap')$$, 'dch_inner(geom)', 'dch_outer(geom)']) call;
\o
\pset tuples_only off
\pset format aligned
\i build/bench/limits.psql

SELECT name, substring(call FROM '\w+') call, cost FROM costs JOIN hostile USING (id) ORDER BY id \crosstabview
DROP TABLE hostile;
