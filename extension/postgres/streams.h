/* The entry points of the set-returning functions, by which the planner's support knows them. */
#ifndef DCH_STREAMS_H
#define DCH_STREAMS_H

#include "postgres.h"

#include "fmgr.h"

PGDLLEXPORT Datum dch_pg_points(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_cells(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_cell_runs(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_buffer_cells(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_buffer_cell_runs(PG_FUNCTION_ARGS);

#endif
