/* A quick proof that a polygon has no spike, no collapsed ring and no edge that another cancels. */
#ifndef DCH_AREA_OVERLAPS_H
#define DCH_AREA_OVERLAPS_H

#include "grid/shape.h"
#include "stair/stair.h"

/*
 * A function of a rising edge's line alone, to within a half, for a scale up to 2^40. False if the
 * line is too uncertain.
 */
bool line_key(const Frame *frame, Edge edge, double scale, int64_t *key);

/* False only if no two edges of a shape's rings share more than a point. They may cross. */
bool edges_may_overlap(Job *job, const Shape *shape);

#endif
