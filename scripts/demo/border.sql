-- Twelve cells of the Boston tracts, as given and snapped in each way. Gaps are orange and overlaps red.
WITH view AS (
    SELECT box, ST_Expand(box, 0.001) margin FROM ST_Expand(ST_SetSRID(ST_Point(-71.112, 42.351), 4267), 0.006) box
), panels AS (
    SELECT row_number() OVER () n, * FROM (SELECT 'input' call, 'boston'::regclass snapped UNION ALL TABLE ways) layers
), paths AS (
    SELECT n, call,
           (SELECT svg_path(ST_Collect(ST_Intersection(ST_Boundary(geom), margin) ORDER BY gid), box)
            FROM rows_of(snapped) WHERE ST_Intersects(ST_Boundary(geom), box)) borders,
           (SELECT svg_path(ST_Collect(gap), box) FROM new_gaps('boston', snapped, 0.001) gap WHERE gap && box) gaps,
           (SELECT svg_path(ST_Collect(overlap), box) FROM new_overlaps('boston', snapped) overlap
            WHERE overlap && box) overlapping
    FROM panels, view
)
SELECT svg_row(array_agg(call ORDER BY n), array_agg(format(
           E'<svg width="300" height="300">\n<rect width="300" height="300" fill="#eaf2f8"/>\n%s'
           '<path d="%s" fill="#f5a623"/>\n<path d="%s" fill="#d0342c"/>\n'
           '<path d="%s" fill="none" stroke="#222" stroke-width="1.2"/>\n</svg>\n',
           svg_grid(12), gaps, overlapping, borders) ORDER BY n))
FROM paths;
