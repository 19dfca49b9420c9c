/* A point or a vector in doubles. */
#ifndef DCH_GRID_PAIR_H
#define DCH_GRID_PAIR_H

#include <math.h>

#include "base/job.h"

typedef struct {
    double x, y;
} Pair;

ALWAYS_INLINE Pair pair_step(Pair from, Pair along, double steps)
{
    return (Pair){from.x + steps * along.x, from.y + steps * along.y};
}

static inline double pair_dot(Pair a, Pair b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double pair_cross(Pair a, Pair b)
{
    return a.x * b.y - a.y * b.x;
}

/* Unlike hypot(), it rounds the same on every machine. */
static inline double pair_length(Pair a)
{
    return sqrt(pair_dot(a, a));
}

#endif
