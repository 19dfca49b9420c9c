/* The grid points of a convex region, as the stairs of its left and right sides. */
#ifndef DCH_STAIR_SIDES_H
#define DCH_STAIR_SIDES_H

#include "grid/convexity.h"
#include "stair/chain.h"

typedef ARRAY(Stair) Stairs;

/*
 * The two sides of a convex region. Each covers the same rows once, from the bottom up. As in a
 * trapezoid, the right side is the first column past the region.
 */
typedef struct {
    Stairs left, right;
} ConvexSides;

/* The first occupied row from the bottom (UP) or the top (DOWN). The far ends may differ. */
bool sides_occupied_end(Job *job, const ConvexSides *sides, Heading heading, int64_t *row);

/* The first and last rows that hold a grid point; empty if none does. */
Rows sides_occupied(Job *job, const ConvexSides *sides);

/* Adds one side of the hull of those rows to a chain that ends below them. */
void sides_chain(Job *job, const ConvexSides *sides, Rows occupied, Side side, Points *chain);

void sides_hull(Job *job, const ConvexSides *sides, Hull *hull);

/* Sets the sides to those of a convex ring with area. */
void ring_sides(Job *job, const Frame *frame, const Path *ring, Convexity convexity,
                ConvexSides *sides);

#endif
