/* The discrete hull of any polygons, from the few edges that are near their convex hull. */
#ifndef DCH_HULL_CONCAVE_H
#define DCH_HULL_CONCAVE_H

#include "grid/shape.h"
#include "stair/chain.h"

/*
 * Fills an empty hull. On many long thin spikes it gives up: it returns false, with the hull empty.
 */
bool concave_hull(Job *job, const Shape *shape, Hull *hull);

#endif
