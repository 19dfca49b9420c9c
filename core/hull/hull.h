/* The discrete hull of any shape. */
#ifndef DCH_HULL_HULL_H
#define DCH_HULL_HULL_H

#include "grid/shape.h"
#include "stair/chain.h"

/* Fills an empty hull, by the fastest way that suits the shape. */
void shape_hull(Job *job, const Shape *shape, Hull *hull);

/* The way that always works: widens a hull by every trapezoid of the shape's polygons. */
void swept_hull(Job *job, const Shape *shape, Hull *hull);

#endif
