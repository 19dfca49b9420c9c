-- Prints "function family grid {numbers}" for the samples on which a call is refused.
\ir calls.sql

CREATE FUNCTION pg_temp.refused(call text, source text) RETURNS SETOF int LANGUAGE plpgsql AS $$
DECLARE
    number int;
BEGIN
    FOR number IN EXECUTE format('SELECT number %s ORDER BY 1', source) LOOP
        BEGIN
            EXECUTE format('SELECT %s %s AND number = %s', call, source, number);
        EXCEPTION WHEN data_exception OR program_limit_exceeded OR feature_not_supported THEN
            RETURN NEXT number;
        END;
    END LOOP;
END $$;

SELECT function, family, grid, array_agg(number ORDER BY number)
FROM calls, pg_temp.refused(call, source) number GROUP BY 1, 2, 3 ORDER BY 1, 2, 3;
