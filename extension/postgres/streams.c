/*
 * The set-returning functions, one row for each call. They keep their state in the call site
 * rather than through funcapi.h's macros, which would look the site up again for every input.
 */
#include "call.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "utils/memutils.h"

typedef enum {
    POINT_ROWS,
    CELL_ROWS,
    RUN_ROWS,
} RowKind;

typedef struct Stream {
    MemoryContext memory; /* of the list in hand */
    TupleDesc columns;
    Call call;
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

static void stream_open(Stream *stream, FunctionCallInfo fcinfo, RowKind kind)
{
    Call *call = &stream->call;
    dch_rule rule = kind == POINT_ROWS ? DCH_POINTS : rule_argument(fcinfo);

    call_start(call, fcinfo, kind == POINT_ROWS ? 1 : 2, stream->memory);
    host_check(&call->host, dch_runs_open(&call->host.context, call->site->grid, &call->input.shape,
                                          rule, &stream->runs));
    stream->rest = (dch_run){.i_min = 1, .i_max = 0};
}

/* A rectangle has its corners in the order of ST_SquareGrid's, so that equal cells have equal
 * bytes. */
static Datum make_row(const Stream *stream, RowKind kind, dch_run run)
{
    dch_point corners[] = {{run.i_min, run.j},
                           {run.i_min, run.j + 1},
                           {run.i_max + 1, run.j + 1},
                           {run.i_max + 1, run.j}};
    dch_result shape = {corners, kind == POINT_ROWS ? 1 : 4, &(dch_ring){.count = 4},
                        kind != POINT_ROWS};
    EwkbHeader header = {EWKB_POLYGON, stream->call.input.header.srid};
    Datum values[] = {site_make_geometry(stream->call.site, &shape, NULL, header),
                      Int64GetDatum(kind == RUN_ROWS ? run.j : run.i_min),
                      Int64GetDatum(kind == RUN_ROWS ? run.i_min : run.j),
                      Int64GetDatum(run.i_max)};
    bool nulls[lengthof(values)] = {false};

    return HeapTupleGetDatum(heap_form_tuple(stream->columns, values, nulls));
}

static Datum next_row(FunctionCallInfo fcinfo, RowKind kind)
{
    ReturnSetInfo *set = (ReturnSetInfo *)fcinfo->resultinfo;
    Site *site = site_of(fcinfo);
    bool found = true;

    if (!set || !IsA(set, ReturnSetInfo))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("set-valued function called in context that cannot accept a set"));
    if (!site->stream)
        site->stream = stream_new(fcinfo);

    Stream *stream = site->stream;

    if (!stream->runs) {
        stream_open(stream, fcinfo, kind);
        RegisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
    }
    if (stream->rest.i_min > stream->rest.i_max)
        host_check(&stream->call.host, dch_runs_next(stream->runs, &stream->rest, &found));
    if (!found) {
        UnregisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
        stream_close(PointerGetDatum(stream));
        set->isDone = ExprEndResult;
        PG_RETURN_NULL();
    }

    dch_run run = {stream->rest.j, stream->rest.i_min,
                   kind == RUN_ROWS ? stream->rest.i_max : stream->rest.i_min};

    stream->rest.i_min = run.i_max + 1;
    set->isDone = ExprMultipleResult;
    return make_row(stream, kind, run);
}

PG_FUNCTION_INFO_V1(dch_pg_points);
Datum dch_pg_points(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, POINT_ROWS);
}

PG_FUNCTION_INFO_V1(dch_pg_cells);
Datum dch_pg_cells(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, CELL_ROWS);
}

PG_FUNCTION_INFO_V1(dch_pg_cell_runs);
Datum dch_pg_cell_runs(PG_FUNCTION_ARGS)
{
    return next_row(fcinfo, RUN_ROWS);
}
