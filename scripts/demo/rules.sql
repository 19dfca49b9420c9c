SELECT svg_panels(shape, 1, array_agg(rule), array_agg(
           (SELECT ST_Collect(geom) FROM dch_cells(shape, rule))))
FROM ST_GeomFromText('POLYGON((0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1))') shape,
     unnest(ARRAY['inside', 'center', 'overlap']) rule
GROUP BY shape;
