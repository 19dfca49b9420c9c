/* The discrete hull of any polygons, from the few edges that are near their convex hull. */
#ifndef DCH_CONCAVE_H
#define DCH_CONCAVE_H

#include "chain.h"
#include "shape.h"

/* Fills an empty hull. Gives up, leaving it empty, on shapes such as long thin spikes. */
bool concave_hull(Job *job, const Shape *shape, Hull *hull);

#endif
