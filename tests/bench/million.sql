-- Quadrilaterals about 500 cells across. A corner depends on its indexes alone, so borders are shared.
CREATE FUNCTION corner(i int, j int) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN ST_Point(500 * i + hashint4(i * 2048 + j) / 1.5e7::float8, 500 * j + hashint4(-i * 2048 - j) / 1.5e7::float8);

CREATE UNLOGGED TABLE million AS
SELECT ST_MakePolygon(ST_MakeLine(ARRAY[corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1),
                                        corner(i, j)])) geom
FROM generate_series(0, 999) j, generate_series(0, 999) i;
CREATE UNLOGGED TABLE tenth AS SELECT geom FROM million LIMIT 100000;
CREATE UNLOGGED TABLE tracts AS SELECT ST_Translate(geom, 2e5 * k, 0) geom FROM ny8_layer, generate_series(1, 40) k;
VACUUM ANALYZE million, tenth, tracts;

-- One run in a new backend. The table is read first, since shared buffers would count as memory.
CREATE FUNCTION layer_cost(layer text, size numeric, OUT ms float8, OUT bytes float8, OUT vertices float8)
LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz;
BEGIN
    EXECUTE format('SELECT sum(ST_NPoints(geom)) FROM %s', layer) INTO vertices;
    began := clock_timestamp();
    bytes := 2 ^ 20 * peak('SELECT count(geom) FROM ' || by_window(layer, size));
    ms := extract(epoch FROM clock_timestamp() - began) * 1e3;
END $$;

\connect
SELECT * FROM layer_cost('tenth', 1) \gset before_
\connect
SELECT * FROM layer_cost('million', 1) \gset million_
\connect
SELECT * FROM layer_cost('tenth', 1) \gset after_
\connect
SELECT * FROM layer_cost('tracts', 10) \gset tracts_
CALL grows('dch_snap_layer, a million polygons beside 100,000', 'ms', :million_ms, (:before_ms + :after_ms) / 2, '<= 15');
CALL grows('memory for each vertex, a million quadrilaterals', 'bytes', :million_bytes, :million_vertices, '<= 150');
CALL grows('memory for each vertex, 40 copies of ny8', 'bytes', :tracts_bytes, :tracts_vertices, '<= 150');
DROP TABLE million, tenth, tracts;
