-- The data and the clock that the benchmarks share.
ALTER DATABASE postgres SET max_parallel_workers_per_gather = 0;

-- Valid shapes only, since ST_ReducePrecision refuses the others. Each grid makes its median shape
-- a few hundred cells across. Small sets are repeated, so that a query's start-up is negligible.
CREATE TABLE data_sets (name text, size float8, copies int);
INSERT INTO data_sets VALUES ('ny8', 10, 4), ('boston', 0.00005, 2), ('world', 0.02, 4);

SELECT format('CREATE TABLE %1$s_real AS SELECT geom FROM %1$s, generate_series(1, %2$s)
               WHERE ST_IsValid(geom, 0)', name, copies),
       format('CREATE TABLE %1$s_convex AS SELECT ST_ConvexHull(geom) geom FROM %1$s_real', name)
FROM data_sets \gexec
VACUUM ANALYZE;

-- Scales a shape until the longer side of its box has the given length.
CREATE FUNCTION scaled_to(geom geometry, length float8) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_Scale(geom, factor, factor)
    FROM (SELECT length / greatest(ST_XMax(geom) - ST_XMin(geom), ST_YMax(geom) - ST_YMin(geom)) factor) scale
$$;

CREATE TABLE figures (id serial, work text, unit text, dch float8, beside float8,
                      ratio float8, target text);

CREATE FUNCTION digits(value float8) RETURNS numeric LANGUAGE sql
RETURN round(value::numeric, greatest(0, 2 - floor(log(greatest(abs(value), 0.01)))::int));

CREATE VIEW report AS
SELECT work, unit, digits(dch) dch, digits(beside) beside, digits(ratio) ratio, target,
       CASE WHEN target ~ '^>' AND ratio < substr(target, 4)::float8 THEN 'MISSED'
            WHEN target ~ '^<' AND ratio > substr(target, 4)::float8 THEN 'MISSED'
            WHEN target IS NOT NULL THEN 'met' END AS verdict
FROM figures ORDER BY id;

-- Microseconds for each row of a table.
CREATE FUNCTION timed(expression text, source text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz := clock_timestamp();
    row_count bigint;
BEGIN
    EXECUTE format('SELECT count(%s) FROM %s', expression, source) INTO row_count;
    RETURN extract(epoch FROM clock_timestamp() - began) * 1e6 / row_count;
END $$;

-- Two queries take turns, at least 5 times and for at least a second. A machine's speed drifts, so
-- each turn gives its own ratio, and the times are those of the turn with the median one.
CREATE FUNCTION race(first text, first_source text, second text, second_source text,
                     OUT a float8, OUT b float8) LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz := clock_timestamp();
    turns point[] := '{}';
BEGIN
    WHILE cardinality(turns) < 5 OR cardinality(turns) % 2 = 0 OR clock_timestamp() < began + '1 s' LOOP
        turns := turns || point(timed(first, first_source), timed(second, second_source));
    END LOOP;
    SELECT turn[0], turn[1] INTO a, b FROM unnest(turns) turn
    ORDER BY turn[0] / turn[1] OFFSET cardinality(turns) / 2 LIMIT 1;
END $$;

-- The ratio is how many times faster dch is.
CREATE PROCEDURE faster(work text, source text, ours text, theirs text, target text DEFAULT NULL)
LANGUAGE sql AS $$
    INSERT INTO figures (work, unit, dch, beside, ratio, target)
    SELECT work, 'us', a, b, b / a, target FROM race(ours, source, theirs, source)
$$;

-- The ratio is how many times longer the first takes.
CREATE PROCEDURE slower(work text, first text, first_source text, second text, second_source text,
                        target text DEFAULT NULL)
LANGUAGE sql AS $$
    INSERT INTO figures (work, unit, dch, beside, ratio, target)
    SELECT work, 'us', a, b, a / b, target FROM race(first, first_source, second, second_source)
$$;

-- The ratio is the first figure over the second.
CREATE PROCEDURE grows(work text, unit text, a float8, b float8, target text DEFAULT NULL)
LANGUAGE sql AS $$
    INSERT INTO figures (work, unit, dch, beside, ratio, target)
    VALUES (work, unit, a, b, a / b, target)
$$;

-- Megabytes by which a query raises the peak memory of a backend. Call it on a new connection.
CREATE FUNCTION peak(query text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
    pattern text := 'VmHWM:\s*(\d+)';
    before float8;
BEGIN
    PERFORM dch_hull(ST_Point(0, 0));
    before := substring(pg_read_file('/proc/self/status') FROM pattern);
    EXECUTE query;
    RETURN (substring(pg_read_file('/proc/self/status') FROM pattern)::float8 - before) / 1024;
END $$;
