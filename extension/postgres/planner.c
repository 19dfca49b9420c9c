/*
 * Row estimates. Constant arguments are simply counted, within a fixed budget of work so that a
 * plan never depends on the clock. Past the budget, the rows are guessed from the shape's area and
 * length. With other arguments, or with ones that are seen to be wrong, the planner keeps the
 * function's declared ROWS.
 */
#include "arguments.h"
#include "streams.h"

#include <math.h>

#include "access/detoast.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/memutils.h"

enum {
    MOST_ARGUMENTS = 3 + MOST_GRID_ARGUMENTS,
    MOST_BYTES = 1 << 19, /* PostGIS copies them outside the budget */
    MOST_VERTICES = 1000, /* to count */
    MOST_POLLS = 4,
    RUNS_TO_LIST = 2000,
};

/* A call with constant arguments. */
typedef struct {
    const NullableDatum *arguments;
    CallCache *cache;
    Input input;
    dch_rule rule;
} Call;

/* A set-returning function. Users can rename it, so it is known by its entry point. */
typedef struct {
    PGFunction entry;
    dch_status (*estimate)(const Call *call, double *rows);
    int grid_at;   /* the position of the grid's first argument */
    int rule_at;   /* that of the rule, or 0 */
    dch_rule rule; /* of a function that takes none */
} Listing;

static bool constant_arguments(PlannerInfo *root, const List *expressions, NullableDatum *arguments)
{
    for (int k = 0; k < list_length(expressions); k++) {
        Node *node = list_nth(expressions, k);
        const Const *constant =
            (const Const *)(root ? estimate_expression_value(root, node) : node);

        if (k == MOST_ARGUMENTS || !IsA(constant, Const) || constant->constisnull)
            return false;
        arguments[k] = (NullableDatum){constant->constvalue, false};
    }
    return true;
}

/* In cells. The lengths are those of the edges along each axis. */
typedef struct {
    double area, across, up;
} Measures;

static Measures measure_path(const dch_path *path, const CallCache *cache)
{
    Measures sum = {0};
    double first[2] = {0};
    double last[2] = {0};

    for (size_t k = 0; k < path->count; k++) {
        double at[2];

        memcpy(at, (const char *)path->coordinates + k * path->stride, sizeof at);
        if (k == 0)
            memcpy(first, at, sizeof at);

        double x = (at[0] - first[0]) / cache->size_x;
        double y = (at[1] - first[1]) / cache->size_y;

        sum.area += (last[0] * y - x * last[1]) / 2;
        sum.across += fabs(x - last[0]);
        sum.up += fabs(y - last[1]);
        last[0] = x;
        last[1] = y;
    }
    return sum;
}

typedef struct {
    double cells, runs;
} Guess;

/* An edge meets a new cell at each grid line. About half of a ring's cells add to its area. */
static Guess guess(const Call *call)
{
    const dch_shape *shape = &call->input.shape;
    double boundary = (call->rule == DCH_OVERLAP) - (call->rule == DCH_INSIDE);
    Guess sum = {0};

    for (const dch_path *path = shape->paths; path < shape->paths + shape->count; path++) {
        Measures measures = measure_path(path, call->cache);
        double met = measures.across + measures.up;

        if (path->kind != DCH_LINE) {
            sum.cells += (path->kind == DCH_HOLE ? -1 : 1) * fabs(measures.area);
            sum.cells += boundary * met / 2;
            sum.runs += measures.up / 2;
        } else if (call->rule == DCH_OVERLAP) {
            sum.cells += met + 1;
            sum.runs += measures.up + 1;
        } else if (call->rule == DCH_POINTS) {
            sum.cells += (double)path->count;
        }
    }
    return sum;
}

static dch_status estimate_cells(const Call *call, double *rows)
{
    CallCache *cache = call->cache;
    dch_total total = {0};
    dch_status status = DCH_CANCELLED;

    if (call->input.vertex_count <= MOST_VERTICES)
        status =
            dch_count(&cache->core.context, cache->grid, &call->input.shape, call->rule, &total);
    if (status == DCH_CANCELLED) {
        *rows = fmax(guess(call).cells, 0);
        return DCH_OK;
    }
    *rows = (double)total.high * 0x1p64 + (double)total.low;
    return status;
}

static dch_status estimate_runs(const Call *call, double *rows)
{
    CallCache *cache = call->cache;
    dch_runs *runs = NULL;
    dch_status status = DCH_CANCELLED;
    bool found = true;
    int count = 0;

    if (call->input.vertex_count <= MOST_VERTICES)
        status =
            dch_runs_open(&cache->core.context, cache->grid, &call->input.shape, call->rule, &runs);
    for (dch_run run; status == DCH_OK && found && count < RUNS_TO_LIST; count += found)
        status = dch_runs_next(runs, &run, &found);
    dch_runs_close(runs);
    *rows = status == DCH_OK && !found ? count : fmax(count, guess(call).runs);
    return status == DCH_CANCELLED ? DCH_OK : status;
}

static const Listing *listing_of(Oid function)
{
    static const Listing listings[] = {
        {dch_pg_points, estimate_cells, .grid_at = 1, .rule = DCH_POINTS},
        {dch_pg_cells, estimate_cells, .grid_at = 2, .rule_at = 1},
        {dch_pg_cell_runs, estimate_runs, .grid_at = 2, .rule_at = 1},
    };
    FmgrInfo info;

    fmgr_info(function, &info);
    for (size_t k = 0; k < lengthof(listings); k++) {
        if (listings[k].entry == info.fn_addr)
            return &listings[k];
    }
    return NULL;
}

static bool estimate(SupportRequestRows *request, const NullableDatum *arguments, int count)
{
    const Listing *listing = listing_of(request->funcid);

    if (!listing || toast_raw_datum_size(arguments[0].value) > MOST_BYTES)
        return false;

    Call call = {.arguments = arguments, .rule = listing->rule};

    if (listing->rule_at > 0 && !rule_named(arguments[listing->rule_at].value, &call.rule))
        return false;

    CallCache *cache = call.cache = cache_new(request->funcid, CurrentMemoryContext);

    cache->core.polls_left = MOST_POLLS;

    dch_status status =
        cache_read_grid(cache, arguments + listing->grid_at, count - listing->grid_at);

    if (status == DCH_OK)
        status = cache_read_geometry(cache, &cache->core, arguments[0].value, &call.input);
    if (status == DCH_OK)
        status = listing->estimate(&call, &request->rows);
    if (cache->core.interruption)
        core_raise(&cache->core, DCH_CANCELLED);
    return status == DCH_OK && isfinite(request->rows);
}

PG_FUNCTION_INFO_V1(dch_pg_planner_support);
Datum dch_pg_planner_support(PG_FUNCTION_ARGS)
{
    SupportRequestRows *request = (SupportRequestRows *)PG_GETARG_POINTER(0);

    if (!IsA(request, SupportRequestRows) || !request->node || !IsA(request->node, FuncExpr))
        PG_RETURN_POINTER(NULL);

    const List *expressions = ((FuncExpr *)request->node)->args;
    NullableDatum arguments[MOST_ARGUMENTS] = {{0}};

    if (!constant_arguments(request->root, expressions, arguments))
        PG_RETURN_POINTER(NULL);

    MemoryContext memory =
        AllocSetContextCreate(CurrentMemoryContext, "dch estimate", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    bool known = estimate(request, arguments, list_length(expressions));

    MemoryContextSwitchTo(caller);
    MemoryContextDelete(memory);
    PG_RETURN_POINTER(known ? request : NULL);
}
