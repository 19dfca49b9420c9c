-- Runs each trial in a new backend. A query cannot issue \connect, so this one writes a script that does.
SELECT format(E'\\connect\nSET statement_timeout = %L;\nCALL run_trial(%s);', :'timeout', id)
FROM trials ORDER BY id \g (format=unaligned tuples_only=on) :trials
\i :trials
\connect
