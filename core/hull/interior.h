/*
 * The interior is a convex polygon that is expected to lie strictly inside the hull, so that the
 * shape's vertices in it do not matter. It is a guess: interior_is_within() checks it afterwards.
 * All coordinates count from a ruler's base.
 */
#ifndef DCH_HULL_INTERIOR_H
#define DCH_HULL_INTERIOR_H

#include "grid/ruler.h"
#include "stair/chain.h"

/* The interior's left and right ends at one height. */
typedef struct {
    double left, right;
} Level;

/* Zeroed, it is empty. */
typedef struct {
    Hull corners; /* in sixteenths of a cell; the two sides need not span the same heights */

    /* Levels at equal steps of height, so that finding one takes no search. */
    ARRAY(Level) levels;
    double bottom, per_step;
    double steps; /* from the lowest level to the highest; 0 if the interior is empty */
} Interior;

/* Every so many vertices are sorted into buckets by height, and each keeps its outermost two. */
typedef struct {
    size_t stride, buckets;
    double bottom, top; /* of the shape */
} Sampling;

/* Fills an empty interior with the convex hull of a sample, shrunk by about `depth` cells. */
void interior_of_sample(Job *job, Interior *interior, const Ruler *ruler, const dch_shape *shape,
                        Sampling sampling, double depth);

/* Replaces an interior by a hull, shrunk by about `depth` cells. It is then within that hull. */
void interior_of_hull(Job *job, Interior *interior, const Hull *hull, double depth);

/*
 * Whether the interior is strictly inside a hull, even if it is moved by a sixteenth of a cell on
 * each axis. That is more than a ruler's error and the rounding of interior_holds() together.
 */
bool interior_is_within(Job *job, const Interior *interior, const Hull *hull);

/* The interior is not empty. This takes no branch, since the answer cannot be predicted. */
static inline bool interior_holds(const Interior *interior, Pair point)
{
    double steps = (point.y - interior->bottom) * interior->per_step;
    int64_t k = (int64_t)lesser(greater(steps, 0), interior->steps - 1);
    const Level *below = &interior->levels.at[k];
    double share = steps - (double)k;
    double left = below->left + share * (below[1].left - below->left);
    double right = below->right + share * (below[1].right - below->right);
    double room_in_y = lesser(steps, interior->steps - steps);
    double room_in_x = lesser(point.x - left, right - point.x);

    return lesser(room_in_x, room_in_y) > 0;
}

#endif
