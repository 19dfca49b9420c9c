-- Offsets whose raw curves cross themselves millions of times, and one that is too large.
\pset format unaligned
\pset tuples_only on

-- Growing a square and shrinking it again, and the other way round
SELECT ST_AsText(dch_offset(dch_offset(box, 1e5), -1e5)) FROM ST_MakeEnvelope(0, 0, 1e6, 1e6) box;
SELECT ST_AsText(ST_InteriorRingN(dch_offset(dch_offset(plate, -1e5), 1e5), 1))
FROM ST_MakeEnvelope(0, 0, 1e6, 1e6) box, ST_Difference(box, ST_MakeEnvelope(4e5, 4e5, 6e5, 6e5)) plate;

-- A zone of 100 m around a wandering track, on a centimetre grid
WITH steps AS (
    SELECT k, ST_Point(500000 + sum(5 * sin(k * k)) OVER w, 5400000 + sum(5 * cos(k ^ 3)) OVER w) AS p
    FROM generate_series(1, 10000) k WINDOW w AS (ORDER BY k)),
track AS MATERIALIZED (
    SELECT ST_MakeLine(p ORDER BY k) AS g, ST_Collect(p) FILTER (WHERE k % 500 = 0) AS sample FROM steps),
zone AS MATERIALIZED (SELECT sample, dch_offset(g, 100, 0.01) AS z FROM track)
SELECT ST_IsValid(z), ST_Covers(z, sample), ST_Distance(ST_Boundary(z), sample) > 99.999999, ST_NPoints(z) < 20000
FROM zone;

-- The refusal comes before the work, and its hint names a size.
SELECT dch_offset(ST_Collect(ST_Point(3 * (k % 40), 3 * (k / 40))), 1, 0.00001) FROM generate_series(0, 1599) k;
