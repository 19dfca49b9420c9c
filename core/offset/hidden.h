/*
 * Most of the curve of a jagged ring, or of a line that wanders, lies inside the offset, where it
 * crosses itself a quadratic number of times. So each run of hidden edges is replaced by a detour:
 * in to the corner that the run starts from, along the ring, and out again.
 *
 *     ----._  x  x  x  _.----     the curve, with a hidden run at x
 *           |         |
 *           |         |           the detour
 *     ______|/\/\_/\/\|______     the ring
 *
 * That changes the winding number only between the run and the ring, which is inside the underlay.
 * So the filled curve has every ring of the true outline, edge for edge, and perhaps some false
 * rings. Those lie wholly inside the underlay, and one vertex of each gives it away.
 */
#ifndef DCH_OFFSET_HIDDEN_H
#define DCH_OFFSET_HIDDEN_H

#include "offset/underlay.h"

typedef ARRAY(Underlay) Underlays;

/* Offset curves that are to be filled together. Empty when zeroed. */
typedef struct {
    Segments segments;
    Underlays underlays; /* of the curves that have detours */
    int64_t patience; /* if set, the crossings at which a fill gives up, short of the usual limit */
} Curves;

/* Adds a closed curve, which adds the weight to the winding number on its left, and frees it. */
void curves_add_whole(Job *job, Curves *curves, const Pen *pen, Curve curve, int weight);

/* The same for the curve that was drawn from some corners, with detours if they pay. */
void curves_add(Job *job, Curves *curves, const Pen *pen, const Corners *corners, Curve curve,
                int weight);

/* Replaces an outline by that of the area that the curves wind around, and empties the curves. */
void curves_fill(Job *job, const Pen *pen, Curves *curves, Outline *outline);

/*
 * Removes the rings of an outline that lie inside any of some underlays, and empties the underlays.
 */
void drop_false_rings(Job *job, const Pen *pen, Underlays *underlays, Outline *outline);

void curves_free(Job *job, Curves *curves);

#endif
