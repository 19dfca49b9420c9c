-- Prints "function family grid digest" for the sample data. Reads what is left out from standard
-- input, in the form that refused.sql prints.
\ir calls.sql

CREATE TEMPORARY TABLE left_out (function text, family text, grid text, numbers int[]);
\copy left_out FROM pstdin (DELIMITER ' ')

CREATE FUNCTION pg_temp.digest(call text, source text, left_out int[]) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    digest text;
    kept int;
BEGIN
    EXECUTE format($q$SELECT left(md5(string_agg(result, '' ORDER BY number)), 16), count(*)
                      FROM (SELECT number, md5((%s)::text) result %s AND number <> ALL ($1)) results$q$,
                   call, source)
    INTO digest, kept USING left_out;
    IF 2 * cardinality(left_out) > kept THEN
        RAISE 'more than a third of the calls of % are left out', call;
    END IF;
    RETURN digest;
END $$;

SELECT function, family, grid, pg_temp.digest(call, source, coalesce(numbers, '{}'))
FROM calls LEFT JOIN left_out USING (function, family, grid) ORDER BY function, family, grid;
