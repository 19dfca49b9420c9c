/* The exact hull of a shape that is placed in a frame. Its points count from the frame's base. */
#ifndef DCH_HULL_PLACED_H
#define DCH_HULL_PLACED_H

#include "grid/shape.h"
#include "stair/chain.h"
#include "stair/trapezoid.h"

/* A hull that is widened by points in any order. */
typedef struct {
    Hull *hull;
    Hull waiting; /* points not yet in the hull; the caller ends with hull_merge() */
} HullBuilder;

/* A sink that widens a HullBuilder by the grid points of each trapezoid. */
void gather_trapezoid(Job *job, Trapezoid trapezoid, void *user);

/* Fills an empty hull, by the first of the three methods that works. */
void placed_hull(Job *job, const Shape *shape, Hull *hull);

/* The same without the row sweep. False, with the hull empty, if that would be needed. */
bool searched_hull(Job *job, const Shape *shape, Hull *hull);

/* The method that always works: widens a hull by every trapezoid of the shape's polygons. */
void swept_hull(Job *job, const Shape *shape, Hull *hull);

/* Makes points that count from one base count from another. */
void hull_rebase(Job *job, Hull *hull, Point from, Point to);

#endif
