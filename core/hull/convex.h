/* The discrete hull of a convex polygon, in O(n log D + log^2 D). */
#ifndef DCH_HULL_CONVEX_H
#define DCH_HULL_CONVEX_H

#include "grid/shape.h"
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

typedef struct {
    int turn;               /* 1 counter-clockwise, -1 clockwise, 0 without area */
    size_t lowest, highest; /* ties go to the leftmost, and to the rightmost */
} Convexity;

/* Sets the convexity only if it is. */
bool ring_is_convex(Job *job, const Frame *frame, const Path *ring, Convexity *convexity);

/* Whether the shape is one ring that was convex before a rounded axis moved its vertices. */
bool was_convex(Job *job, const Request *request, const Shape *shape);

/* Sets the sides to those of a convex ring with area. */
void ring_sides(Job *job, const Frame *frame, const Path *ring, Convexity convexity,
                ConvexSides *sides);

/* Finds the hull if the shape is one convex ring with area. */
bool convex_hull(Job *job, const Shape *shape, Hull *hull);

#endif
