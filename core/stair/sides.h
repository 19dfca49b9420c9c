/* The grid points of a convex region, as the stairs of its left and right sides. */
#ifndef DCH_STAIR_SIDES_H
#define DCH_STAIR_SIDES_H

#include "grid/convexity.h"
#include "stair/chain.h"

typedef ARRAY(Stair) Stairs;

/*
 * The two sides of a convex region. Each side lists its stairs from the bottom up, with one stair
 * for each row, and both cover the same rows. As in a trapezoid, the right side holds the first
 * column past the region.
 */
typedef struct {
    Stairs left, right;
} ConvexSides;

/*
 * Finds the first occupied row from the bottom (UP) or the top (DOWN), or returns false if there is
 * none. The two sides must start on the same row, but one may end before the other.
 */
bool sides_occupied_end(Job *job, const ConvexSides *sides, Heading heading, int64_t *row);

/* The first and last rows that hold a grid point; empty if none does. */
Rows sides_occupied(Job *job, const ConvexSides *sides);

/* Adds one side of the hull of the occupied rows to a chain that ends below those rows. */
void sides_chain(Job *job, const ConvexSides *sides, Rows occupied, Side side, Points *chain);

/* Builds the hull of the region's grid points. */
void sides_hull(Job *job, const ConvexSides *sides, Hull *hull);

/* Sets the sides to those of a convex ring with area. */
void ring_sides(Job *job, const Frame *frame, const Path *ring, Convexity convexity,
                ConvexSides *sides);

#endif
