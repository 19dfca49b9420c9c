/*
 * A count without a sweep. In each row of a simple shape, left and right sides alternate. So the
 * count is the sum of the columns just past the runs, less the sum of the columns that start them:
 *
 *   column   2     5       9   11
 *            [# # #)       [# #)       (5 + 11) - (2 + 9) = 5
 *
 * Each edge adds or subtracts one floor sum over its rows, and the order of the edges does not
 * matter.
 */
#include "cells/signed_sum.h"

enum {
    /* A sum and a sweep take equally long when this percentage of the edges meet a row. */
    BREAK_EVEN_PERCENT = 40,
    SAMPLES = 256,
};

typedef struct {
    Job *job;
    const Frame *frame;
    Rows swept; /* the rows that are left to the sweep, as covers in the table */
    EdgeTable *table;
    Int128 sum;
} SignedSum;

typedef struct {
    Stair stair;
    Int128 columns; /* the sum over all its rows */
} SummedStair;

static inline SummedStair summed_stair(Stair stair)
{
    return (SummedStair){stair, stair_sum(&stair, stair.rows)};
}

/* A left side's stair has the first column inside, and a right side's the first column outside. */
static inline SummedStair summed_side(const Frame *frame, Edge edge, Rows rows, Side side)
{
    return summed_stair(stair_shifted(stair_of_edge(frame, edge, rows, side), side == RIGHT));
}

/* Counts a stair that starts runs (cover 1) or ends them (-1). Its swept rows go to the table. */
static inline void add_stair(SignedSum *sum, SummedStair summed, int cover)
{
    Stair stair = summed.stair;
    Rows swept = rows_common(stair.rows, sum->swept);

    sum->sum -= cover * summed.columns;
    if (!rows_empty(swept)) {
        sum->sum += cover * stair_sum(&stair, swept);
        edge_table_add(sum->job, sum->table, stair_slice(&stair, swept), (Winding){.cover = cover});
    }
    job_tick(sum->job, 8);
}

static void add_run(SignedSum *sum, int64_t row, int64_t first, int64_t last, int cover)
{
    add_stair(sum, summed_stair(stair_upright((Rows){row, row}, first)), cover);
    add_stair(sum, summed_stair(stair_upright((Rows){row, row}, last + 1)), -cover);
}

/*
 * Whether the points on an edge, which has the area on its left, are inside after moving by (+ε,
 * +ε²). These are the boundary points that parity counts.
 */
static inline bool keeps_points(const Vertex *from, const Vertex *to)
{
    return to->y != from->y ? to->y < from->y : to->x > from->x;
}

/*
 * Counts the boundary points that the stairs miss, for an edge that starts on a row.
 *
 * An edge for which keeps_points() is false must add its own grid points, with its start and
 * without its end. A rising edge does that in add_ring(), by rounding its stair as a right side. A
 * level edge that runs left does it here. Every vertex is then counted once, with two exceptions
 * that are corrected here: a convex vertex can be missed by both of its edges, and a reflex vertex
 * can be counted twice.
 */
static void add_boundary(SignedSum *sum, const Vertex *before, const Vertex *from, const Vertex *to)
{
    const Frame *frame = sum->frame;
    int64_t row = line_before(frame, from->y);
    int64_t column = line_before(frame, from->x);
    int change = keeps_points(from, to) - keeps_points(before, from);

    if (to->y == from->y && line_before(frame, to->x) < column)
        add_run(sum, row, line_before(frame, to->x) + 1, column, 1);
    if (change != 0 && column * frame->unit == from->x &&
        vertex_turn(frame, before, from, to) == change)
        add_run(sum, row, column, column, change);
}

/*
 * Walks a ring with the area on its left: forwards if ring_weight() is 1, and backwards if it is
 * -1.
 */
static void add_ring(SignedSum *sum, const Path *ring, int weight)
{
    const Frame *frame = sum->frame;
    const Vertex *from = weight > 0 ? ring->at : ring->at + ring->count - 1;
    const Vertex *before = weight > 0 ? ring->at + ring->count - 2 : ring->at + 1;
    int64_t row = line_after(frame, from->y);

    for (size_t k = 1; k < ring->count; k++, before = from, from += weight) {
        const Vertex *to = from + weight;
        int64_t next_row = line_after(frame, to->y);

        if (row * frame->unit == from->y && !frame->centred)
            add_boundary(sum, before, from, to);
        if (next_row != row) {
            bool rises = next_row > row;
            Edge edge = edge_between(from, to);
            Rows rows = {min64(row, next_row), max64(row, next_row) - 1};
            Side side = rises && !frame->centred ? RIGHT : LEFT;

            add_stair(sum, summed_side(frame, edge, rows, side), rises ? -1 : 1);
        }
        row = next_row;
        job_tick(sum->job, 1);
    }
}

/*
 * Whether enough edges meet a row, by a sample. If few do, sweeping those few is quicker than
 * proving the whole shape simple.
 */
static bool sum_pays(const Shape *shape)
{
    const Vertex *at = shape->paths->at;
    size_t stride = shape->vertices / SAMPLES | 1;
    size_t wanted = shape->vertices / stride * BREAK_EVEN_PERCENT / 100;

    for (size_t k = 0; k + 1 < shape->vertices && wanted > 0; k += stride)
        wanted -= line_before(&shape->frame, at[k].y) != line_before(&shape->frame, at[k + 1].y);
    return wanted == 0;
}

bool add_signed_sum(Job *job, const Shape *shape, Rows swept, EdgeTable *table, Int128 *total)
{
    SignedSum sum = {.job = job, .frame = &shape->frame, .swept = swept, .table = table};

    if (shape->lines > 0 || !sum_pays(shape) || !shape_proves_simple(job, shape))
        return false;
    for (const Path *ring = shape->paths; ring < shape->paths + shape->count; ring++)
        add_ring(&sum, ring, ring_weight(job, shape, ring));
    *total += sum.sum;
    return true;
}
