/* The set-returning functions: how a list of runs becomes rows. */
#ifndef DCH_STREAMS_H
#define DCH_STREAMS_H

#include "arguments.h"

#pragma GCC visibility push(hidden)

typedef enum {
    POINT_ROWS, /* geom, i, j */
    CELL_ROWS,  /* geom, i, j, and perhaps share */
    RUN_ROWS,   /* geom, j, i_min, i_max, and perhaps share */
} RowKind;

typedef struct {
    dch_run run;
    double share;
    Datum geom; /* a cut cell's piece, which the stream frees; 0 means the run's rectangle */
} ListedRun;

/*
 * Describes a set-returning function. There is no callback to close a list: args->core.memory is
 * reset when the list ends or is abandoned, and deleted after an error. Both callbacks report a
 * failure by raising an error.
 */
typedef struct {
    Signature signature;
    RowKind kind;
    void *(*open)(Arguments *args, RuleAndRadius selection);      /* never NULL */
    bool (*next)(Arguments *args, void *list, ListedRun *listed); /* false at the end */
} Listing;

/* The whole body of a set-returning function. */
Datum stream_rows(FunctionCallInfo fcinfo, const Listing *listing);

#pragma GCC visibility pop

/* The entry points, by which the planner's support knows the functions. */
PGDLLEXPORT Datum dch_pg_points(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_cells(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_cell_runs(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_cut(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_buffer_cells(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_buffer_cell_runs(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_cell_shares(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum dch_pg_share_runs(PG_FUNCTION_ARGS);

#endif
