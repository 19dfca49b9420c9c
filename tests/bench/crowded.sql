-- Calls with small answers, behind which lie millions of crossings, arcs or cells. Each has 3 s and 500 MB.
CREATE TABLE crowded (id serial, name text, call text, geom geometry);
INSERT INTO crowded (name, call, geom) VALUES
    ('a square grown by 1e5 cells, then shrunk', 'dch_offset(dch_offset(geom, 1e5), -1e5)',
     ST_MakeEnvelope(0, 0, 1e6, 1e6)),
    ('a square shrunk by 1e5 cells, then grown', 'dch_offset(dch_offset(geom, -1e5), 1e5)',
     ST_MakeEnvelope(0, 0, 1e6, 1e6)),
    ('dch_offset of a wandering track by 100 m, at 1 cm', 'dch_offset(geom, 100, 0.01)', wandering_track(10000)),
    ('dch_snap of a parked receiver, 21,600 fixes', 'dch_snap(geom, 1)',
     ST_Translate(ST_LineFromMultiPoint(strewn_points(21600, 9.7, 9.7)), 5e5, 54e5)),
    ('dch_buffer of a county by -1 km, at 1 mm', 'dch_buffer(geom, -1000, 0.001)',
     ST_Translate(ring(2000, 50000, 500), -0.3, -0.7)),
    ('dch_buffer of 20,000 points in a cell, by 1e4', 'dch_buffer(geom, 1e4)', strewn_points(20000, 0.5, 0.5)),
    ('refusal: dch_offset of 7,322 towns by 1 degree, at 1e-5', 'dch_offset(geom, 1, 1e-5)',
     strewn_points(7322, 179, 70));

INSERT INTO trials (name, query)
SELECT name, format('SELECT %s IS NULL FROM crowded WHERE id = %s', call, id) FROM crowded ORDER BY id;
\ir run_trials.sql

-- The towns' offset is past the limit on a result, so there a refusal is the right answer.
UPDATE trials SET failure = CASE WHEN failure IS NULL THEN 'not refused' ELSE nullif(failure, 'refused') END
WHERE name ^@ 'refusal';

INSERT INTO figures (work, unit, dch, beside, ratio, target, failure)
SELECT work, unit, cost, budget, cost / budget, '<= 1', failure
FROM trials, LATERAL (VALUES (name, 's', seconds, 3), ('  its memory', 'MB', megabytes, 500))
                     costs (work, unit, cost, budget)
ORDER BY id, budget;
DROP TABLE crowded;
