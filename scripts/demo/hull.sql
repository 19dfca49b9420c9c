-- The README's picture. Blue dots are the shape's grid points, and red ones are those that a result gets wrong.
SELECT svg_row(ARRAY['The grid points in a shape', 'dch_hull', 'ST_SnapToGrid'], array_agg(
           svg_grid(10)
           || format(E'<path d="%s" fill="#2b7bba" fill-opacity="0.3" stroke="#2b7bba" stroke-width="1.5"/>\n'
                     '<path d="%s" fill="none" stroke="#222" stroke-width="1.2"/>\n',
                     svg_path(result, view), svg_path(shape, view))
           || (SELECT string_agg(format(E'<circle %s r="4" fill="%s"/>\n', svg_path(point, view),
                                        CASE WHEN in_shape = in_result THEN '#2b7bba' ELSE '#d7301f' END), '' ORDER BY j, i)
               FROM generate_series(0, 9) i, generate_series(0, 9) j, ST_Point(10 * i, 10 * j) point,
                    ST_Covers(shape, point) in_shape, ST_Covers(coalesce(result, shape), point) in_result
               WHERE in_shape OR in_result) ORDER BY n))
FROM ST_GeomFromText('POLYGON((4 3,86 16,74 63,24 84,4 3))') shape, ST_MakeEnvelope(-10, -10, 90, 90) view,
     unnest(ARRAY[NULL, dch_hull(shape, 10), ST_SnapToGrid(shape, 10)]) WITH ORDINALITY panels (result, n);
