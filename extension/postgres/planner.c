/*
 * Row estimates for the set-returning functions. If all the arguments are constants, the rows are
 * simply counted. The count has a fixed budget of work, not of time, so that a plan never depends
 * on the clock. Past the budget, the rows are guessed from the shape's area and length. If an
 * argument is not constant, or is invalid, the planner keeps the function's declared ROWS.
 */
#include "streams.h"

#include <math.h>

#include "access/detoast.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/memutils.h"

enum {
    MOST_ARGUMENTS = TAKES_GEOM_RADIUS_RULE + MOST_GRID_ARGUMENTS,
    MOST_BYTES = 1 << 19, /* of a geometry: the budget cannot stop PostGIS from copying it */
    MOST_VERTICES = 1000, /* a shape with more is guessed at once */
    MOST_POLLS = 4,       /* the budget: how often the core may check for a cancel */
    RUNS_TO_LIST = 2000,  /* a longer list is guessed */
};

/* A call with constant arguments. */
typedef struct {
    CallCache *cache;
    Input input;
    RuleAndRadius selection;
} ConstantCall;

/* A set-returning function. Users can rename it, so it is known by its entry point. */
typedef struct {
    PGFunction entry;
    dch_status (*estimate)(const ConstantCall *call, double *rows);
    Signature signature;
} Estimator;

/* Evaluates the arguments. Returns false if any of them is NULL or is not a constant. */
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

/*
 * A path's signed area and its travel along x (across) and y (up), in cells. Its length is in world
 * units.
 */
typedef struct {
    double area, across, up, length;
} Measures;

typedef struct {
    double least[2], greatest[2];
} WorldBounds;

/* Measures a path, and widens the bounds to hold it. */
static Measures measure_path(const dch_path *path, const CallCache *cache, WorldBounds *bounds)
{
    Measures sum = {0};
    double first[2] = {0};
    double last[2] = {0};

    for (size_t k = 0; k < path->count; k++) {
        double at[2];

        memcpy(at, (const char *)path->coordinates + k * path->stride, sizeof at);
        if (k == 0)
            memcpy(first, at, sizeof at);
        for (int axis = 0; axis < 2; axis++) {
            bounds->least[axis] = fmin(bounds->least[axis], at[axis]);
            bounds->greatest[axis] = fmax(bounds->greatest[axis], at[axis]);
        }

        double x = (at[0] - first[0]) / cache->size_x;
        double y = (at[1] - first[1]) / cache->size_y;

        sum.area += (last[0] * y - x * last[1]) / 2;
        sum.across += fabs(x - last[0]);
        sum.up += fabs(y - last[1]);
        sum.length += hypot((x - last[0]) * cache->size_x, (y - last[1]) * cache->size_y);
        last[0] = x;
        last[1] = y;
    }
    return sum;
}

typedef struct {
    double cells, runs;
} RowGuess;

/*
 * What one path adds to the numbers of cells and runs.
 *
 * An edge enters a new cell at each grid line. The cells that a ring meets are about half inside
 * it, so the rule overlap selects its area plus half of those cells, and the rule inside its area
 * less half. By Steiner's formula, a radius adds a band along the ring, and one disk. A hole counts
 * as a negative shell with the opposite radius, and a line as a ring that goes there and back.
 */
static RowGuess guess_path(const ConstantCall *call, dch_rule rule, const dch_path *path,
                           WorldBounds *bounds)
{
    Measures measures = measure_path(path, call->cache, bounds);
    double met = measures.across + measures.up;

    if (path->kind == DCH_LINE && call->selection.radius == 0)
        return rule == DCH_OVERLAP ? (RowGuess){met + 1, measures.up + 1}
                                   : (RowGuess){rule == DCH_POINTS ? (double)path->count : 0, 0};

    double sign = path->kind == DCH_HOLE ? -1 : 1;
    double sides = path->kind == DCH_LINE ? 2 : 1;
    double radius = fmax(sign * call->selection.radius, -measures.length / (2 * M_PI));
    double across = radius / call->cache->size_x;
    double up = radius / fabs(call->cache->size_y);
    double area = (path->kind == DCH_LINE ? 0 : fabs(measures.area)) +
                  (sides * measures.length / call->cache->size_x + M_PI * across) * up;
    double boundary = (rule == DCH_OVERLAP) - (rule == DCH_INSIDE);

    return (RowGuess){sign * fmax(area, 0) +
                          boundary * fmax(sides * met / 2 + 2 * (across + up), 0),
                      fmax(sides * measures.up / 2 + 2 * up, 0)};
}

/*
 * Sums the guesses for the paths. A buffer's bands and disks may overlap many times, so the sum is
 * capped by what fits in the buffer's bounding box.
 */
static RowGuess guess(const ConstantCall *call, dch_rule rule)
{
    const dch_shape *shape = &call->input.shape;
    double radius = call->selection.radius;
    WorldBounds bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    RowGuess sum = {0};

    for (const dch_path *path = shape->paths; path < shape->paths + shape->count; path++) {
        RowGuess part = guess_path(call, rule, path, &bounds);

        sum.cells += part.cells;
        sum.runs += part.runs;
    }
    if (radius > 0) {
        double width = bounds.greatest[0] - bounds.least[0] + 2 * radius;
        double columns = width / call->cache->size_x + 1;
        double rows =
            (bounds.greatest[1] - bounds.least[1] + 2 * radius) / fabs(call->cache->size_y) + 1;

        sum.cells = fmin(sum.cells, rows * columns);
        sum.runs = fmin(sum.runs, rows * fmin(columns, width / (2 * radius)));
    }
    return sum;
}

static dch_status estimate_cells(const ConstantCall *call, double *rows)
{
    CallCache *cache = call->cache;
    dch_total total = {0};
    dch_status status = DCH_CANCELLED;

    if (call->input.vertex_count <= MOST_VERTICES)
        status = dch_buffer_count(&cache->core.context, cache->grid, &call->input.shape,
                                  call->selection.radius, call->selection.rule, &total);
    if (status == DCH_CANCELLED) {
        *rows = fmax(guess(call, call->selection.rule).cells, 0);
        return DCH_OK;
    }
    *rows = (double)total.high * 0x1p64 + (double)total.low;
    return status;
}

static dch_status estimate_overlap_cells(const ConstantCall *call, double *rows)
{
    ConstantCall overlap = *call; /* its paths are still those of the original */

    overlap.selection.rule = DCH_OVERLAP;
    return estimate_cells(&overlap, rows);
}

/*
 * Counts the rows of a list and closes it. The list is `runs` or `shares`, whichever is not NULL,
 * and `status` is that of opening it. If the list is too long, or the budget runs out
 * (DCH_CANCELLED), the estimate is the guess or the count so far, whichever is larger.
 */
static dch_status count_listed(dch_status status, dch_runs *runs, dch_shares *shares,
                               double guessed, double *rows)
{
    bool found = true;
    int count = 0;

    for (dch_share_run next; status == DCH_OK && found && count < RUNS_TO_LIST; count += found)
        status =
            runs ? dch_runs_next(runs, &next.run, &found) : dch_shares_next(shares, &next, &found);
    dch_runs_close(runs);
    dch_shares_close(shares);
    *rows = status == DCH_OK && !found ? count : fmax(count, guessed);
    return status == DCH_CANCELLED ? DCH_OK : status;
}

static dch_status estimate_runs(const ConstantCall *call, double *rows)
{
    dch_runs *runs = NULL;
    dch_status status = DCH_CANCELLED;

    if (call->input.vertex_count <= MOST_VERTICES)
        status =
            dch_buffer_runs_open(&call->cache->core.context, call->cache->grid, &call->input.shape,
                                 call->selection.radius, call->selection.rule, &runs);
    return count_listed(status, runs, NULL, guess(call, call->selection.rule).runs, rows);
}

/* There is a row for each run of inside cells, and for each overlap cell that is not inside. */
static dch_status estimate_share_runs(const ConstantCall *call, double *rows)
{
    RowGuess whole = guess(call, DCH_INSIDE);
    double guessed = whole.runs + guess(call, DCH_OVERLAP).cells - whole.cells;
    dch_shares *shares = NULL;
    dch_status status = DCH_CANCELLED;

    if (call->input.vertex_count <= MOST_VERTICES)
        status = dch_shares_open(&call->cache->core.context, call->cache->grid, &call->input.shape,
                                 &shares);
    return count_listed(status, NULL, shares, guessed, rows);
}

static const Estimator *estimator_of(Oid function)
{
    static const Estimator estimators[] = {
        {dch_pg_points, estimate_cells, TAKES_GEOM},
        {dch_pg_cells, estimate_cells, TAKES_GEOM_RULE},
        {dch_pg_cell_runs, estimate_runs, TAKES_GEOM_RULE},
        {dch_pg_buffer_cells, estimate_cells, TAKES_GEOM_RADIUS_RULE},
        {dch_pg_buffer_cell_runs, estimate_runs, TAKES_GEOM_RADIUS_RULE},
        {dch_pg_cell_shares, estimate_overlap_cells, TAKES_GEOM},
        {dch_pg_cut, estimate_overlap_cells, TAKES_GEOM},
        {dch_pg_share_runs, estimate_share_runs, TAKES_GEOM},
    };
    FmgrInfo info;

    fmgr_info(function, &info);
    for (size_t k = 0; k < lengthof(estimators); k++) {
        if (estimators[k].entry == info.fn_addr)
            return &estimators[k];
    }
    return NULL;
}

/*
 * Sets request->rows, or returns false if there is no estimate. Only a real cancel raises an error.
 */
static bool estimate(SupportRequestRows *request, const NullableDatum *arguments, int count)
{
    const Estimator *estimator = estimator_of(request->funcid);

    if (!estimator || toast_raw_datum_size(arguments[0].value) > MOST_BYTES)
        return false;

    ConstantCall call = {0};

    if (!selection_read(arguments, estimator->signature, &call.selection))
        return false;

    CallCache *cache = call.cache = cache_new(request->funcid, CurrentMemoryContext);

    cache->core.polls_left = MOST_POLLS;

    dch_status status =
        cache_read_grid(cache, arguments + estimator->signature, count - (int)estimator->signature);

    if (status == DCH_OK)
        status = cache_read_geometry(cache, &cache->core, arguments[0].value, &call.input);
    if (status == DCH_OK)
        status = estimator->estimate(&call, &request->rows);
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
