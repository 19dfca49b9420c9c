-- The sample data and the grids of the recorded SQL digests. A change needs a new recording.

CREATE TEMPORARY VIEW samples AS
SELECT 'ny8' family, gid - 1 number, geom FROM ny8
UNION ALL SELECT 'boston', gid - 1, geom FROM boston
UNION ALL SELECT 'world', gid - 1, geom FROM world;

-- A grid is the text of its arguments, so that each of the three forms is called.
CREATE TEMPORARY TABLE grids (family text, grid text, radius float8);
INSERT INTO grids VALUES
    ('ny8', '1', 25), ('ny8', '100,250', 730), ('ny8', '0.1', 2.5),
    ('ny8', '0.05,0.3,152.87,99.9', 300), ('ny8', '0.01', 10),
    ('boston', '0.0009765625', 0.002), ('boston', '0.00001', 0.0003),
    ('boston', '0.001,0.0005', 0.0021), ('boston', '1e-7', 0.0001),
    ('world', '0.5', 2), ('world', '-180,-90,0.0625,0.03125', 0.4),
    ('world', '0.1', 0.5);
