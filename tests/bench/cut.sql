-- Every shape is scaled to 100 cells across. The usual query is slow, so 10 of each set will do.
SELECT format('CREATE TABLE %1$s_cut AS SELECT scaled_to(geom, 100) geom FROM %1$s
               WHERE ST_IsValid(geom, 0) ORDER BY md5(gid::text) LIMIT 10', name)
FROM data_sets \gexec

CREATE FUNCTION usual_cut(shape geometry) RETURNS bigint LANGUAGE sql AS $$
    SELECT count(CASE WHEN ST_Covers(shape, geom) THEN geom ELSE ST_Intersection(shape, geom) END)
    FROM ST_SquareGrid(1, shape) WHERE ST_Intersects(shape, geom)
$$;

SELECT format('CALL faster(%L, %L, %L, ''usual_cut(geom)'', ''>= 5'')', name || ', ST_Intersection',
              name || '_cut', format('(SELECT count(geom) FROM dch_cut(%s_cut.geom))', name))
FROM data_sets \gexec

-- The usual query takes seconds here, so it runs once.
CREATE TABLE detailed (geom geometry);
ALTER TABLE detailed ALTER geom SET STORAGE EXTERNAL;
INSERT INTO detailed VALUES (ring(200000, 50));
INSERT INTO figures (work, unit, dch, beside, ratio, target)
SELECT '200,000 vertices, ST_Intersection', 'us', ours, theirs, theirs / ours, '>= 50'
FROM timed('usual_cut(geom)', 'detailed') theirs,
     (SELECT percentile_disc(0.5) WITHIN GROUP (
                 ORDER BY timed('(SELECT count(geom) FROM dch_cut(detailed.geom))', 'detailed')) ours
      FROM generate_series(1, 9)) turns;
DROP TABLE detailed;

-- A jagged shore of 200,000 vertices around 4,900 islands, in 24 cells. Each query runs once.
CREATE TABLE lake (shape geometry);
ALTER TABLE lake ALTER shape SET STORAGE EXTERNAL;
INSERT INTO lake
SELECT ST_Scale(ST_MakePolygon(ST_MakeLine(ST_Point(r * cos(a), r * sin(a)) ORDER BY k),
                               ARRAY(SELECT ST_ExteriorRing(ST_Expand(ST_Point(17.1 * i, 17.1 * j), 1))
                                     FROM generate_series(-35, 34) i, generate_series(-35, 34) j)), 0.002, 0.002)
FROM generate_series(0, 200000) k,
     LATERAL (SELECT 2 * pi() * (k % 200000) / 200000, 1000 + 5 * sin(k % 200000)) polar (a, r);
INSERT INTO figures (work, unit, dch, beside, ratio, target)
SELECT 'a lake with 4,900 islands, ST_Intersection', 'us', ours, theirs, theirs / ours, '>= 1'
FROM timed('usual_cut(shape)', 'lake') theirs, timed('(SELECT count(geom) FROM dch_cut(shape))', 'lake') ours;
DROP TABLE lake;
