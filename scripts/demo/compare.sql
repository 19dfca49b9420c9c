CREATE TABLE valid_tracts AS SELECT geom FROM ny8 WHERE ST_IsValid(geom, 0);
CREATE TABLE convex_tracts AS SELECT ST_ConvexHull(geom) geom FROM ny8;

-- Times a call on every row, as the best of five runs, and counts the results with each property.
CREATE FUNCTION judge(call text, source regclass, OUT "µs each" numeric, OUT valid bigint,
                      OUT convex bigint, OUT inside bigint, OUT covering bigint)
LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz;
    shapes int;
BEGIN
    FOR run IN 1..5 LOOP
        began := clock_timestamp();
        EXECUTE format('SELECT count(%s) FROM %s', call, source) INTO shapes;
        "µs each" := least("µs each",
                           round(extract(epoch FROM clock_timestamp() - began) * 1e6 / shapes, 1));
    END LOOP;
    EXECUTE format($query$
        SELECT count(*), count(*) FILTER (WHERE ST_Equals(result, ST_ConvexHull(result))),
               count(*) FILTER (WHERE ST_Covers(geom, result)),
               count(*) FILTER (WHERE ST_Covers(result, geom))
        FROM (SELECT geom, %s result FROM %s) results WHERE ST_IsValid(result, 0)
    $query$, call, source) INTO valid, convex, inside, covering;
END $$;

\echo
SELECT count(*) AS tracts, count(*) FILTER (WHERE NOT ST_IsValid(geom, 0)) AS invalid,
       sum(ST_NPoints(dch_hull(geom, 10))) AS vertices FROM ny8 \gset
\echo dch_hull on all :tracts NY8 census tracts (:invalid are invalid) at 10 m: :vertices vertices.
\echo
\echo Their :tracts convex hulls, snapped to a 10 m grid:
SELECT call, "µs each", valid, convex, inside
FROM unnest(ARRAY['dch_hull(geom, 10)', 'ST_SnapToGrid(geom, 10)',
                  'ST_ReducePrecision(geom, 10)']) call, judge(call, 'convex_tracts');

\echo The valid tracts themselves, snapped to a 100 m grid:
SELECT call, "µs each", valid, inside, covering
FROM unnest(ARRAY['dch_inner(geom, 100)', 'dch_outer(geom, 100)', 'dch_snap(geom, 100)',
                  'ST_SnapToGrid(geom, 100)', 'ST_ReducePrecision(geom, 100)']) call, judge(call, 'valid_tracts');
