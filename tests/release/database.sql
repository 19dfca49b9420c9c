-- A database of release 0.1.0, with objects that depend on its functions.

CREATE EXTENSION postgis;
CREATE EXTENSION dch VERSION '0.1.0';

CREATE TABLE parcels (
    id serial,
    geom geometry,
    hull geometry GENERATED ALWAYS AS (dch_hull(geom)) STORED
);
CREATE INDEX by_count ON parcels (dch_count(geom));

-- Calls every function that takes a geometry, some with named arguments.
CREATE VIEW measures AS
SELECT id, ST_AsText(hull) hull,
       dch_cell_count(geom, rule => 'center', size => 1) center,
       (SELECT count(*) FROM dch_points(geom, size_x => 1, size_y => 1)) points,
       (SELECT count(*) FROM dch_cells(geom, 'inside', 0, 0, 1, 1)) inside,
       (SELECT sum(i_max - i_min + 1) FROM dch_cell_runs(geom, 'overlap')) overlap,
       dch_buffer(geom, radius => 0)::bytea = hull::bytea
       AND dch_inner(geom)::bytea = hull::bytea AND ST_Covers(dch_outer(geom), geom) consistent
FROM parcels;
