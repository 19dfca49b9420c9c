-- How long the backend has waited for a processor, or zero if Linux does not say.
CREATE FUNCTION pg_temp.waited() RETURNS interval LANGUAGE sql
RETURN make_interval(secs => coalesce(split_part(pg_read_file('/proc/self/schedstat', 0, 99, true), ' ', 2)::float8 / 1e9, 0));

-- 't' only if the timeout did arrive, and the query then ended in the time allowed. Time lost to other
-- processes does not count.
CREATE FUNCTION pg_temp.stops(query text, allowed interval DEFAULT '0.4 s')
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    waited interval := pg_temp.waited();
    late interval;
BEGIN
    -- A cancel inside PostGIS's call to GEOS is raised twice: by PostGIS, and then by the server.
    BEGIN
        EXECUTE query;
    EXCEPTION WHEN query_canceled THEN
        RAISE;
    END;
    RETURN 'finished before the timeout';
EXCEPTION WHEN query_canceled THEN
    late := clock_timestamp() - statement_timestamp() - current_setting('statement_timeout')::interval
            - (pg_temp.waited() - waited);
    RETURN CASE WHEN late < allowed THEN 't' ELSE 'late by ' || late END;
END $$;
