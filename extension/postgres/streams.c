/*
 * The set-returning functions, one row for each call. They keep their state in the call site
 * rather than through funcapi.h's macros, which would look the site up again for every input.
 */
#include "streams.h"

#include "arguments.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "utils/memutils.h"

enum {
    MOST_COLUMNS = 4,
};

typedef enum {
    POINT_ROWS,
    CELL_ROWS,
    RUN_ROWS,
} RowKind;

typedef struct Stream {
    MemoryContext memory; /* of the list in hand */
    TupleDesc columns;
    Arguments args;
    dch_runs *runs; /* NULL between lists */
    dch_run rest;   /* of the run in hand */
} Stream;

static Stream *stream_new(FunctionCallInfo fcinfo)
{
    MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
    Stream *stream = palloc0(sizeof *stream);

    if (get_call_result_type(fcinfo, NULL, &stream->columns) != TYPEFUNC_COMPOSITE)
        elog(ERROR, "return type must be a row type");
    BlessTupleDesc(stream->columns);
    stream->memory =
        AllocSetContextCreate(CurrentMemoryContext, "dch rows", ALLOCSET_DEFAULT_SIZES);
    MemoryContextSwitchTo(caller);
    return stream;
}

/* Also called when the executor abandons a list. All that it holds is in its memory context. */
static void stream_close(Datum argument)
{
    Stream *stream = (Stream *)DatumGetPointer(argument);

    stream->runs = NULL;
    MemoryContextReset(stream->memory);
}

static void stream_open(Stream *stream, FunctionCallInfo fcinfo, Signature signature)
{
    Arguments *args = &stream->args;
    Selection selection = arguments_read_selection(args, fcinfo, signature, stream->memory);

    core_check(&args->core,
               dch_buffer_runs_open(&args->core.context, args->cache->grid, &args->input.shape,
                                    selection.radius, selection.rule, &stream->runs));
    stream->rest = (dch_run){.i_min = 1, .i_max = 0};
}

/* Corners come in the order of ST_SquareGrid's, so that equal cells have equal bytes. */
static Datum make_geometry(const Stream *stream, RowKind kind, dch_run run)
{
    dch_point corners[4] = {{run.i_min, run.j}};
    dch_result shape = {corners, kind == POINT_ROWS ? 1 : 4, &(dch_ring){.count = 4},
                        kind != POINT_ROWS};

    if (kind != POINT_ROWS)
        dch_run_corners(stream->args.cache->grid, run, corners);
    return cache_make_geometry(stream->args.cache, &shape, NULL,
                               (EwkbHeader){EWKB_POLYGON, stream->args.input.header.srid});
}

static bool next_values(Stream *stream, RowKind kind, Datum values[MOST_COLUMNS])
{
    dch_run *rest = &stream->rest;
    bool found = true;

    if (rest->i_min > rest->i_max)
        core_check(&stream->args.core, dch_runs_next(stream->runs, rest, &found));
    if (!found)
        return false;

    dch_run run = {rest->j, rest->i_min, kind == RUN_ROWS ? rest->i_max : rest->i_min};

    rest->i_min = run.i_max + 1;
    values[0] = make_geometry(stream, kind, run);
    values[1] = Int64GetDatum(kind == RUN_ROWS ? run.j : run.i_min);
    values[2] = Int64GetDatum(kind == RUN_ROWS ? run.i_min : run.j);
    values[3] = Int64GetDatum(run.i_max);
    return true;
}

static Datum next_row(FunctionCallInfo fcinfo, Signature signature, RowKind kind)
{
    ReturnSetInfo *set = (ReturnSetInfo *)fcinfo->resultinfo;
    CallCache *cache = cache_of(fcinfo);
    Datum values[MOST_COLUMNS];
    bool nulls[MOST_COLUMNS] = {false};

    if (!set || !IsA(set, ReturnSetInfo))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("set-valued function called in context that cannot accept a set"));
    if (!cache->stream)
        cache->stream = stream_new(fcinfo);

    Stream *stream = cache->stream;

    if (!stream->runs) {
        stream_open(stream, fcinfo, signature);
        RegisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
    }
    if (!next_values(stream, kind, values)) {
        UnregisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
        stream_close(PointerGetDatum(stream));
        set->isDone = ExprEndResult;
        PG_RETURN_NULL();
    }
    set->isDone = ExprMultipleResult;
    return HeapTupleGetDatum(heap_form_tuple(stream->columns, values, nulls));
}

PG_FUNCTION_INFO_V1(dch_pg_points);
Datum dch_pg_points(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, TAKES_GEOM, POINT_ROWS);
}

PG_FUNCTION_INFO_V1(dch_pg_cells);
Datum dch_pg_cells(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, TAKES_GEOM_RULE, CELL_ROWS);
}

PG_FUNCTION_INFO_V1(dch_pg_cell_runs);
Datum dch_pg_cell_runs(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, TAKES_GEOM_RULE, RUN_ROWS);
}

PG_FUNCTION_INFO_V1(dch_pg_buffer_cells);
Datum dch_pg_buffer_cells(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, TAKES_GEOM_RADIUS_RULE, CELL_ROWS);
}

PG_FUNCTION_INFO_V1(dch_pg_buffer_cell_runs);
Datum dch_pg_buffer_cell_runs(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, TAKES_GEOM_RADIUS_RULE, RUN_ROWS);
}
