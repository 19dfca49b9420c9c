-- A database of the release :version, with objects that depend on its functions.

CREATE EXTENSION postgis;
CREATE EXTENSION dch VERSION :'version';

CREATE TABLE parcels (
    id serial,
    geom geometry,
    hull geometry GENERATED ALWAYS AS (dch_hull(geom)) STORED
);
CREATE INDEX by_count ON parcels (dch_count(geom));

-- Calls every function of 0.1.0 that takes a geometry, some with named arguments.
CREATE VIEW measures AS
SELECT id, ST_AsText(hull) hull,
       dch_cell_count(geom, rule => 'center', size => 1) center,
       (SELECT count(*) FROM dch_points(geom, size_x => 1, size_y => 1)) points,
       (SELECT count(*) FROM dch_cells(geom, 'inside', 0, 0, 1, 1)) inside,
       (SELECT sum(i_max - i_min + 1) FROM dch_cell_runs(geom, 'overlap')) overlap,
       dch_buffer(geom, radius => 0)::bytea = hull::bytea
       AND dch_inner(geom)::bytea = hull::bytea AND ST_Covers(dch_outer(geom), geom) consistent
FROM parcels;

SELECT :'version' <> '0.1.0' since_0_2_0 \gset
\if :since_0_2_0
ALTER TABLE parcels ADD snapped geometry GENERATED ALWAYS AS (dch_snap(geom)) STORED;
CREATE INDEX by_offset ON parcels USING gist (dch_offset(geom, radius => 2));

-- Likewise for the functions that 0.2.0 added.
CREATE VIEW further_measures AS
SELECT id, ST_AsText(snapped) snapped,
       dch_buffer_cell_count(geom, radius => 0, rule => 'center') center,
       (SELECT count(*) FROM dch_buffer_cells(geom, 0, 'inside', 1, 1)) inside,
       (SELECT sum(i_max - i_min + 1) FROM dch_buffer_cell_runs(geom, 0, 'overlap', 0, 0, 1, 1)) overlap,
       (SELECT count(*) FROM dch_cut(geom, size => 1)) pieces,
       (SELECT round(sum(share)::numeric, 6) FROM dch_cell_shares(geom)) area,
       (SELECT count(*) FROM dch_share_runs(geom) WHERE share < 1) cut_cells,
       dch_snap_among(geom, neighbours => geom)::bytea = snapped::bytea
       AND (dch_snap_layer(geom) OVER ())::bytea = snapped::bytea
       AND dch_offset(geom, 0)::bytea = dch_outer(geom)::bytea consistent
FROM parcels;
\endif
