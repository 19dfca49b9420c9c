/*
 * Row estimates. Constant arguments are simply counted. With any others, or with arguments that
 * would raise an error, the planner keeps the function's declared ROWS.
 */
#include "arguments.h"

#include <math.h>

#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

enum {
    MOST_ARGUMENTS = 2 + MOST_GRID_ARGUMENTS,
    MOST_VERTICES = 10000, /* to count while planning */
    RUNS_TO_LIST = 2000,
};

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

/* Lists the first runs. If there are more, a compact shape has about the root of its cells. */
static dch_status estimate_runs(CallCache *cache, const Input *input, dch_rule rule, double *rows)
{
    dch_runs *runs = NULL;
    dch_status status =
        dch_runs_open(&cache->core.context, cache->grid, &input->shape, rule, &runs);
    bool found = true;
    int count = 0;

    for (dch_run run; status == DCH_OK && found && count < RUNS_TO_LIST; count += found)
        status = dch_runs_next(runs, &run, &found);
    dch_runs_close(runs);
    *rows = found ? Max(count, sqrt(*rows)) : count;
    return status;
}

static bool estimate(SupportRequestRows *request, const NullableDatum *arguments, int count)
{
    const char *name = get_func_name(request->funcid);
    int first = strcmp(name, "dch_points") == 0 ? 1 : 2;
    dch_rule rule = DCH_POINTS;
    dch_total total = {0};
    Input input;

    if (first == 2 && !rule_named(arguments[1].value, &rule))
        return false;

    CallCache *cache = cache_new(request->funcid, CurrentMemoryContext);
    dch_status status = cache_read_grid(cache, arguments + first, count - first);

    if (status == DCH_OK)
        status = cache_read_geometry(cache, &cache->core, arguments[0].value, &input);
    if (status == DCH_OK)
        status = input.vertex_count > MOST_VERTICES
                     ? DCH_TOO_LARGE
                     : dch_count(&cache->core.context, cache->grid, &input.shape, rule, &total);
    request->rows = (double)total.high * 0x1p64 + (double)total.low;
    if (status == DCH_OK && strcmp(name, "dch_cell_runs") == 0)
        status = estimate_runs(cache, &input, rule, &request->rows);
    if (status == DCH_CANCELLED)
        core_raise(&cache->core, status);
    return status == DCH_OK;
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
