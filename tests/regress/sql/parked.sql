-- Six hours of a parked GPS receiver, with tens of millions of crossings in 400 cells.
CREATE TEMPORARY TABLE parked AS
SELECT ST_MakeLine(ST_Point(500000 + 9.7 * sin(k * k), 5400000 + 9.7 * cos(k ^ 3)) ORDER BY k) AS track
FROM generate_series(1, 21600) k;
SELECT ST_Envelope(dch_snap(track, 1)) = ST_Envelope(ST_SnapToGrid(track, 1)) AS same_box FROM parked;
-- On a millimetre grid the result would be far too large.
\set VERBOSITY terse
SELECT dch_snap(track, 0.001) FROM parked;
