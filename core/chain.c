#include "chain.h"

#include "result.h"
#include "sort.h"

enum {
    FEWEST_TO_MERGE = 4096,
};

void chain_add_stair(Job *job, Points *chain, Side side, const Stair *stair)
{
    Point corners[STAIR_CORNERS];
    size_t count = stair_corners(stair, side, corners);

    RESERVE(job, *chain, count);
    for (size_t k = 0; k < count; k++)
        chain_add(chain, side, corners[k]);
    job_tick(job, count);
}

static inline bool lower(const void *a, const void *b, const void *context)
{
    (void)context;
    return ((const Point *)a)->j < ((const Point *)b)->j;
}

void hull_add_points(Job *job, Hull *hull, Points *points)
{
    if (points->count == 0)
        return;
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        Points *chain = hull_side(hull, side);

        for (size_t k = 0; k < chain->count; k++) {
            PUSH(job, *points, chain->at[k]);
            job_tick(job, 1);
        }
        chain->count = 0;
    }
    sort(job, points->at, points->count, (Ordering){sizeof(Point), lower, NULL});
    for (size_t k = 0; k < points->count; k++) {
        RESERVE(job, hull->left, 1);
        RESERVE(job, hull->right, 1);
        chain_add(&hull->left, LEFT, points->at[k]);
        chain_add(&hull->right, RIGHT, points->at[k]);
        job_tick(job, 1);
    }
    points->count = 0;
}

void hull_add_many_points(Job *job, Hull *hull, Points *points)
{
    if (points->count > FEWEST_TO_MERGE + hull->left.count + hull->right.count)
        hull_add_points(job, hull, points);
}

void hull_export(Job *job, const Hull *hull, Point base, dch_result *result)
{
    const Points *left = &hull->left;
    const Points *right = &hull->right;

    if (left->count == 0)
        return;

    /* From the left side's foot, up the right side and down the left, without shared ends. */
    size_t right_from = point_equal(left->at[0], right->at[0]);
    size_t left_to = left->count - (left->count > 1 && point_equal(LAST(*left), LAST(*right)));
    Point *out = result_make_convex(job, result, right->count - right_from + left_to);
    Direction shift = {base.i, base.j};

    *out++ = point_step(left->at[0], shift, 1);
    for (size_t k = right_from; k < right->count; k++)
        *out++ = point_step(right->at[k], shift, 1);
    for (size_t k = left_to - 1; k > 0; k--)
        *out++ = point_step(left->at[k], shift, 1);
}
