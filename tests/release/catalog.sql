-- Prints the extension and each of its members, without their OIDs.

SELECT extversion, extrelocatable, obj_description(oid, 'pg_extension') FROM pg_extension WHERE extname = 'dch';

-- A function's definition has its cost, its rows and its support function.
SELECT pg_describe_object(classid, objid, 0), obj_description(objid, classid::regclass::name),
       pg_get_functiondef(p.oid), proacl
FROM pg_depend d
JOIN pg_extension e ON refclassid = 'pg_extension'::regclass AND refobjid = e.oid
LEFT JOIN pg_proc p ON classid = 'pg_proc'::regclass AND objid = p.oid AND prokind <> 'a'
WHERE extname = 'dch' AND deptype = 'e' ORDER BY 1;
