-- 't' only if the timeout did arrive, and the query then ended in the time allowed.
CREATE FUNCTION pg_temp.stops(query text, allowed interval DEFAULT '0.4 s')
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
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
    late := clock_timestamp() - statement_timestamp() - current_setting('statement_timeout')::interval;
    RETURN CASE WHEN late < allowed THEN 't' ELSE 'late by ' || late END;
END $$;
