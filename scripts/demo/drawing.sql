-- Draws a row of panels as SVG. Each shows a shape, a grid, and what a call makes of them.

-- The path of a geometry, in the pixels of a 300 by 300 panel that shows the given square.
CREATE FUNCTION svg_path(geom geometry, view geometry) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(ST_AsSVG(part.geom, 0, 1), ' ')
        FROM ST_Dump(ST_TransScale(geom, -ST_XMin(view), -ST_YMax(view),
                                   300 / (ST_XMax(view) - ST_XMin(view)),
                                   300 / (ST_YMax(view) - ST_YMin(view)))) part);

CREATE FUNCTION svg_grid(cells int) RETURNS text LANGUAGE sql
RETURN (SELECT format(E'<path d="%s" stroke="#d5d9de"/>\n',
                      string_agg(format('M%1$s 0V300M0 %1$sH300', round(300.0 * k / cells, 1)), ''))
        FROM generate_series(0, cells) k);

CREATE FUNCTION svg_row(titles text[], panels text[]) RETURNS text LANGUAGE sql AS $$
    SELECT format(E'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %s 346" '
                  'font-family="sans-serif" font-size="16" text-anchor="middle" '
                  'stroke-linejoin="round" fill-rule="evenodd">\n'
                  '<rect width="100%%" height="100%%" fill="white"/>\n%s</svg>',
                  316 * count(*), string_agg(format(
        E'<g transform="translate(%s 8)">\n%s<text x="150" y="325">%s</text>\n</g>\n',
        316 * n - 308, panel, title), '' ORDER BY n))
    FROM unnest(titles, panels) WITH ORDINALITY panels (title, panel, n)
$$;

CREATE FUNCTION svg_panels(shape geometry, size float8, titles text[], results geometry[], margin int DEFAULT 0)
RETURNS text LANGUAGE sql AS $$
    WITH view AS (
        SELECT ST_Expand(ST_SnapToGrid(ST_Centroid(ST_Envelope(shape)), size), cells * size) box,
               2 * cells::int AS cells
        FROM ceil(greatest(ST_XMax(shape) - ST_XMin(shape),
                           ST_YMax(shape) - ST_YMin(shape)) / size / 2 + 0.9 + margin) cells
    )
    SELECT svg_row(titles, array_agg(svg_grid(cells) || format(
        E'<path d="%s" fill="#2b7bba" fill-opacity="0.3" stroke="#2b7bba" stroke-width="1.5"/>\n'
        '<path d="%s" fill="none" stroke="#222" stroke-width="1.2"/>\n',
        svg_path(result, box), svg_path(shape, box)) ORDER BY n))
    FROM view, unnest(results) WITH ORDINALITY panels (result, n)
$$;
