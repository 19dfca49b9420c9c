#include "cells/cells.h"

enum {
    OPEN_TERMS = 32,
};

/* A stair's sum, which is added (on the right of a trapezoid) or taken away (on its left). */
typedef struct {
    const Stair *stair;
    Rows rows;
    Side side;
} Term;

/* One stair often bounds several trapezoids in turn, so its term stays open for more rows. */
typedef struct {
    Query query;
    Int128 sum;
    Term open[OPEN_TERMS];
} Count;

static void close_term(Count *count, const Term *term)
{
    if (term->stair)
        count->sum += term->side * stair_sum(term->stair, term->rows);
}

static inline void add_term(Count *count, Term term)
{
    Term *open = &count->open[(uintptr_t)term.stair / sizeof(ScanEdge) % OPEN_TERMS];

    if (open->stair == term.stair && open->side == term.side &&
        open->rows.last + 1 == term.rows.first) {
        open->rows.last = term.rows.last;
    } else {
        close_term(count, open);
        *open = term;
    }
}

static void add(Job *job, Trapezoid trapezoid, void *user)
{
    Count *count = user;
    int64_t row = trapezoid.rows.first;

    if (row == trapezoid.rows.last) {
        count->sum += stair_at(trapezoid.right, row) - stair_at(trapezoid.left, row);
    } else {
        add_term(count, (Term){trapezoid.left, trapezoid.rows, LEFT});
        add_term(count, (Term){trapezoid.right, trapezoid.rows, RIGHT});
    }
    job_tick(job, 4);
}

Int128 *sum_of_sink(TrapezoidSink sink, void *user)
{
    return sink == add ? &((Count *)user)->sum : NULL;
}

static void find_count(Job *job, void *argument)
{
    Count *count = argument;
    Shape shape;

    count->query.sweep(job, &count->query, &shape, add, count);
    for (size_t k = 0; k < OPEN_TERMS; k++)
        close_term(count, &count->open[k]);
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
    return query_count(context, (Query){sweep_query, grid, shape, rule, 0}, total);
}
