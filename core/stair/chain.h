/*
 * A chain is the left or right side of a convex hull, from the bottom up. It is built on a stack,
 * as in Andrew's algorithm: a new point removes the vertices that it leaves inside the hull.
 */
#ifndef DCH_STAIR_CHAIN_H
#define DCH_STAIR_CHAIN_H

#include "stair/stair.h"

typedef ARRAY(Point) Points;

/* A chain has at most one vertex in a row. Both chains are empty, or they span the same rows. */
typedef struct {
    Points left, right;
} Hull;

static inline Points *hull_side(Hull *hull, Side side)
{
    return side == LEFT ? &hull->left : &hull->right;
}

/*
 * Whether two consecutive steps up a side make a strictly convex corner: a left turn on the right
 * side, or a right turn on the left side.
 */
static inline bool bends_in(Side side, Direction first, Direction second)
{
    first.i *= side;
    second.i *= side;
    return (Int128)first.i * second.j > (Int128)first.j * second.i;
}

/* Whether a point is a strictly convex corner between its neighbours on a side. */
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

/*
 * Adds a point in any row, to a chain with room for it. A point inside the chain changes nothing.
 * Returns false only if the point is a vertex already.
 */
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
    /*
     * Most stairs' hulls have no more vertices than this, and points_copy() always copies as many.
     */
    FEW_POINTS = 8,

    /*
     * Room for one side of a stair's hull. Each end gives at most one vertex for each convergent.
     */
    STAIR_HULL_ROOM = 2 * DCH_MAX_CONVERGENTS + FEW_POINTS,
};

/*
 * Copies points. It always copies at least FEW_POINTS, because a copy of fixed length needs no
 * branch. So both arrays need room for FEW_POINTS more than the count.
 */
static inline void points_copy(Point *to, const Point *from, size_t count)
{
    memcpy(to, from, FEW_POINTS * sizeof *to);
    if (count > FEW_POINTS)
        memcpy(to, from, count * sizeof *to);
}

/* A range of an array of points, from the bottom up. Both ends are included. */
typedef struct {
    const Point *first, *last;
} Records;

/*
 * Finds the records of a stair on some of its rows, starting from the bottom (UP) or the top
 * (DOWN). The result has the starting point, and each vertex of the hull that is nearer to the edge
 * than the vertex before it. It points into `room`.
 */
Records stair_records(const Stair *stair, Side side, Rows rows, Heading heading,
                      Point room[DCH_MAX_CONVERGENTS]);

/* Writes one side of the hull of a stair's points, from the bottom up, and returns their number. */
size_t stair_hull(const Stair *stair, Side side, Point corners[STAIR_HULL_ROOM]);

/* Adds the points of a stair that starts above the chain's last vertex. */
void chain_add_stair(Job *job, Points *chain, Side side, const Stair *stair);

/* Adds the waiting points, which may be in any order, to each side of a hull. Empties `waiting`. */
void hull_merge(Job *job, Hull *hull, Hull *waiting);

/*
 * Calls hull_merge() only if more points are waiting than the hull has. A merge sorts the hull's
 * vertices too, so this keeps the cost to O(log n) for each point.
 */
void hull_merge_many(Job *job, Hull *hull, Hull *waiting);

/* Writes a hull as the job's result. Adding the frame's base turns its points into grid indexes. */
void hull_export(Job *job, const Hull *hull, Point base, dch_result *result);

#endif
