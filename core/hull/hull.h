/*
 * dch_hull: the convex hull of the grid points in any shape.
 *
 * A vertex of the hull is the leftmost or rightmost grid point that the shape has in its row. So it
 * is on the stair of some edge, and no point inside need ever be visited. hull.c tries three
 * methods in turn:
 *
 * 1. A convex ring joins the hulls of its stairs, between the first and last rows that hold a grid
 *    point (convex.c).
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
#include "stair/chain.h"
#include "stair/trapezoid.h"

/* A hull that is widened by points in any order. */
typedef struct {
    Hull *hull;
    Hull waiting; /* points not yet in the hull; the caller ends with hull_merge() */
} HullBuilder;

/* A sink that widens a HullBuilder by the grid points of each trapezoid. */
void gather_trapezoid(Job *job, Trapezoid trapezoid, void *user);

/* Fills an empty hull, by the fastest method that suits the shape. */
void shape_hull(Job *job, const Shape *shape, Hull *hull);

/* The method that always works: widens a hull by every trapezoid of the shape's polygons. */
void swept_hull(Job *job, const Shape *shape, Hull *hull);

#endif
