#include "rules.h"

typedef struct {
    Query query;
    Wide sum;
} Count;

static void add(Job *job, Trapezoid trapezoid, void *user)
{
    Count *count = user;

    count->sum += trapezoid_count(&trapezoid, trapezoid.rows);
    job_tick(job, 4);
}

static void find_count(Job *job, void *argument)
{
    Count *count = argument;
    Shape shape;

    sweep_query(job, &count->query, &shape, add, count);
}

dch_status dch_count(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_rule rule, dch_total *total)
{
    Count count = {{grid, shape, rule}, 0};
    dch_status status = job_do(context, find_count, &count);
    Wide sum = status == DCH_OK ? count.sum : 0;

    *total = (dch_total){(uint64_t)(sum >> 64), (uint64_t)sum};
    return status;
}
