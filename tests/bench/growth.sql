-- Every function on a grid of 1 cm, with 40,000 vertices beside 4,000. The ring's edges keep their length, and the
-- coast keeps its size and gains detail. Functions that list cells get a ring 100 cells across.
CREATE TABLE growing (shape text, vertices int, geom geometry);
ALTER TABLE growing ALTER geom SET STORAGE EXTERNAL;
INSERT INTO growing
SELECT shape, n, geom
FROM unnest(ARRAY[4000, 40000]) n,
     LATERAL (VALUES ('ring', ST_Translate(ring(n, n / 2, 3), 5e5, 54e5)),
                     ('coast', ST_Translate(coast(n, 5000), 5e5, 54e5)),
                     ('small ring', ST_Translate(ring(n, 0.5, 3.0 / n), 5e5, 54e5)),
                     ('track', wandering_track(n)),
                     ('crowd', ST_Translate(strewn_points(n, 5, 5), 5e5, 54e5))) shapes (shape, geom);

CREATE TABLE growing_calls (id serial, call text, shapes text[]);
INSERT INTO growing_calls (call, shapes) VALUES
    ('dch_hull(geom, 0.01)', '{ring, coast}'),
    ('dch_buffer(geom, 100, 0.01)', '{ring, coast, crowd}'),
    ('dch_buffer(geom, -100, 0.01)', '{ring, coast}'),
    ('dch_offset(geom, 100, 0.01)', '{ring, coast, track}'),
    ('dch_offset(geom, -100, 0.01)', '{ring, coast}'),
    ($$dch_buffer_cell_count(geom, 100, 'center', 0.01)$$, '{ring}'),
    ($$dch_buffer_cell_count(geom, -100, 'center', 0.01)$$, '{ring}'),
    ('dch_count(geom, 0.01)', '{ring, coast}'),
    ($$dch_cell_count(geom, 'overlap', 0.01)$$, '{ring, coast}'),
    ('dch_inner(geom, 0.01)', '{ring, coast}'),
    ('dch_outer(geom, 0.01)', '{ring, coast}'),
    ('dch_snap(geom, 0.01)', '{ring, coast}'),
    ('dch_snap_layer(geom, 0.01) OVER ()', '{ring}'),
    ('dch_snap_among(geom, geom, 0.01)', '{ring}'),
    ('dch_points(geom, 0.01)', '{small ring}'),
    ($$dch_cells(geom, 'overlap', 0.01)$$, '{small ring}'),
    ($$dch_cell_runs(geom, 'overlap', 0.01)$$, '{small ring}'),
    ($$dch_buffer_cells(geom, 0.1, 'overlap', 0.01)$$, '{small ring}'),
    ($$dch_buffer_cell_runs(geom, 0.1, 'overlap', 0.01)$$, '{small ring}'),
    ('dch_cell_shares(geom, 0.01)', '{small ring}'),
    ('dch_share_runs(geom, 0.01)', '{small ring}'),
    ('dch_cut(geom, 0.01)', '{small ring}');

-- One row, however many the call returns.
CREATE FUNCTION growing_source(call text, shape text, vertices int) RETURNS text LANGUAGE sql
RETURN format('(SELECT count(answer) FROM (SELECT %s answer FROM growing WHERE shape = %L AND vertices = %s) answers) c',
              call, shape, vertices);

CREATE VIEW growing_pairs AS
SELECT call || ', ' || shape AS work, growing_source(call, shape, 40000) many, growing_source(call, shape, 4000) few
FROM growing_calls, unnest(shapes) shape ORDER BY id, shape;

INSERT INTO trials (name, query)
SELECT source, 'SELECT * FROM ' || source FROM growing_pairs, unnest(ARRAY[few, many]) source;
\ir run_trials.sql

-- A call that has timed out once is not raced.
SET statement_timeout = :'timeout';
SELECT CASE WHEN failure IS NULL
            THEN format('CALL slower(%L, ''count'', %L, ''count'', %L, ''<= 15'')', work, many, few)
            ELSE format('INSERT INTO figures (work, target, failure) VALUES (%L, ''<= 15'', %L)', work, failure) END,
       format('CALL larger(''  its memory'', %L, %L, ''<= 15'')', many, few)
FROM growing_pairs, LATERAL (SELECT failure FROM trials WHERE name = many OFFSET 0) trial \gexec
DROP VIEW growing_pairs;
DROP TABLE growing, growing_calls;
