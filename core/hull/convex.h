/* The discrete hull of a convex polygon, in O(n log D + log^2 D). */
#ifndef DCH_HULL_CONVEX_H
#define DCH_HULL_CONVEX_H

#include "grid/shape.h"
#include "stair/chain.h"

/* Finds the hull if the shape is one convex ring with area. */
bool convex_hull(Job *job, const Shape *shape, Hull *hull);

#endif
