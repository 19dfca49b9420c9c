CREATE TABLE by_snap_layer AS SELECT gid, dch_snap_layer(geom, 0.001) OVER () geom FROM boston;
CREATE TABLE by_snap_to_grid AS SELECT gid, ST_SnapToGrid(geom, 0.001) geom FROM boston;
CREATE TABLE by_reduce_precision AS SELECT gid, ST_ReducePrecision(geom, 0.001) geom FROM boston;

CREATE TABLE ways (call text, snapped regclass);
INSERT INTO ways VALUES ('ST_SnapToGrid', 'by_snap_to_grid'), ('ST_ReducePrecision', 'by_reduce_precision'),
                        ('dch_snap_layer', 'by_snap_layer');

CREATE FUNCTION rows_of(layer regclass) RETURNS TABLE (gid int, geom geometry) LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY EXECUTE format('SELECT gid, geom FROM %s', layer);
END $$;

SELECT count(*) AS tracts FROM boston \gset
\echo The :tracts Boston census tracts as one layer, snapped to a grid of 0.001 degrees:
SELECT call, (SELECT count(*) FROM rows_of(snapped) WHERE NOT ST_IsValid(geom, 0)) AS invalid,
       (SELECT count(*) FROM new_gaps('boston', snapped, 0.001)) AS "new gaps",
       (SELECT count(*) FROM new_overlaps('boston', snapped)) AS "new overlaps"
FROM ways;
