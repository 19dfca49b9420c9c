/* A quick proof that a polygon has no spike, no collapsed ring and no edge that another cancels. */
#ifndef DCH_AREA_OVERLAPS_H
#define DCH_AREA_OVERLAPS_H

#include "grid/shape.h"
#include "stair/stair.h"

/*
 * Hashes the line of an edge, whose ends are in the order of vertex_order(). Each key is computed
 * to within a half, so the keys of collinear edges differ by at most 1. The scale, at most 2^40,
 * sets how many keys there are. False if an end is between steps and the edge is too short to fix
 * its line that well.
 */
bool line_key(const Frame *frame, Edge edge, double scale, int64_t *key);

/* False only if no two edges of a shape's rings share more than a point. They may cross. */
bool edges_may_overlap(Job *job, const Shape *shape);

#endif
