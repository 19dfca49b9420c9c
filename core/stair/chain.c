#include "stair/chain.h"

#include "base/result.h"
#include "base/sort.h"

enum {
    FEWEST_TO_MERGE = 4096,
    POINTS_PER_TICK = 4096,
};

void chain_add_stair(Job *job, Points *chain, Side side, const Stair *stair)
{
    Point corners[STAIR_HULL_ROOM];
    const Point *first = corners;
    const Point *last = corners + stair_hull(stair, side, corners) - 1;
    size_t kept = chain_keeps(chain->at, chain->count, side, *first);

    /* The chain and the stair's hull are both convex, so only their common tangent is missing. */
    while (kept > 0 && first < last && !bends_at(side, chain->at[kept - 1], first[0], first[1]))
        kept = chain_keeps(chain->at, kept, side, *++first);

    size_t added = (size_t)(last - first) + 1;

    chain->count = kept;
    RESERVE(job, *chain, added + FEW_POINTS);
    points_copy(chain->at + kept, first, added);
    chain->count += added;
    job_tick(job, added);
}

/* Rebuilds a chain from its own vertices and some further points, and empties those points. */
static void chain_merge(Job *job, Points *chain, Side side, Points *points)
{
    if (points->count == 0)
        return;
    for (size_t k = 0; k < chain->count; k++) {
        PUSH(job, *points, chain->at[k]);
        job_tick(job, 1);
    }
    SORT_BY(job, *points, j);
    chain->count = 0;
    RESERVE(job, *chain, points->count);
    for (size_t k = 0; k < points->count; k++) {
        chain_add(chain, side, points->at[k]);
        job_tick(job, 1);
    }
    points->count = 0;
}

void hull_merge(Job *job, Hull *hull, Hull *waiting)
{
    chain_merge(job, &hull->left, LEFT, &waiting->left);
    chain_merge(job, &hull->right, RIGHT, &waiting->right);
}

void hull_merge_many(Job *job, Hull *hull, Hull *waiting)
{
    if (waiting->left.count + waiting->right.count >
        FEWEST_TO_MERGE + hull->left.count + hull->right.count)
        hull_merge(job, hull, waiting);
}

/* Copies and shifts `count` points, going up or down an array. Returns the end of the copies. */
static Point *export_points(Job *job, Point *out, const Point *from, size_t count, Heading heading,
                            Direction shift)
{
    for (size_t done = 0; done < count;) {
        size_t end = count - done < POINTS_PER_TICK ? count : done + POINTS_PER_TICK;

        job_tick(job, end - done);
        for (; done < end; done++)
            out[done] = point_step(from[heading * (ptrdiff_t)done], shift, 1);
    }
    return out + count;
}

void hull_export(Job *job, const Hull *hull, Point base, dch_result *result)
{
    const Points *left = &hull->left;
    const Points *right = &hull->right;
    Direction shift = {base.i, base.j};

    if (left->count == 0)
        return;

    /*
     * Start at the bottom of the left side, go up the right side, and come down the left. A top or
     * bottom vertex that the two sides share is written once.
     */
    size_t right_from = point_equal(left->at[0], right->at[0]);
    size_t left_to = left->count - (left->count > 1 && point_equal(LAST(*left), LAST(*right)));
    Point *out = result_make_convex(job, result, right->count - right_from + left_to);

    *out++ = point_step(left->at[0], shift, 1);
    out = export_points(job, out, right->at + right_from, right->count - right_from, UP, shift);
    export_points(job, out, left->at + left_to - 1, left_to - 1, DOWN, shift);
}
