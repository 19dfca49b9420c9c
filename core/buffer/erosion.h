/*
 * Polygons under a negative radius. There are three methods, which all give the same hull.
 *
 * 1. A convex polygon shrinks to the intersection of its edges' half-planes, each moved inwards.
 * 2. Other polygons take the search of eroded_search.h. So does a convex ring that is much denser
 *    than the grid.
 * 3. On a coarse grid, or if the search gives up, buffer_cells/ lists the grid points that remain
 *    as trapezoids, and the answer is their hull.
 */
#ifndef DCH_BUFFER_EROSION_H
#define DCH_BUFFER_EROSION_H

#include "disk/metric.h"
#include "grid/shape.h"
#include "stair/chain.h"

/* Fills an empty hull with the grid points that are at least the radius inside a shape's area. */
void eroded_hull(Job *job, Metric *metric, const Request *request, const Shape *shape, Hull *hull);

#endif
