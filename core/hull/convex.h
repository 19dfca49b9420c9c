/*
 * The discrete hull of a convex polygon, within the paper's bound of O(n + h log D log n). To find
 * a first grid point in a thin ring takes O(log^2 D log n) more.
 *
 * There are two methods. The paper's walk pays O(log D log n) for each vertex of the hull. Stairs
 * pay O(log D) for each edge of the ring that crosses a row, with a far smaller constant. The walk
 * goes first, and gives way to stairs only once it has found a fixed share of as many vertices as
 * there are stairs. By then the number of stairs is O(h), so they are within the bound too.
 */
#ifndef DCH_HULL_CONVEX_H
#define DCH_HULL_CONVEX_H

#include "grid/convexity.h"
#include "stair/chain.h"

/* Finds the hull if the shape is one convex ring with area. The hull must start empty. */
bool convex_hull(Job *job, const Shape *shape, Hull *hull);

/* The two methods, each by itself, for a shape that is one convex ring with area. */
void convex_hull_by_walk(Job *job, const Shape *shape, Convexity convexity, Hull *hull);
void convex_hull_by_stairs(Job *job, const Shape *shape, Convexity convexity, Hull *hull);

#endif
