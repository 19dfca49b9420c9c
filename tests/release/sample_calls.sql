-- Prints the inner and outer results of the sample data, as the rows that left_out.sql reads.
\ir samples.sql

SELECT format('COPY (SELECT %L, family, %L, number, false, %L, geom, dch_%1$s(geom, %2$s)
                     FROM samples WHERE family = %4$L) TO STDOUT', function, grid, exact, family)
FROM grids, unnest(ARRAY['inner', 'outer']) function \gexec
