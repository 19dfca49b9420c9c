-- Prints a digest of each set of sample data.
\ir samples.sql

SELECT family, md5(string_agg(ST_AsEWKB(geom, 'NDR'), '' ORDER BY number))
FROM samples GROUP BY family ORDER BY family;
