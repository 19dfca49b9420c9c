\pset format unaligned
\pset tuples_only on

-- Any role can make an operator or an aggregate from dch's functions. PostgreSQL then calls them
-- without what a call by name provides, and each must answer as usual or raise an error.
\set ON_ERROR_ROLLBACK on
BEGIN;
CREATE ROLE regress_dch_caller;
CREATE SCHEMA callers AUTHORIZATION regress_dch_caller;
SET LOCAL ROLE regress_dch_caller;
SET LOCAL search_path = callers, public;

CREATE TABLE shapes (id int, geom geometry);
INSERT INTO shapes VALUES (1, 'POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))'), (2, 'POLYGON((0 0,4 0,4 3,0 0))');

-- The window function as an operator: on constants, on rows, and inside the window of other functions
CREATE OPERATOR ### (FUNCTION = dch_snap_layer, LEFTARG = geometry, RIGHTARG = float8);
SELECT 'POINT(0.2 0.7)'::geometry ### 1;
\set VERBOSITY sqlstate
SELECT geom ### 1 FROM shapes;
SELECT first_value(geom ### 1) OVER () FROM shapes;
SELECT dch_snap_layer(geom ### 1) OVER () FROM shapes;
DROP OPERATOR ### (geometry, float8);

-- Every other function of two arguments gives as an operator what it gives by name.
CREATE FUNCTION agrees_as_operator(name name) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    by_operator text[];
    by_name text[];
BEGIN
    EXECUTE format('CREATE OPERATOR ### (FUNCTION = %I, LEFTARG = geometry, RIGHTARG = float8)', name);
    EXECUTE 'SELECT ARRAY(SELECT (geom ### id)::text FROM shapes)' INTO by_operator;
    EXECUTE format('SELECT ARRAY(SELECT %I(geom, id)::text FROM shapes)', name) INTO by_name;
    DROP OPERATOR ### (geometry, float8);
    RETURN by_operator = by_name AND cardinality(by_name) >= 2;
END $$;
SELECT proname, agrees_as_operator(proname) FROM pg_proc
WHERE proname LIKE 'dch\_%' AND prokind = 'f' AND pronargs = 2 ORDER BY proname;

-- A set-returning operator: with constants for the planner, abandoned part way, and where no set fits
CREATE OPERATOR ### (FUNCTION = dch_points, LEFTARG = geometry, RIGHTARG = float8);
SELECT count(*) FROM (SELECT ST_MakeEnvelope(0, 0, 4, 2) ### 1) points;
SELECT (SELECT (ST_MakeEnvelope(id, 0, 1e9, 1e9) ### 1).i LIMIT 1) FROM shapes;
SELECT * FROM CAST(ST_MakeEnvelope(0, 0, 4, 2) ### 1 AS text);

-- A transition function and a final function. The state is snapped to 1, and then to 5.
CREATE AGGREGATE snapped_in_turn(float8) (SFUNC = dch_snap, STYPE = geometry, INITCOND = 'POINT(2.4 7.4)');
SELECT ST_AsText(snapped_in_turn(size ORDER BY size)) FROM unnest(ARRAY[1, NULL, 5]) size;
SELECT ST_AsText(snapped_in_turn(size) OVER (ORDER BY size)) FROM unnest(ARRAY[1, NULL, 5]) size;
CREATE AGGREGATE points_of_union(float8 ORDER BY geometry) (
    SFUNC = ST_Union, STYPE = geometry, INITCOND = 'POLYGON EMPTY', FINALFUNC = dch_count);
SELECT points_of_union(1) WITHIN GROUP (ORDER BY ST_MakeEnvelope(0, 0, id, 3 - id)) FROM shapes;

-- PostgreSQL itself keeps window functions and set-returning functions out of aggregates.
CREATE AGGREGATE refused(float8) (SFUNC = dch_snap_layer, STYPE = geometry, INITCOND = 'POINT(0 0)');
CREATE AGGREGATE refused(float8 ORDER BY geometry) (SFUNC = ST_Union, STYPE = geometry, FINALFUNC = dch_points,
                                                    INITCOND = 'POLYGON EMPTY');

-- It also keeps the planner's support function from any argument but the planner's own.
SELECT dch_planner_support('request'::text);
CREATE AGGREGATE refused(*) (SFUNC = dch_planner_support, STYPE = internal);
CREATE FUNCTION refused() RETURNS SETOF int LANGUAGE sql SUPPORT dch_planner_support AS 'SELECT 1';
ROLLBACK;
