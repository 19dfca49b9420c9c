SELECT svg_panels(geom, 200, ARRAY['dch_hull', 'dch_inner', 'dch_outer', 'ST_ReducePrecision'],
                  ARRAY[dch_hull(geom, 200), dch_inner(geom, 200), dch_outer(geom, 200),
                        ST_ReducePrecision(geom, 200)])
FROM ny8 WHERE gid = 3;
