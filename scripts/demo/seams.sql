-- Finds where snapping has pulled a layer's neighbours apart, or pushed them together.
-- Both tables have the columns gid and geom. GEOS needs valid shapes, so any others are repaired.

CREATE FUNCTION area_of(geom geometry) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN ST_CollectionExtract(ST_MakeValid(geom), 3);

-- What two rows share that shared no area before.
CREATE FUNCTION new_overlaps(given regclass, snapped regclass) RETURNS SETOF geometry
LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY EXECUTE format($query$
        WITH areas AS MATERIALIZED (
            SELECT gid, area_of(g.geom) before, area_of(s.geom) after FROM %s g JOIN %s s USING (gid)
        )
        SELECT ST_CollectionExtract(ST_Intersection(a.after, b.after), 3)
        FROM areas a JOIN areas b ON a.gid < b.gid AND a.after && b.after
        WHERE CASE WHEN ST_Relate(a.after, b.after, '2********')
                   THEN NOT ST_Relate(a.before, b.before, '2********') END
    $query$, given, snapped);
END $$;

-- Holes in the layer where it had no hole, and no outer edge, within a cell.
CREATE FUNCTION new_gaps(given regclass, snapped regclass, size float8) RETURNS SETOF geometry
LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY EXECUTE format($query$
        WITH before AS MATERIALIZED (SELECT ST_Boundary(ST_Union(area_of(geom))) edge FROM %s),
             after AS MATERIALIZED (SELECT (ST_Dump(ST_Union(area_of(geom)))).geom FROM %s)
        SELECT ring.geom FROM before, after, ST_DumpRings(after.geom) ring
        WHERE ring.path[1] > 0 AND NOT ST_DWithin(edge, ring.geom, $1)
    $query$, given, snapped) USING size;
END $$;
