-- Prints the functions of the extension, in a form that is the same on every version of PostgreSQL.
-- What stands before the bar is all that a caller can depend on.

SELECT format('%s(%s) %s', proname, pg_get_function_arguments(p.oid), pg_get_function_result(p.oid)),
       prokind, provolatile, proisstrict, proparallel, '|',
       probin, prosrc, procost, prorows, prosupport, prosecdef, proacl, obj_description(p.oid, 'pg_proc')
FROM pg_proc p
JOIN pg_depend ON classid = 'pg_proc'::regclass AND objid = p.oid AND deptype = 'e'
JOIN pg_extension e ON refobjid = e.oid
WHERE extname = 'dch' ORDER BY proname, pronargs;
