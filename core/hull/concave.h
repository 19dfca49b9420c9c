/* The discrete hull of any polygons, from the few edges that are near their convex hull. */
#ifndef DCH_HULL_CONCAVE_H
#define DCH_HULL_CONCAVE_H

#include "grid/shape.h"
#include "stair/chain.h"

/* Fills an empty hull. Gives up, leaving it empty, on shapes such as long thin spikes. */
bool concave_hull(Job *job, const Shape *shape, Hull *hull);

#endif
