/*
 * dch_hull: the convex hull of the grid points in any shape.
 *
 * A vertex of the hull is the outermost grid point of its row, so it is on the stair of some edge.
 * A convex ring joins the hulls of its stairs, between the first and last rows that hold a point
 * (convex.c, the paper's polygon theorem). Other polygons need only the edges near their convex
 * hull (concave.c). Where that search gives up, the row sweep parts the shape into trapezoids, and
 * the hull of their hulls is the hull of the whole.
 */
#ifndef DCH_HULL_HULL_H
#define DCH_HULL_HULL_H

#include "hull/convex.h"
#include "hull/extremes.h"
#include "stair/chain.h"
#include "stair/trapezoid.h"

typedef struct {
    Hull *hull;
    Hull waiting; /* for a last hull_merge() */
} HullBuilder;

/* A sink that widens a HullBuilder by the grid points of each trapezoid. */
void gather_trapezoid(Job *job, Trapezoid trapezoid, void *user);

/* Fills an empty hull, by the fastest method that suits the shape. */
void shape_hull(Job *job, const Shape *shape, Hull *hull);

/* The method that always works: widens a hull by every trapezoid of the shape's polygons. */
void swept_hull(Job *job, const Shape *shape, Hull *hull);

#endif
