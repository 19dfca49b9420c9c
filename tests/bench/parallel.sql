CREATE TABLE many AS SELECT geom FROM ny8_real, generate_series(1, 40);
ANALYZE many;

CREATE FUNCTION timed_with(workers int, expression text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    PERFORM set_config('max_parallel_workers_per_gather', workers::text, true);
    EXECUTE format('EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) SELECT count(%s) FROM many', expression)
    INTO plan;
    RETURN plan -> 0 ->> 'Execution Time';
END $$;

SELECT format('CALL grows(%L, ''ms'', %s, %s)', call || ', two processes beside one',
              min(timed_with(1, call)), min(timed_with(0, call)))
FROM unnest(ARRAY['dch_hull(geom, 10)', 'dch_inner(geom, 10)']) call, generate_series(1, 2)
GROUP BY call \gexec
DROP TABLE many;
