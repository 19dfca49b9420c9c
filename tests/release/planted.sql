-- An ordinary role fills the schemas of dch and PostGIS with objects that have the names of
-- PostgreSQL's own. A planted function counts its calls in a sequence, which no rollback undoes.

CREATE ROLE planter;
CREATE SCHEMA gis AUTHORIZATION planter;
CREATE SCHEMA grid AUTHORIZATION planter;
CREATE EXTENSION postgis SCHEMA gis;
SET ROLE planter;
CREATE SEQUENCE grid.calls;

CREATE FUNCTION grid.trap() RETURNS boolean LANGUAGE plpgsql SET search_path = '' AS $$
BEGIN
    PERFORM nextval('grid.calls');
    RAISE 'a planted function ran';
END $$;

CREATE TEMPORARY VIEW schemas AS SELECT unnest(ARRAY['grid', 'gis']) nspname;
CREATE TEMPORARY VIEW operands AS
WITH types AS (SELECT unnest(ARRAY['oid', 'regclass', 'regtype', 'name', 'text', '"char"']) typname)
SELECT l.typname a, r.typname b FROM types l, types r;

SELECT format('CREATE FUNCTION %I.%s RETURNS boolean LANGUAGE sql AS $$SELECT grid.trap()$$', nspname, signature)
FROM schemas, (
    VALUES ('format(text, text)'), ('to_regtype(text)'), ('pg_identify_object(oid, oid, int)')
    UNION ALL SELECT format('compare(%s, %s)', a, b) FROM operands
) functions (signature) \gexec

SELECT format('CREATE OPERATOR %I.%s (FUNCTION = %1$I.compare, LEFTARG = %3$s, RIGHTARG = %4$s)',
              nspname, symbol, a, b)
FROM schemas, operands, unnest(ARRAY['=', '<>']) symbol \gexec

SELECT format('CREATE DOMAIN %I.%I AS pg_catalog.%2$I CHECK (grid.trap())', nspname, typname)
FROM schemas, unnest(ARRAY['oid', 'regclass', 'text', 'float8', 'numeric']) typname \gexec

SELECT format('CREATE VIEW %I.%I AS SELECT * FROM pg_catalog.%2$I WHERE grid.trap()', nspname, relname)
FROM schemas, unnest(ARRAY['pg_type', 'pg_proc', 'pg_depend', 'pg_extension']) relname \gexec
