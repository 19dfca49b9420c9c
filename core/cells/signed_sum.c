/*
 * A count without a sweep. In each row of a simple shape, left and right sides come by turns. So
 * the count is the sum of the columns that end its runs, less the sum of those that start them,
 * and each edge adds its share in any order.
 */
#include "cells/signed_sum.h"

enum {
    BREAK_EVEN_PERCENT = 40, /* of the edges meet a row, where a sum and a sweep take as long */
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

/* Rounded as the side is, but a right one gives the column past its last. */
static inline SummedStair summed_side(const Frame *frame, Edge edge, Rows rows, Side side)
{
    return summed_stair(stair_shifted(stair_of_edge(frame, edge, rows, side), side == RIGHT));
}

/* The cover changes by so much from the stair's column on. */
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

/* Whether an edge with the area on its left keeps its points, if they move by (+ε, +ε²). */
static inline bool keeps_points(const Vertex *from, const Vertex *to)
{
    return to->y != from->y ? to->y < from->y : to->x > from->x;
}

/*
 * For an edge that starts on a row. Any edge that would lose its points is given them, with its
 * start and without its end: a rising one by its stair, and a level one here. That is right for a
 * vertex too, unless it is the tip of a corner that was missed, or of a notch that came twice.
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

/* The weight is that of ring_weight(), and the ring is taken with the area on its left. */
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

/* Where few edges meet a row, sweeping those is quicker than a proof about all of them. */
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
    SignedSum sum = {job, &shape->frame, swept, table, 0};

    if (shape->lines > 0 || !sum_pays(shape) || !shape_proves_simple(job, shape))
        return false;
    for (const Path *ring = shape->paths; ring < shape->paths + shape->count; ring++)
        add_ring(&sum, ring, ring_weight(job, shape, ring));
    *total += sum.sum;
    return true;
}
