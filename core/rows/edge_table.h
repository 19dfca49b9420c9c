/* The input and the output of the row sweep, and the order of edges in a row. */
#ifndef DCH_ROWS_EDGE_TABLE_H
#define DCH_ROWS_EDGE_TABLE_H

#include "stair/trapezoid.h"

/*
 * The sum of the changes of the edges at or left of a column. The changes of a whole row sum to
 * zero.
 */
typedef struct {
    bool odd;  /* inside by the even-odd rule */
    int cover; /* how many covers hold the column */
} Winding;

/* In each of the stair's rows, the change applies from the stair's column onwards. */
typedef struct {
    Stair stair;
    Winding change;
} ScanEdge;

typedef ARRAY(ScanEdge) EdgeTable;

/* Which columns to select. A covered column is decided by its cover alone, whatever its parity. */
typedef enum {
    ODD_OR_COVERED,
    ODD_AND_UNCOVERED,
} Selection;

/* Where a sweep sends the trapezoids that it selects. Their stairs last as long as the edges. */
typedef struct {
    void (*take)(Job *job, Trapezoid trapezoid, void *user);
    void *user;

    /* Set if the sink only counts. A sweep may then add to this, and make no trapezoids. */
    Int128 *count;
} TrapezoidSink;

/* What to select, and where to send it. */
typedef struct {
    Selection selection;
    TrapezoidSink sink;
} RowTask;

/* The sum of the rows that each edge spans. */
double edge_table_entries(Job *job, const EdgeTable *table);

/* Estimates how many pairs of stairs change places, from the given number of random pairs. */
double edge_table_crossings(Job *job, const EdgeTable *table, size_t samples);

static inline int compare_slopes(const Stair *a, const Stair *b)
{
    if (a->whole != b->whole)
        return a->whole < b->whole ? -1 : 1;
    return sign((Int128)a->part * b->period - (Int128)b->part * a->period);
}

/*
 * Orders edges in a row by the exact positions of their lines, then by slope, then by address. Two
 * edges then change places at most once. Ordered by their rounded columns, two nearly parallel
 * edges could change places in every row.
 */
static inline bool edge_before(const ScanEdge *a, const ScanEdge *b, int64_t row)
{
    Intercept at_a = stair_intercept(&a->stair, row);
    Intercept at_b = stair_intercept(&b->stair, row);

    if (at_a.column != at_b.column)
        return at_a.column < at_b.column;

    int order = sign((Int128)at_a.rest * b->stair.period - (Int128)at_b.rest * a->stair.period);

    if (order == 0)
        order = compare_slopes(&a->stair, &b->stair);
    return order != 0 ? order < 0 : a < b;
}

static inline Winding winding_past(Winding winding, const ScanEdge *edge)
{
    return (Winding){winding.odd != edge->change.odd, winding.cover + edge->change.cover};
}

static inline bool winding_selected(Winding winding, Selection selection)
{
    return winding.cover > 0 ? selection == ODD_OR_COVERED : winding.odd;
}

static inline void edge_table_add(Job *job, EdgeTable *table, Stair stair, Winding change)
{
    if (!rows_empty(stair.rows))
        PUSH(job, *table, ((ScanEdge){stair, change}));
}

#endif
