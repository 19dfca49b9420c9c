/* Counts a selection by summing its trapezoids. */
#include "cells/cells.h"

typedef struct {
    Query query;
    Int128 sum;
} Count;

static void count_trapezoid(Job *job, Trapezoid trapezoid, void *user)
{
    Count *count = user;
    int64_t row = trapezoid.rows.first;

    if (row == trapezoid.rows.last)
        count->sum += stair_at(trapezoid.right, row) - stair_at(trapezoid.left, row);
    else
        count->sum += trapezoid_count(&trapezoid, trapezoid.rows);
    job_tick(job, 4);
}

static void find_count(Job *job, void *argument)
{
    Count *count = argument;
    Shape shape;

    count->query.sweep(
        job, &count->query, &shape,
        (TrapezoidSink){.take = count_trapezoid, .user = count, .count = &count->sum});
}

dch_status query_count(dch_context *context, Query query, dch_total *total)
{
    Count count = {.query = query};
    dch_status status = job_do(context, find_count, &count);
    Int128 sum = status == DCH_OK ? count.sum : 0;

    *total = (dch_total){(uint64_t)(sum >> 64), (uint64_t)sum};
    return status;
}

dch_status dch_count(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_rule rule, dch_total *total)
{
    return query_count(
        context, (Query){.sweep = sweep_query, .grid = grid, .shape = shape, .rule = rule}, total);
}
