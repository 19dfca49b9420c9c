-- Nearest snapping on real layers. Each query prints a name and whether it holds.
\i scripts/demo/seams.sql

CREATE TABLE layers AS
SELECT 'ny8' source, gid, geom FROM ny8 UNION ALL SELECT 'boston', gid, geom FROM boston
UNION ALL SELECT 'world', gid, geom FROM world;
CREATE INDEX ON layers USING gist (geom);
ANALYZE layers;

-- From a grid that keeps nearly every vertex to one on which many rows collapse.
CREATE TABLE layer_grids (source text, size float8);
INSERT INTO layer_grids VALUES
    ('ny8', 0.1), ('ny8', 100), ('ny8', 2000), ('boston', 0.00005), ('boston', 0.001), ('boston', 2 ^ -6),
    ('world', 0.02), ('world', 0.5), ('world', 5);

CREATE TABLE snapped_layers AS
SELECT *, dch_snap_layer(geom, size) OVER (PARTITION BY source, size) snapped
FROM layers JOIN layer_grids USING (source);

SELECT 'every row is a valid multi-polygon, though some were not and some collapse',
       count(snapped) = 3 * (281 + 506 + 177)
       AND bool_and(ST_IsValid(snapped) AND GeometryType(snapped) = 'MULTIPOLYGON' AND ST_SRID(snapped) = ST_SRID(geom))
       AND bool_or(NOT ST_IsValid(geom, 0)) AND bool_or(ST_IsEmpty(snapped))
FROM snapped_layers;

SELECT 'a second pass changes no byte, as a layer or row by row',
       bool_and((again::bytea = snapped::bytea AND dch_snap(snapped, size)::bytea = snapped::bytea) IS TRUE)
FROM (SELECT *, dch_snap_layer(snapped, size) OVER (PARTITION BY source, size) again FROM snapped_layers) twice;

SELECT 'nor does shuffling the rows', bool_and((shuffled::bytea = snapped::bytea) IS TRUE)
FROM (SELECT *, dch_snap_layer(geom, size) OVER (PARTITION BY source, size ORDER BY md5(gid::text)) shuffled
      FROM snapped_layers) reordered;

CREATE FUNCTION new_seams(layer text, cell float8, call text, OUT gaps bigint, OUT overlapping bigint)
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TEMPORARY TABLE result AS SELECT gid, %s geom FROM snapped_layers
                    WHERE source = %L AND size = %s', call, layer, cell);
    SELECT count(*) INTO gaps FROM new_gaps(layer::regclass, 'result', cell);
    SELECT count(*) INTO overlapping FROM new_overlaps(layer::regclass, 'result');
    DROP TABLE result;
END $$;

SELECT format('no gap or overlap is new in %s at %s', source, size), gaps = 0 AND overlapping = 0
FROM layer_grids, new_seams(source, size, 'snapped');

SELECT 'whereas rows that are snapped one by one get both', gaps > 0 AND overlapping > 0
FROM new_seams('boston', 0.001, 'dch_snap(geom, size)');

-- An edge is shared if another runs back along it, between the same two vertices.
CREATE TABLE lone_edges AS
SELECT source, size, stage, ST_MakeLine(least(a, b), greatest(a, b)) edge
FROM snapped_layers,
     LATERAL (VALUES ('given', ST_ForcePolygonCCW(area_of(geom))), ('snapped', snapped)) stages (stage, shape),
     ST_DumpSegments(shape) segment, ST_StartPoint(segment.geom) a, ST_EndPoint(segment.geom) b
GROUP BY 1, 2, 3, least(a, b), greatest(a, b)
HAVING count(*) FILTER (WHERE a < b) <> count(*) FILTER (WHERE a > b);
CREATE INDEX ON lone_edges USING gist (edge) WHERE stage = 'given';
ANALYZE lone_edges;

SELECT 'a shared border is still shared, vertex for vertex', count(*) > 10000 AND bool_and(EXISTS (
           SELECT FROM lone_edges given
           WHERE stage = 'given' AND (source, size) = (lone.source, lone.size)
                 AND ST_DWithin(edge, middle, 0.7072 * lone.size)))
FROM lone_edges lone, ST_Centroid(edge) middle WHERE stage = 'snapped';

-- In whole cells, where doubles hold a collinear vertex exactly.
CREATE FUNCTION in_cells(geom geometry, size float8) RETURNS geometry LANGUAGE sql
RETURN ST_SnapToGrid(ST_Scale(geom, 1 / size, 1 / size), 1);

SELECT 'with no vertex on a grid point or a half line, the region is that of ST_ReducePrecision',
       count(*) > 2000 AND bool_and(ST_Equals(in_cells(dch_snap(geom, size), size),
                                              in_cells(ST_ReducePrecision(geom, size), size)))
FROM snapped_layers
WHERE ST_IsValid(geom, 0) AND NOT EXISTS (
    SELECT FROM ST_DumpPoints(geom) p,
         LATERAL (SELECT abs(ST_X(p.geom) / size - round(ST_X(p.geom) / size)) x,
                         abs(ST_Y(p.geom) / size - round(ST_Y(p.geom) / size)) y) off
    WHERE greatest(x, y) NOT BETWEEN 1e-6 AND 0.5 - 1e-6);

-- A function, since a correlated subquery would keep the call out of the parallel workers.
CREATE FUNCTION rows_near(layer text, own geometry, size float8) RETURNS geometry LANGUAGE sql STABLE PARALLEL SAFE
RETURN (SELECT ST_Collect(geom) FROM layers WHERE source = layer AND geom && ST_Expand(own, size));

SELECT 'dch_snap_among gives the bytes of dch_snap_layer',
       bool_and((dch_snap_among(geom, rows_near(source, geom, size), size)::bytea = snapped::bytea) IS TRUE)
FROM snapped_layers;

-- The line clips a corner of the square that holds the point.
SELECT 'a neighbour within a cell on both axes counts, though ST_DWithin leaves it out',
       NOT ST_DWithin(line, point, 1) AND point && ST_Expand(line, 1)
       AND ST_AsText(dch_snap_among(line, point)) = 'LINESTRING(0 3,1 1,3 0)'
       AND ST_AsText(dch_snap_among(line, line)) = 'LINESTRING(0 3,3 0)'
FROM ST_GeomFromText('LINESTRING(0 2.9,2.9 0)') line, ST_Point(0.6, 0.6) point;
