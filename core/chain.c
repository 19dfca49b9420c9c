#include "chain.h"

#include "result.h"
#include "sort.h"

enum {
    FEWEST_TO_MERGE = 4096,
    ROWS_IN_TABLE = 4096,
    ROWS_PER_POINT = 16,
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

/* Sorts points by row. If they are dense in few rows, a table keeps the outermost of each instead.
 */
static void order_by_row(Job *job, Points *points, Side side)
{
    int64_t reach[ROWS_IN_TABLE];
    Rows rows = {INT64_MAX, INT64_MIN};
    Point *at = points->at;

    for (size_t k = 0; k < points->count; k++)
        rows = (Rows){min64(rows.first, at[k].j), max64(rows.last, at[k].j)};

    size_t height = (size_t)(rows.last - rows.first);

    if (height >= ROWS_IN_TABLE || height >= ROWS_PER_POINT * points->count) {
        sort(job, at, points->count, (Ordering){sizeof(Point), lower, NULL});
        return;
    }
    for (size_t row = 0; row <= height; row++)
        reach[row] = INT64_MIN + 1;
    for (size_t k = 0; k < points->count; k++)
        reach[at[k].j - rows.first] = max64(reach[at[k].j - rows.first], side * at[k].i);
    for (int64_t row = 0; row <= rows.last - rows.first; row++) {
        *at = (Point){side * reach[row], rows.first + row};
        at += reach[row] > INT64_MIN + 1;
    }
    points->count = (size_t)(at - points->at);
}

static void chain_merge(Job *job, Points *chain, Side side, Points *points)
{
    if (points->count == 0)
        return;
    for (size_t k = 0; k < chain->count; k++) {
        PUSH(job, *points, chain->at[k]);
        job_tick(job, 1);
    }
    order_by_row(job, points, side);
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
    for (size_t k = right_from; k < right->count; k++) {
        *out++ = point_step(right->at[k], shift, 1);
        job_tick(job, 1);
    }
    for (size_t k = left_to - 1; k > 0; k--) {
        *out++ = point_step(left->at[k], shift, 1);
        job_tick(job, 1);
    }
}
