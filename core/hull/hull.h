/*
 * dch_hull: the convex hull of the grid points in any shape.
 *
 * A vertex of the hull is the leftmost or rightmost grid point that the shape has in its row. So it
 * is on the stair of some edge, and no point inside need ever be visited.
 *
 * A dense shape is first thinned, in doubles, to the vertices that can matter (sieve.c). The exact
 * work on what is left (placed.c) tries three methods in turn:
 *
 * 1. A convex ring takes the paper's walk, or joins the hulls of its stairs (convex.c).
 * 2. Other polygons take a search among the edges near their convex hull (concave.c). A point of
 *    those edges' stairs that may be a vertex of the hull is a *candidate* (candidates.c).
 * 3. If that search gives up, the row sweep divides the shape into trapezoids. The hull of their
 *    hulls is the hull of the whole.
 *
 * Each edge of a line is a trapezoid of no width, and widens the hull in the same way.
 */
#ifndef DCH_HULL_HULL_H
#define DCH_HULL_HULL_H

#include "hull/convex.h"
#include "hull/extremes.h"
#include "hull/placed.h"

/* Fills an empty hull, for a request whose shape the caller has placed in a frame of its own. */
void shape_hull(Job *job, const Request *request, const Shape *shape, Hull *hull);

#endif
