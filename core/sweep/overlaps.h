/* A quick proof that a polygon has no spike, no collapsed ring and no edge that another cancels. */
#ifndef DCH_SWEEP_OVERLAPS_H
#define DCH_SWEEP_OVERLAPS_H

#include "grid/shape.h"

/* False only if no two edges of a shape's rings share more than a point. They may cross. */
bool edges_may_overlap(Job *job, const Shape *shape);

#endif
