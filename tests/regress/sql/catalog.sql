\pset format unaligned
\pset tuples_only on

SELECT dch_version() = extversion FROM pg_extension WHERE extname = 'dch';

CREATE TEMPORARY VIEW functions AS
SELECT p.* FROM pg_proc p, pg_depend d, pg_extension e
WHERE d.objid = p.oid AND d.classid = 'pg_proc'::regclass AND d.refobjid = e.oid AND extname = 'dch';

SELECT bool_and(provolatile = 'i' AND proisstrict AND proparallel = 's'
                AND obj_description(oid, 'pg_proc') IS NOT NULL)
FROM functions;

-- Programs depend on these names.
SELECT format('%s(%s) -> %s, cost %s', proname, replace(pg_get_function_arguments(oid), ' double precision', ''),
              pg_get_function_result(oid), procost)
FROM functions ORDER BY proname, pronargs;
