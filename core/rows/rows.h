/*
 * The sweep that hulls, counts and lists share. It turns edges into disjoint trapezoids, and stops
 * only at rows where an edge starts, ends or crosses another.
 *
 * It works on stairs, so it sees the grid points alone. Between two rows
 * at which an edge starts, ends or crosses another, the order of the edges is fixed. So each gap
 * between neighbours is a trapezoid that is selected whole or not at all, and no row need be
 * visited.
 */
#ifndef DCH_ROWS_ROWS_H
#define DCH_ROWS_ROWS_H

#include "area/crossings.h"
#include "grid/shape.h"
#include "stair/trapezoid.h"

/* What the edges at or left of a column add up to. In every row, all edges add up to nothing. */
typedef struct {
    bool odd;  /* inside by the even-odd rule */
    int cover; /* how many pieces of boundary hold the column */
} Winding;

typedef struct {
    Stair stair;
    Winding change;
} ScanEdge;

typedef ARRAY(ScanEdge) EdgeTable;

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

void sweep_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
                TrapezoidSink sink);

/* Its short cut, which finds one row at a time. False, having found nothing, if that won't pay. */
bool scan_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
               TrapezoidSink sink);

/* Costs are in steps. Passing a gap is one, and changing it makes a trapezoid. */
enum {
    STEPS_TO_CHANGE = 32,
};

typedef struct {
    Selection selection;
    TrapezoidSink sink;
} RowTask;

typedef struct {
    int64_t row;
    const ScanEdge *edge;
} EdgeStart;

typedef ARRAY(EdgeStart) EdgeStarts;

/* The sweep's way out of a crowd: it finishes from a row upwards, given the edges by first row. */
void raster_rows(Job *job, const Frame *frame, const EdgeStarts *starts, int64_t row,
                 const RowTask *task);

/* What that would cost for all rows; infinite if they are too wide. */
double raster_steps(Job *job, const Frame *frame, const EdgeTable *table);

/* The sum of the rows that each edge spans. */
double edge_table_entries(Job *job, const EdgeTable *table);

/* About how many pairs of stairs change places, judging by so many samples. */
double edge_table_crossings(Job *job, const EdgeTable *table, size_t samples);

/* The sweep has no limit of its own, since stairs cross where edges only share cells. */
typedef struct {
    const Shape *shape;
    PathChoice choice;
    CrossingLimit limit;
    bool passed; /* the shape is within the limit */
} RowGuard;

/* Fails if a table of the shape's edges would take long to sweep, and the shape is tangled. */
void row_guard_check(Job *job, RowGuard *guard, const EdgeTable *table);

/* The same before the table, for a shape so large that even building that takes long. */
void row_guard_check_early(Job *job, const Shape *shape, PathChoice choice, CrossingLimit limit);

static inline int compare_slopes(const Stair *a, const Stair *b)
{
    if (a->whole != b->whole)
        return a->whole < b->whole ? -1 : 1;
    return sign((Int128)a->part * b->period - (Int128)b->part * a->period);
}

/* A total order of the stairs' lines in a row. The columns alone could swap back and forth. */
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
