-- The data and the clock that the benchmarks share.
ALTER DATABASE postgres SET max_parallel_workers_per_gather = 0;

-- Valid shapes only, since ST_ReducePrecision refuses the others. On the coarse grid, of the given size, a
-- set's median shape is a few hundred cells across. The precision grid has cells of about 1 cm, and the
-- radius there is about 100 m. Small sets are repeated, so that a query's start-up is negligible.
CREATE TABLE data_sets (name text, size float8, precise numeric, radius numeric, copies int);
INSERT INTO data_sets
VALUES ('ny8', 10, 0.01, 100, 4), ('boston', 0.00005, 1e-7, 0.001, 2), ('world', 0.02, 1e-7, 0.001, 4);

SELECT format('CREATE TABLE %1$s_real AS SELECT geom FROM %1$s, generate_series(1, %2$s)
               WHERE ST_IsValid(geom, 0)', name, copies),
       format('CREATE TABLE %1$s_convex AS SELECT ST_ConvexHull(geom) geom FROM %1$s_real', name),
       format('CREATE TABLE %1$s_layer AS SELECT gid, geom FROM %1$s WHERE ST_IsValid(geom, 0)', name),
       format('CREATE INDEX ON %s_layer USING gist (geom)', name),
       format('CREATE TABLE %1$s_sample AS SELECT geom FROM %1$s_layer ORDER BY md5(gid::text) LIMIT 40', name)
FROM data_sets \gexec
VACUUM ANALYZE;
CREATE EXTENSION postgis_raster;

-- Scales a shape until the longer side of its box has the given length.
CREATE FUNCTION scaled_to(geom geometry, length float8) RETURNS geometry LANGUAGE sql AS $$
    SELECT ST_Scale(geom, factor, factor)
    FROM (SELECT length / greatest(ST_XMax(geom) - ST_XMin(geom), ST_YMax(geom) - ST_YMin(geom)) factor) scale
$$;

-- Three ways to snap a layer, each as something to select from.
CREATE FUNCTION by_window(layer text, size numeric) RETURNS text LANGUAGE sql
RETURN format('(SELECT dch_snap_layer(geom, %s) OVER () geom FROM %s) snapped', size, layer);

CREATE FUNCTION by_neighbours(layer text, size numeric) RETURNS text LANGUAGE sql
RETURN format('(SELECT dch_snap_among(geom, (SELECT ST_Collect(n.geom) FROM %2$s n
                                             WHERE n.geom && ST_Expand(own.geom, %1$s)), %1$s) geom
                FROM %2$s own) snapped', size, layer);

CREATE FUNCTION by_polygonizing(layer text, size numeric) RETURNS text LANGUAGE sql
RETURN format('(WITH noded AS (SELECT ST_Union(ST_Boundary(geom), %1$s) geom FROM %2$s),
                     faces AS MATERIALIZED (SELECT (ST_Dump(ST_Polygonize(geom))).geom FROM noded),
                     owned AS (SELECT gid, ST_Collect(faces.geom) geom
                               FROM faces JOIN %2$s own ON ST_Intersects(own.geom, ST_PointOnSurface(faces.geom))
                               GROUP BY gid)
                SELECT coalesce(owned.geom, ''POLYGON EMPTY'') geom FROM %2$s LEFT JOIN owned USING (gid)) snapped',
              size, layer);

-- A failure says that a query was refused, or ran into statement_timeout.
CREATE TABLE figures (id serial, work text, unit text, dch float8, beside float8,
                      ratio float8, target text, failure text);

CREATE FUNCTION digits(value float8) RETURNS numeric LANGUAGE sql
RETURN round(value::numeric, greatest(0, 2 - floor(log(greatest(abs(value), 0.01)))::int));

CREATE VIEW report AS
SELECT work, unit, digits(dch) dch, digits(beside) beside, digits(ratio) ratio, target,
       CASE WHEN failure IS NOT NULL THEN 'MISSED: ' || failure
            WHEN target ~ '^>' AND ratio < substr(target, 4)::float8 THEN 'MISSED'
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

-- Two queries take turns, at least 3 times and for at least 0.3 s, or once if that takes over 1.5 s. A machine's
-- speed drifts, so each turn gives its own ratio, and the times are those of the turn with the median one.
CREATE FUNCTION race(first text, first_source text, second text, second_source text,
                     OUT a float8, OUT b float8, OUT failure text) LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz := clock_timestamp();
    turns point[] := '{}';
BEGIN
    LOOP
        turns := turns || point(timed(first, first_source), timed(second, second_source));
        EXIT WHEN cardinality(turns) % 2 = 1
              AND clock_timestamp() - began > CASE cardinality(turns) WHEN 1 THEN interval '1.5 s' ELSE '0.3 s' END;
    END LOOP;
    SELECT turn[0], turn[1] INTO a, b FROM unnest(turns) turn
    ORDER BY turn[0] / turn[1] OFFSET cardinality(turns) / 2 LIMIT 1;
EXCEPTION
    WHEN query_canceled THEN failure := 'timed out';
    WHEN program_limit_exceeded THEN failure := 'refused';
END $$;

-- The ratio is how many times faster dch is. Where a slow peer allows only a few rows, dch repeats them.
CREATE PROCEDURE faster(work text, source text, ours text, theirs text, target text DEFAULT NULL,
                        repeats int DEFAULT NULL)
LANGUAGE sql AS $$
    INSERT INTO figures (work, unit, dch, beside, ratio, target, failure)
    SELECT work, 'us', a, b, b / a, target, failure
    FROM race(ours, concat(source, ', generate_series(1, ' || repeats || ')'), theirs, source)
$$;

-- The ratio is how many times longer the first takes.
CREATE PROCEDURE slower(work text, first text, first_source text, second text, second_source text,
                        target text DEFAULT NULL)
LANGUAGE sql AS $$
    INSERT INTO figures (work, unit, dch, beside, ratio, target, failure)
    SELECT work, 'us', a, b, a / b, target, failure FROM race(first, first_source, second, second_source)
$$;

-- The ratio is the first figure over the second.
CREATE PROCEDURE grows(work text, unit text, a float8, b float8, target text DEFAULT NULL)
LANGUAGE sql AS $$
    INSERT INTO figures (work, unit, dch, beside, ratio, target)
    VALUES (work, unit, a, b, a / b, target)
$$;

CREATE FUNCTION peak_so_far() RETURNS float8 LANGUAGE sql
RETURN substring(pg_read_file('/proc/self/status') FROM 'VmHWM:\s*(\d+)')::float8 / 1024;

-- Megabytes by which a query raises the peak memory of a backend. Call it on a new connection.
CREATE FUNCTION peak(query text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
    before float8;
BEGIN
    PERFORM dch_hull(ST_Point(0, 0));
    before := peak_so_far();
    EXECUTE query;
    RETURN peak_so_far() - before;
END $$;

-- Queries to run once each, in a new backend. Insert a name and a query, and include run_trials.sql.
CREATE TABLE trials (id serial, name text, query text, seconds float8, megabytes float8, failure text);

CREATE PROCEDURE run_trial(trial int) LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz;
    outcome text;
    used float8;
BEGIN
    PERFORM dch_hull(ST_Point(0, 0));
    used := -peak_so_far();
    began := clock_timestamp();
    BEGIN
        EXECUTE (SELECT query FROM trials WHERE id = trial);
    EXCEPTION
        WHEN query_canceled THEN outcome := 'timed out';
        WHEN program_limit_exceeded THEN outcome := 'refused';
    END;
    used := used + peak_so_far();
    UPDATE trials SET seconds = extract(epoch FROM clock_timestamp() - began), megabytes = used, failure = outcome
    WHERE id = trial;
END $$;

-- The ratio is the first trial's memory over the second's, which counts as at least 0.1 MB.
CREATE PROCEDURE larger(work text, first text, second text, target text) LANGUAGE sql AS $$
    INSERT INTO figures (work, unit, dch, beside, ratio, target, failure)
    SELECT work, 'MB', a.megabytes, greatest(b.megabytes, 0.1), a.megabytes / greatest(b.megabytes, 0.1), target,
           coalesce(a.failure, b.failure)
    FROM trials a, trials b WHERE a.name = first AND b.name = second
$$;

-- PostGIS 3.6 declares some functions that fail unless it has GEOS 3.14.
CREATE FUNCTION has_geos_3_14_function(name text) RETURNS boolean LANGUAGE sql
RETURN to_regproc(name) IS NOT NULL AND (regexp_match(postgis_geos_version(), '^(\d+)\.(\d+)'))::int[] >= '{3, 14}';
