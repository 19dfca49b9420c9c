-- What is just within a limit is answered. tests/core/all/test_limits.c has the cases that take longer.
\pset format unaligned
\pset tuples_only on

-- 20,000 lines crossed by 60, all at 45 degrees. Each of the 1,200,000 crossings adds a vertex to two lines.
SELECT ST_NPoints(dch_snap(ST_Affine(lines, 1, 1, 1, -1, 0, 0))) = 2440120
FROM (SELECT ST_Collect(line) lines
      FROM (SELECT ST_MakeLine(ST_Point(-5, 10 * k), ST_Point(400005, 10 * k)) FROM generate_series(0, 19999) k
            UNION ALL
            SELECT ST_MakeLine(ST_Point(5000 * k, -5), ST_Point(5000 * k, 200005)) FROM generate_series(0, 59) k) t(line)) made;
