SELECT svg_panels(geom, 500, ARRAY['dch_hull'], ARRAY[dch_hull(geom, 500)])
FROM ny8 WHERE areakey = '36007012800';
