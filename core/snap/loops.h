/* Valid polygons from routed rings, without a sweep. */
#ifndef DCH_SNAP_LOOPS_H
#define DCH_SNAP_LOOPS_H

#include "snap/nodes.h"
#include "stair/chain.h"

typedef struct {
    size_t count;   /* of its points, of which the last repeats the first */
    size_t polygon; /* as in its Path */
} RoutedRing;

/* The routes of one row's rings, in squares. */
typedef struct {
    Points points; /* ring after ring */
    ARRAY(RoutedRing) rings;
} RoutedRings;

/*
 * Gives the caller the union of the polygons, each filled by the even-odd rule. Square (0, 0) is
 * the grid point `base`. Edges must meet only at their ends, or coincide. Returns false, with no
 * result, if two rings touch, two polygons overlap, or the rings are too intricate.
 */
bool export_as_loops(Job *job, const Noding *noding, const RoutedRings *routed, Point base,
                     dch_result *result);

#endif
