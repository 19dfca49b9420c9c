/* Point-in-polygon tests for a batch of grid points in rising rows, in one pass over the edges. */
#ifndef DCH_LOCATE_H
#define DCH_LOCATE_H

#include "chain.h"
#include "shape.h"

/*
 * Sets inside[k] for each point that is in one of the shape's polygons. The points are in strictly
 * rising rows. Gives up, returning false, when edges cross those rows too often.
 */
bool locate(Job *job, const Shape *shape, const Points *points, bool *inside);

/* How many of the points are below a height in steps. */
size_t points_below(const Frame *frame, const Points *points, int64_t y);

#endif
