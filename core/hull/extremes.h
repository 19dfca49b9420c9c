/* Finds the vertices of a shape that lie furthest out to one side. */
#ifndef DCH_HULL_EXTREMES_H
#define DCH_HULL_EXTREMES_H

#include "grid/shape.h"
#include "stair/chain.h"

typedef struct {
    const Shape *shape;
    Side side;
    ARRAY(const Vertex *) found; /* by the last search */
    bool *known;                 /* for each vertex: some search on this side has found it */

    /* The frame's height in buckets of 2^shift steps, with room for one x for each. */
    int shift;
    size_t buckets;
    int64_t *limits;
} Extremes;

void extremes_open(Job *job, Extremes *extremes, const Shape *shape);

/* Starts on a side, and finds a rough convex hull of it, from the bottom up. */
void extremes_guess(Job *job, Extremes *extremes, Side side);

/* Finds at least every further vertex of a ring that is not strictly behind a convex chain. */
void extremes_beyond(Job *job, Extremes *extremes, const Points *chain);

#endif
