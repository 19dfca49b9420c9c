/*
 * The sweep that hulls, counts and lists share. It turns fences into disjoint trapezoids, and stops
 * only at rows where a fence starts, ends or crosses another.
 */
#ifndef DCH_SWEEP_ROW_SWEEP_H
#define DCH_SWEEP_ROW_SWEEP_H

#include "grid/shape.h"
#include "stair/trapezoid.h"

/* What the fences at or left of a column add up to. In every row, all fences add up to nothing. */
typedef struct {
    bool odd;  /* inside by the even-odd rule */
    int cover; /* how many pieces of boundary hold the column */
} Depth;

typedef struct {
    Stair stair;
    Depth change;
} Fence;

typedef ARRAY(Fence) Fences;

typedef enum {
    ODD_OR_COVERED,
    ODD_AND_UNCOVERED,
} Selection;

/* The trapezoid points into the fences. */
typedef void (*Found)(Job *job, Trapezoid trapezoid, void *user);

void sweep_rows(Job *job, const Frame *frame, const Fences *fences, Selection selection,
                Found found, void *user);

/* Its short cut, which finds one row at a time. False, having found nothing, if that won't pay. */
bool scan_rows(Job *job, const Frame *frame, const Fences *fences, Selection selection, Found found,
               void *user);

static inline Depth depth_past(Depth depth, const Fence *fence)
{
    return (Depth){depth.odd != fence->change.odd, depth.cover + fence->change.cover};
}

static inline bool depth_selected(Depth depth, Selection selection)
{
    return depth.cover > 0 ? selection == ODD_OR_COVERED : depth.odd;
}

static inline void fences_add(Job *job, Fences *fences, Stair stair, Depth change)
{
    if (!rows_empty(stair.rows))
        PUSH(job, *fences, ((Fence){stair, change}));
}

#endif
