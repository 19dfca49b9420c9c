/* One side of a convex hull, built from the bottom up on a monotone stack. */
#ifndef DCH_STAIR_CHAIN_H
#define DCH_STAIR_CHAIN_H

#include "stair/stair.h"

typedef ARRAY(Point) Points;

/* Each has one vertex at most in a row. Both are empty, or they span the same rows. */
typedef struct {
    Points left, right;
} Hull;

static inline Points *hull_side(Hull *hull, Side side)
{
    return side == LEFT ? &hull->left : &hull->right;
}

/* Whether a path that takes one step and then another bends towards the inside of a side. */
static inline bool bends_in(Side side, Direction first, Direction second)
{
    first.i *= side;
    second.i *= side;
    return (Int128)first.i * second.j > (Int128)first.j * second.i;
}

static inline bool bends_at(Side side, Point below, Point point, Point above)
{
    return bends_in(side, direction_between(below, point), direction_between(point, above));
}

/* How many of a chain's vertices stay when a point joins it from a higher row. */
static inline size_t chain_keeps(const Point *chain, size_t count, Side side, Point point)
{
    while (count >= 2 && !bends_at(side, chain[count - 2], chain[count - 1], point))
        count--;
    return count;
}

/* Adds a point that is no lower than the chain's last, to a chain with room for it. */
static inline void chain_add(Points *chain, Side side, Point point)
{
    size_t count = chain->count;

    if (count > 0 && chain->at[count - 1].j == point.j) {
        if (side * (point.i - chain->at[count - 1].i) <= 0)
            return;
        count--;
    }
    count = chain_keeps(chain->at, count, side, point);
    chain->at[count] = point;
    chain->count = count + 1;
}

/* Adds a point in any row, to a chain with room for it. False if it is a vertex already. */
static inline bool chain_insert(Points *chain, Side side, Point point)
{
    Point *at = chain->at;
    size_t count = chain->count;
    size_t above = count;

    while (above > 0 && at[above - 1].j > point.j)
        above--;

    size_t below = above;

    if (below > 0 && at[below - 1].j == point.j) {
        if (side * (point.i - at[--below].i) <= 0)
            return point.i != at[below].i;
    } else if (below > 0 && above < count && !bends_at(side, at[below - 1], point, at[above])) {
        return true;
    }
    below = chain_keeps(at, below, side, point);
    while (above + 1 < count && !bends_at(side, point, at[above], at[above + 1]))
        above++;
    if (above < count)
        memmove(at + below + 1, at + above, (count - above) * sizeof *at);
    at[below] = point;
    chain->count = below + 1 + count - above;
    return true;
}

enum {
    FEW_POINTS = 8,

    /* Room for one side of a stair's hull, whose vertices are terms of two continued fractions. */
    STAIR_HULL_ROOM = 2 * DCH_MAX_CONVERGENTS + FEW_POINTS,
};

/* Both places need room for FEW_POINTS more, since a copy of fixed length takes no branch. */
static inline void points_copy(Point *to, const Point *from, size_t count)
{
    memcpy(to, from, FEW_POINTS * sizeof *to);
    if (count > FEW_POINTS)
        memcpy(to, from, count * sizeof *to);
}

/* Some points from the bottom up, both ends included. */
typedef struct {
    const Point *first, *last;
} Records;

/*
 * The point at the bottom (UP) or top (DOWN) of some of a stair's rows, and from there each
 * vertex of their hull that is nearer to the stair's line than the one before.
 */
Records stair_records(const Stair *stair, Side side, Rows rows, Heading heading,
                      Point room[DCH_MAX_CONVERGENTS]);

/* Writes one side of the hull of a stair's points, from the bottom up, and returns their number. */
size_t stair_hull(const Stair *stair, Side side, Point corners[STAIR_HULL_ROOM]);

/* Adds the points of a stair that starts above the chain's last vertex. */
void chain_add_stair(Job *job, Points *chain, Side side, const Stair *stair);

/* Widens each side of a hull by the points that wait for it, in any order, and empties those. */
void hull_merge(Job *job, Hull *hull, Hull *waiting);

/* The same, but only once enough points wait for that to take O(log n) time for each. */
void hull_merge_many(Job *job, Hull *hull, Hull *waiting);

/* Returns a hull to the caller as a result, moved by the frame's base. */
void hull_export(Job *job, const Hull *hull, Point base, dch_result *result);

#endif
