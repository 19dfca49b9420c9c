/* Turns an outline on the grid into the rings of a result. */
#ifndef DCH_AREA_EXPORT_H
#define DCH_AREA_EXPORT_H

#include "area/outline.h"
#include "stair/chain.h"

/* A ring of a result that is not yet in order. */
typedef struct {
    dch_ring ring; /* a range of points, from its lowest vertex, with the area on its left */
    size_t face;   /* of the outline, if it comes from one */
    size_t shell;  /* where the points of its polygon's shell start */
} Loop;

typedef ARRAY(Loop) Loops;

/* Sorts loops as outline_export() does, and writes them as a result. Points count from `base`. */
void loops_export(Job *job, const Points *points, Loops *loops, Point base, dch_result *result);

/*
 * Writes an outline whose vertices are grid points as a result. Each ring starts at its lowest
 * vertex, polygons are sorted by their shells, and each shell is followed by its sorted holes.
 */
void outline_export(Job *job, const Frame *frame, const Outline *outline, dch_result *result);

/*
 * The same for an outline whose vertices are grid points after rounding to doubles. The outline is
 * in the frame `doubles`, and the result in `frame`.
 */
void outline_export_doubles(Job *job, const Frame *doubles, const Outline *outline,
                            const Frame *frame, dch_result *result);

#endif
