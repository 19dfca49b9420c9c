/*
 * The set-returning functions. In a select list they return one row for each call. In FROM, the
 * executor would store every row anyway, so they fill the tuplestore themselves in one call. Their
 * state is kept in the call site's cache, because funcapi.h's macros would set it up again for
 * every input row.
 */
#include "streams.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/memutils.h"
#include "utils/tuplestore.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

enum {
    MOST_NUMBERS = 4,
    ROWS_BETWEEN_RESETS = 256,
};

/* A column after the geometry: a bigint or a double precision, as a tuple holds it. */
typedef union {
    int64 index;
    double share;
} Column;

typedef struct Stream {
    MemoryContext memory; /* holds everything of the current list */
    TupleDesc columns;
    Arguments args;
    void *list;     /* NULL between lists */
    ListedRun rest; /* the part of the current run that has not been returned */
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

/*
 * Frees the current list, by resetting its memory. The executor also calls this if it stops early.
 */
static void stream_close(Datum argument)
{
    Stream *stream = (Stream *)DatumGetPointer(argument);

    stream->list = NULL;
    MemoryContextReset(stream->memory);
}

static void stream_open(Stream *stream, FunctionCallInfo fcinfo, const Listing *listing)
{
    Arguments *args = &stream->args;
    RuleAndRadius selection =
        arguments_read_selection(args, fcinfo, listing->signature, stream->memory);

    stream->list = listing->open(args, selection);
    stream->rest.run = (dch_run){.i_min = 1, .i_max = 0};
}

/*
 * The point or the rectangle of a run. The corners come in the same order as ST_SquareGrid's, so
 * that equal cells have equal bytes.
 */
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

/*
 * A quicker heap_form_tuple() for a geometry and some numbers, none of them null. Unlike that
 * function, it does not shorten the geometry's varlena header, which would save only padding and
 * make each reader copy the value.
 */
static HeapTupleHeader make_tuple(TupleDesc columns, Datum geom, const Column *numbers)
{
    size_t header_size = MAXALIGN(SizeofHeapTupleHeader);
    size_t geom_size = VARSIZE(DatumGetPointer(geom)); /* PostGIS has just made it: not packed */
    size_t first_number = DOUBLEALIGN(header_size + geom_size);
    size_t size = first_number + (size_t)(columns->natts - 1) * sizeof(Column);
    char *bytes = palloc(size);
    HeapTupleHeader tuple = (HeapTupleHeader)bytes;

    memset(bytes, 0, header_size);
    HeapTupleHeaderSetDatumLength(tuple, size);
    HeapTupleHeaderSetTypeId(tuple, columns->tdtypeid);
    HeapTupleHeaderSetTypMod(tuple, columns->tdtypmod);
    ItemPointerSetInvalid(&tuple->t_ctid);
    tuple->t_infomask = HEAP_HASVARWIDTH;
    tuple->t_infomask2 = (uint16)columns->natts;
    tuple->t_hoff = (uint8)header_size;

    memset(bytes + first_number - ALIGNOF_DOUBLE, 0, ALIGNOF_DOUBLE); /* any padding */
    memcpy(bytes + header_size, DatumGetPointer(geom), geom_size);
    for (int k = 0; k < Min(columns->natts - 1, MOST_NUMBERS); k++)
        memcpy(bytes + first_number + (size_t)k * sizeof(Column), &numbers[k], sizeof(Column));
    return tuple;
}

/*
 * The next row, or NULL at the end. The share is always the last number, so the row type of a
 * function that has no share simply ends before it.
 */
static HeapTupleHeader next_tuple(Stream *stream, const Listing *listing)
{
    ListedRun *rest = &stream->rest;

    if (rest->run.i_min > rest->run.i_max && !listing->next(&stream->args, stream->list, rest))
        return NULL;

    dch_run run = rest->run;
    Column numbers[MOST_NUMBERS] = {{run.j}, {run.i_min}, {run.i_max}, {.share = rest->share}};

    if (listing->kind != RUN_ROWS) {
        run.i_max = run.i_min;
        numbers[0].index = run.i_min;
        numbers[1].index = run.j;
        numbers[2].share = rest->share;
    }
    rest->run.i_min = run.i_max + 1;

    Datum geom = rest->geom ? rest->geom : make_geometry(stream, listing->kind, run);
    HeapTupleHeader tuple = make_tuple(stream->columns, geom, numbers);

    pfree(DatumGetPointer(geom));
    rest->geom = 0;
    return tuple;
}

/* Returns the whole list at once, in a tuplestore. */
static void store_rows(Stream *stream, const Listing *listing, ReturnSetInfo *set)
{
    MemoryContext rows = AllocSetContextCreate(stream->memory, "dch row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(set->econtext->ecxt_per_query_memory);
    HeapTupleData row = {0};

    set->returnMode = SFRM_Materialize;
    set->setDesc = CreateTupleDescCopy(stream->columns);
    set->setResult =
        tuplestore_begin_heap((set->allowedModes & SFRM_Materialize_Random) != 0, false, work_mem);
    MemoryContextSwitchTo(rows);
    for (uint64 count = 1; (row.t_data = next_tuple(stream, listing)) != NULL; count++) {
        row.t_len = HeapTupleHeaderGetDatumLength(row.t_data);
        tuplestore_puttuple(set->setResult, &row);
        pfree(row.t_data);
        if (count % ROWS_BETWEEN_RESETS == 0)
            MemoryContextReset(rows); /* frees whatever PostGIS has left behind */
    }
    MemoryContextSwitchTo(caller);
    stream_close(PointerGetDatum(stream));
}

Datum stream_rows(FunctionCallInfo fcinfo, const Listing *listing)
{
    ReturnSetInfo *set = (ReturnSetInfo *)fcinfo->resultinfo;
    CallCache *cache = cache_of(fcinfo);

    if (!set || !IsA(set, ReturnSetInfo))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("set-valued function called in context that cannot accept a set"));
    if (!cache->stream)
        cache->stream = stream_new(fcinfo);

    Stream *stream = cache->stream;

    if (!stream->list) {
        stream_open(stream, fcinfo, listing);
        if (set->allowedModes & SFRM_Materialize_Preferred) {
            store_rows(stream, listing, set);
            PG_RETURN_NULL();
        }
        RegisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
    }

    HeapTupleHeader tuple = next_tuple(stream, listing);

    if (!tuple) {
        UnregisterExprContextCallback(set->econtext, stream_close, PointerGetDatum(stream));
        stream_close(PointerGetDatum(stream));
        set->isDone = ExprEndResult;
        PG_RETURN_NULL();
    }
    set->isDone = ExprMultipleResult;
    PG_RETURN_POINTER(tuple);
}

static void *open_runs(Arguments *args, RuleAndRadius selection)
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

static void *open_shares(Arguments *args, RuleAndRadius selection)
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
