/*
 * The sweep that hulls, counts and lists share. It turns edges into disjoint trapezoids, and stops
 * only at rows where an edge starts, ends or crosses another.
 */
#ifndef DCH_SWEEP_ROW_SWEEP_H
#define DCH_SWEEP_ROW_SWEEP_H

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

/* The trapezoid points into the edges. */
typedef void (*TrapezoidSink)(Job *job, Trapezoid trapezoid, void *user);

void sweep_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
                TrapezoidSink sink, void *user);

/* Its short cut, which finds one row at a time. False, having found nothing, if that won't pay. */
bool scan_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
               TrapezoidSink sink, void *user);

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
