#include "hull/interior.h"

enum {
    PARTS = 16, /* of a cell, in which the corners are given */
    MOST_LEVELS = 1024,
};

/* Moves the corners towards their mean, by about `depth` cells at the extremes of each axis. */
static void shrink(Hull *corners, double depth)
{
    Pair low = {INFINITY, INFINITY};
    Pair high = {-INFINITY, -INFINITY};
    Pair mean = {0, 0};

    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Points *chain = hull_side(corners, side);

        for (const Point *at = chain->at; at < chain->at + chain->count; at++) {
            Pair corner = {(double)at->i, (double)at->j};

            low = (Pair){corner.x < low.x ? corner.x : low.x, corner.y < low.y ? corner.y : low.y};
            high = (Pair){corner.x > high.x ? corner.x : high.x,
                          corner.y > high.y ? corner.y : high.y};
            mean = pair_step(mean, corner, 0.5 / (double)chain->count);
        }
    }

    Pair factor = {fmax(1 - 2 * PARTS * depth / (high.x - low.x), 0),
                   fmax(1 - 2 * PARTS * depth / (high.y - low.y), 0)};

    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Points *chain = hull_side(corners, side);

        for (Point *at = chain->at; at < chain->at + chain->count; at++)
            *at = (Point){(int64_t)(mean.x + ((double)at->i - mean.x) * factor.x),
                          (int64_t)(mean.y + ((double)at->j - mean.y) * factor.y)};
    }
}

static void fill_side(Interior *interior, double step, Side side)
{
    const Points *chain = hull_side(&interior->corners, side);
    size_t k = 0;

    for (const Point *edge = chain->at; edge < &LAST(*chain); edge++) {
        Pair from = {(double)edge->i / PARTS, (double)edge->j / PARTS};
        double end = (double)edge[1].j / PARTS;
        double slope = (double)(edge[1].i - edge->i) / (double)max64(edge[1].j - edge->j, 1);

        for (; k < interior->levels.count && interior->bottom + step * (double)k <= end; k++) {
            Level *level = &interior->levels.at[k];

            *(side == LEFT ? &level->left : &level->right) =
                from.x + slope * (interior->bottom + step * (double)k - from.y);
        }
    }
}

/*
 * The step between levels is a power of two, so their heights are exact. Each end of a level is on
 * a segment between two corners, up to rounding in x. So it does not matter that shrinking has
 * rounded the corners, and may have left them not quite convex.
 */
static void fill_levels(Job *job, Interior *interior, size_t most)
{
    const Points *left = &interior->corners.left;
    const Points *right = &interior->corners.right;

    interior->steps = 0;
    interior->levels.count = 0;
    if (left->count < 2 || right->count < 2)
        return;

    int64_t bottom = max64(left->at->j, right->at->j);
    int64_t height = min64(LAST(*left).j, LAST(*right).j) - bottom;

    if (height <= 0)
        return;

    int shift = bit_length(height / max64((int64_t)most, 1) | 1);
    double step = (double)(INT64_C(1) << shift) / PARTS;

    RESERVE(job, interior->levels, most + 1);
    interior->levels.count = (size_t)(height >> shift) + 1;
    interior->steps = (double)(height >> shift);
    interior->per_step = 1 / step;
    interior->bottom = (double)bottom / PARTS;
    fill_side(interior, step, LEFT);
    fill_side(interior, step, RIGHT);
    job_tick(job, interior->levels.count / 4);
}

/* The leftmost and the rightmost sample in a range of heights. */
typedef struct {
    Pair left, right;
} SampleBucket;

static Point corner_at(Pair cells)
{
    return (Point){(int64_t)(PARTS * cells.x), (int64_t)(PARTS * cells.y)};
}

void interior_of_sample(Job *job, Interior *interior, const Ruler *ruler, const dch_shape *shape,
                        Sampling sampling, double depth)
{
    size_t count = (size_t)min64((int64_t)sampling.buckets, MOST_LEVELS);
    size_t stride = sampling.stride;
    double per_height = ((double)count - 1) / (sampling.top - sampling.bottom + 1);
    SampleBucket *buckets = job_alloc(job, count, sizeof *buckets);
    size_t k = 0;

    for (size_t b = 0; b < count; b++)
        buckets[b] = (SampleBucket){{INFINITY, 0}, {-INFINITY, 0}};
    for (const dch_path *path = shape->paths; path < shape->paths + shape->count;
         k -= path++->count) {
        for (; k < path->count; k += stride) {
            Pair at = ruler_cells(ruler, path_pair(path, k));
            SampleBucket *bucket = &buckets[(int64_t)((at.y - sampling.bottom) * per_height)];

            bucket->left = at.x < bucket->left.x ? at : bucket->left;
            bucket->right = at.x > bucket->right.x ? at : bucket->right;
        }
        job_tick(job, 1 + path->count / stride / 4);
    }
    RESERVE(job, interior->corners.left, count);
    RESERVE(job, interior->corners.right, count);
    for (const SampleBucket *bucket = buckets; bucket < buckets + count; bucket++) {
        if (bucket->left.x > bucket->right.x)
            continue;
        chain_add(&interior->corners.left, LEFT, corner_at(bucket->left));
        chain_add(&interior->corners.right, RIGHT, corner_at(bucket->right));
    }
    job_free(job, buckets);
    shrink(&interior->corners, depth);
    fill_levels(job, interior, 2 * count);
}

void interior_of_hull(Job *job, Interior *interior, const Hull *hull, double depth)
{
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Points *chain = side == LEFT ? &hull->left : &hull->right;
        Points *corners = hull_side(&interior->corners, side);

        corners->count = 0;
        for (size_t k = 0; k < chain->count; k++) {
            PUSH(job, *corners, ((Point){PARTS * chain->at[k].i, PARTS * chain->at[k].j}));
            job_tick(job, 1);
        }
    }
    shrink(&interior->corners, depth);
    fill_levels(job, interior, (size_t)min64(4 * (int64_t)hull->left.count + 128, MOST_LEVELS));
    if (!interior_is_within(job, interior, hull))
        interior->steps = 0;
}

/*
 * Whether corners, which never fall, are within a chain's rows and strictly on its inner side,
 * after they have been moved by a step.
 */
static bool is_behind(Job *job, const Points *corners, Direction step, const Points *chain,
                      Side side)
{
    const Point *edge = chain->at;

    if (corners->at->j + step.j <= PARTS * edge->j ||
        LAST(*corners).j + step.j >= PARTS * LAST(*chain).j)
        return false;
    for (size_t k = 0; k < corners->count; k++) {
        Point corner = point_step(corners->at[k], step, 1);

        while (PARTS * edge[1].j < corner.j)
            edge++;

        Direction away = {corner.i - PARTS * edge->i, corner.j - PARTS * edge->j};

        if (!bends_in(side, direction_between(edge[0], edge[1]), away))
            return false;
    }
    job_tick(job, corners->count);
    return true;
}

bool interior_is_within(Job *job, const Interior *interior, const Hull *hull)
{
    const Hull *corners = &interior->corners;

    if (interior->steps == 0 || hull->left.count == 0)
        return interior->steps == 0;
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Points *chain = side == LEFT ? &hull->left : &hull->right;

        for (Heading heading = DOWN; heading <= UP; heading += 2) {
            Direction step = {side, heading};

            if (!is_behind(job, &corners->left, step, chain, side) ||
                !is_behind(job, &corners->right, step, chain, side))
                return false;
        }
    }
    return true;
}
