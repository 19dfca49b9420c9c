SELECT svg_panels(shape, 1, ARRAY['dch_buffer', 'dch_buffer_cells, by center', 'dch_offset'],
                  ARRAY[dch_buffer(shape, 2.5),
                        (SELECT ST_Collect(geom) FROM dch_buffer_cells(shape, 2.5, 'center')),
                        dch_offset(shape, 2.5)], margin => 3)
FROM ST_GeomFromText('LINESTRING(0.3 19.6,1.8 3.2,8.4 0.4,20.7 2.1,19.2 16.8,13.1 13.9,8.4 0.4)') shape;
