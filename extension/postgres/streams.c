/*
 * The set-returning functions, one row for each call. They keep their state in the call site
 * rather than through funcapi.h's macros, which would look the site up again for every input.
 */
#include "streams.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "utils/memutils.h"

enum {
    MOST_COLUMNS = 5,
};

typedef struct Stream {
    MemoryContext memory; /* of the list in hand */
    TupleDesc columns;
    Arguments args;
    void *list;     /* NULL between lists */
    ListedRun rest; /* of the run in hand */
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

    stream->list = NULL;
    MemoryContextReset(stream->memory);
}

static void stream_open(Stream *stream, FunctionCallInfo fcinfo, const Listing *listing)
{
    Arguments *args = &stream->args;
    Selection selection =
        arguments_read_selection(args, fcinfo, listing->signature, stream->memory);

    stream->list = listing->open(args, selection);
    stream->rest.run = (dch_run){.i_min = 1, .i_max = 0};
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

/* The share comes last, so a function without that column ignores it. */
static bool next_values(Stream *stream, const Listing *listing, Datum values[MOST_COLUMNS])
{
    ListedRun *rest = &stream->rest;

    if (rest->run.i_min > rest->run.i_max && !listing->next(&stream->args, stream->list, rest))
        return false;

    dch_run run = rest->run;

    if (listing->kind == RUN_ROWS) {
        values[1] = Int64GetDatum(run.j);
        values[2] = Int64GetDatum(run.i_min);
        values[3] = Int64GetDatum(run.i_max);
        values[4] = Float8GetDatum(rest->share);
    } else {
        run.i_max = run.i_min;
        values[1] = Int64GetDatum(run.i_min);
        values[2] = Int64GetDatum(run.j);
        values[3] = Float8GetDatum(rest->share);
    }
    values[0] = rest->geom ? rest->geom : make_geometry(stream, listing->kind, run);
    rest->run.i_min = run.i_max + 1;
    return true;
}

Datum stream_rows(FunctionCallInfo fcinfo, const Listing *listing)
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

    if (!stream->list) {
        stream_open(stream, fcinfo, listing);
        RegisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
    }
    if (!next_values(stream, listing, values)) {
        UnregisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
        stream_close(PointerGetDatum(stream));
        set->isDone = ExprEndResult;
        PG_RETURN_NULL();
    }
    set->isDone = ExprMultipleResult;
    return HeapTupleGetDatum(heap_form_tuple(stream->columns, values, nulls));
}

static void *open_runs(Arguments *args, Selection selection)
{
    dch_runs *runs = NULL;

    core_check(&args->core,
               dch_buffer_runs_open(&args->core.context, args->cache->grid, &args->input.shape,
                                    selection.radius, selection.rule, &runs));
    return runs;
}

static bool next_run(Arguments *args, void *runs, ListedRun *listed)
{
    bool found = false;

    core_check(&args->core, dch_runs_next(runs, &listed->run, &found));
    return found;
}

PG_FUNCTION_INFO_V1(dch_pg_points);
Datum dch_pg_points(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM, POINT_ROWS, open_runs, next_run});
}

PG_FUNCTION_INFO_V1(dch_pg_cells);
Datum dch_pg_cells(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM_RULE, CELL_ROWS, open_runs, next_run});
}

PG_FUNCTION_INFO_V1(dch_pg_cell_runs);
Datum dch_pg_cell_runs(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM_RULE, RUN_ROWS, open_runs, next_run});
}

PG_FUNCTION_INFO_V1(dch_pg_buffer_cells);
Datum dch_pg_buffer_cells(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM_RADIUS_RULE, CELL_ROWS, open_runs, next_run});
}

PG_FUNCTION_INFO_V1(dch_pg_buffer_cell_runs);
Datum dch_pg_buffer_cell_runs(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM_RADIUS_RULE, RUN_ROWS, open_runs, next_run});
}

static void *open_shares(Arguments *args, Selection selection)
{
    dch_shares *shares = NULL;

    (void)selection;
    core_check(&args->core, dch_shares_open(&args->core.context, args->cache->grid,
                                            &args->input.shape, &shares));
    return shares;
}

static bool next_share(Arguments *args, void *shares, ListedRun *listed)
{
    dch_share_run next = {0};
    bool found = false;

    core_check(&args->core, dch_shares_next(shares, &next, &found));
    *listed = (ListedRun){.run = next.run, .share = next.share};
    return found;
}

PG_FUNCTION_INFO_V1(dch_pg_cell_shares);
Datum dch_pg_cell_shares(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM, CELL_ROWS, open_shares, next_share});
}

PG_FUNCTION_INFO_V1(dch_pg_share_runs);
Datum dch_pg_share_runs(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM, RUN_ROWS, open_shares, next_share});
}
