/* Marks the vertices of a shape that lie furthest out to one side. */
#ifndef DCH_OUTSKIRTS_H
#define DCH_OUTSKIRTS_H

#include "chain.h"
#include "shape.h"

typedef struct {
    const Shape *shape;
    Side side;
    bool *marks; /* for each vertex */

    /* The frame's height in bands of 2^shift steps, and the outermost vertex of each, if any. */
    int shift;
    size_t bands;
    const Vertex **outermost;
    int64_t *limits; /* room for one x for each band */
} Outskirts;

void outskirts_open(Job *job, Outskirts *outskirts, const Shape *shape);

/* Starts on a side, and marks a rough convex hull of it, which is then the first so many outermost.
 */
size_t outskirts_guess(Job *job, Outskirts *outskirts, Side side);

/* Marks at least every vertex of a ring that is not strictly behind a convex chain. */
void outskirts_beyond(Job *job, Outskirts *outskirts, const Points *chain);

/* Whether a grid point is within a chain's rows and strictly on its inner side. */
bool chain_hides(const Points *chain, Side side, Point point);

#endif
