\pset format unaligned
\pset tuples_only on

SELECT ST_AsEWKT(geom), i, j, round(share::numeric, 9) FROM dch_cell_shares('SRID=3857;POLYGON((0 0,4 0,4 2,0 0))', 2, 1);
SELECT ST_AsText(geom), j, i_min, i_max, round(share::numeric, 9) FROM dch_share_runs(ST_MakeEnvelope(0.5, 0, 4.25, 1));

-- Each shape comes with a valid form of its area.
CREATE TEMPORARY TABLE shapes (name text, geom geometry, area geometry);
INSERT INTO shapes VALUES
    ('triangle', 'POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))', NULL),
    ('on the lines', 'POLYGON((0 0,6 0,6 2,2 2,2 6,0 3,0 0))', NULL),
    ('holes', 'POLYGON((-4.5 -4.5,4.5 -4,4 4.5,-4 4,-4.5 -4.5),(0.2 0.2,0.8 0.3,0.5 0.7,0.2 0.2),(-3 -3,-1 -3,-1 2.5,-3 -3))', NULL),
    ('in one cell', 'TRIANGLE((0.1 0.1,0.2 0.1,0.1 0.2,0.1 0.1))', 'POLYGON((0.1 0.1,0.2 0.1,0.1 0.2,0.1 0.1))'),
    ('bow-tie', 'POLYGON((0 0,5 5,5 0,0 5,0 0))', 'MULTIPOLYGON(((0 0,2.5 2.5,0 5,0 0)),((5 0,5 5,2.5 2.5,5 0)))'),
    ('spike', 'POLYGON((0 0,3.5 0,3.5 1.5,9 7,3.5 1.5,0 1.5,0 0))', ST_MakeEnvelope(0, 0, 3.5, 1.5)),
    ('overlapping parts', ST_Collect(ST_MakeEnvelope(0.5, 0.5, 3.5, 3.5), ST_MakeEnvelope(2.25, 0.5, 6.5, 3.5)),
     ST_MakeEnvelope(0.5, 0.5, 6.5, 3.5)),
    ('a shared edge', 'MULTIPOLYGON(((0 0,4 0,4 3,0 0)),((0 0,4 3,0 3,0 0)))', ST_MakeEnvelope(0, 0, 4, 3));
UPDATE shapes SET area = geom WHERE area IS NULL;

CREATE TEMPORARY VIEW cases AS
SELECT row_number() OVER (ORDER BY name, sx, sy) id, *
FROM shapes, (VALUES (0::float8, 0::float8, 1::float8, 1::float8), (0.25, -7, 2, 0.5), (-1, 9, 0.5, -1.5),
                     (0, 0.05, 0.3, 0.7)) grids (ox, oy, sx, sy);
CREATE TEMPORARY TABLE listed AS
SELECT id, s.* FROM cases c, dch_cell_shares(c.geom, ox, oy, sx, sy) WITH ORDINALITY s;

-- Shares are what GEOS clips, and none of the area is missing.
SELECT name, count(*), bool_and(each AND abs(total - ST_Area(area)) < 1e-9)
FROM cases JOIN (SELECT id, sum(share * abs(sx * sy)) total,
                        bool_and(abs(share - ST_Area(ST_Intersection(area, l.geom)) / abs(sx * sy)) < 1e-9) each
                 FROM listed l JOIN cases USING (id) GROUP BY id) sums USING (id)
GROUP BY name ORDER BY name;

-- The rows are the overlap cells in order, and the shares of 1 are the inside cells.
SELECT count(*), bool_and(ARRAY(SELECT (l.geom::bytea, i, j) FROM listed l WHERE l.id = c.id ORDER BY ordinality)
                          = ARRAY(SELECT (geom::bytea, i, j) FROM dch_cells(c.geom, 'overlap', ox, oy, sx, sy))),
       bool_and(ARRAY(SELECT (i, j) FROM listed l WHERE l.id = c.id AND share = 1 ORDER BY ordinality)
                = ARRAY(SELECT (i, j) FROM dch_cells(c.geom, 'inside', ox, oy, sx, sy)))
FROM cases c;
SELECT bool_and(share > 0 AND share <= 1) FROM listed;

-- Runs are those of the inside cells, and each other cell by itself.
SELECT bool_and(ARRAY(SELECT (geom::bytea, j, i_min, i_max, share) FROM dch_share_runs(c.geom, ox, oy, sx, sy))
                = ARRAY(SELECT (geom::bytea, j, i_min, i_max, share)
                        FROM (SELECT *, 1::float8 share FROM dch_cell_runs(c.geom, 'inside', ox, oy, sx, sy)
                              UNION ALL SELECT geom, j, i, i, share FROM listed l WHERE l.id = c.id AND share < 1) runs
                        ORDER BY j, i_min))
FROM cases c;

-- The three forms of the grid agree, and so do a select list and FROM.
SELECT bool_and(ARRAY(SELECT dch_cell_shares(geom)::text) = ARRAY(SELECT s::text FROM dch_cell_shares(c.geom, 0, 0, 1, 1) s)
                AND ARRAY(SELECT dch_cell_shares(geom, 2, 3)::text) = ARRAY(SELECT s::text FROM dch_cell_shares(c.geom, 0, 0, 2, 3) s)
                AND ARRAY(SELECT dch_share_runs(geom, size => 2)::text) = ARRAY(SELECT s::text FROM dch_share_runs(c.geom, 2, 2) s))
FROM shapes c;

-- Rows that went to a file can be read backwards.
BEGIN;
SET LOCAL work_mem = '64kB';
DECLARE stored SCROLL CURSOR FOR SELECT ST_AsText(geom), i, j, share FROM dch_cell_shares(ST_MakeEnvelope(0, 0, 99.5, 50));
FETCH LAST stored;
FETCH PRIOR stored;
FETCH FIRST stored;
COMMIT;

-- A cell that lacks or has only the thinnest sliver is still cut.
SELECT i, share > 0 AND share < 1, round(share) FROM dch_cell_shares(ST_MakeEnvelope(5e-324, 0, 1, 1))
UNION ALL SELECT i, share > 0 AND share < 1, round(share) FROM dch_cell_shares(ST_MakeEnvelope(-5e-324, 0, 0, 1));

-- Rows come as they are asked for.
SELECT (run).j, (run).i_min, (run).i_max FROM (SELECT dch_share_runs(ST_MakeEnvelope(0, 0, 1e12, 1e12)) run LIMIT 2) runs;

SELECT count(*) FROM unnest(ARRAY['POLYGON EMPTY', 'POLYGON((0 0,3 3,1 1,0 0))', NULL]::geometry[]) g, dch_cell_shares(g);
SELECT dch_cell_shares('LINESTRING(0 0,1 1)');
SELECT * FROM dch_share_runs('GEOMETRYCOLLECTION(POINT(9 9),POLYGON((0 0,4 0,4 3,0 0)))');
SELECT dch_share_runs('POLYGON((0 0,4 0,4 3,0 0))', 0);
