/*
 * Finds the vertices of a shape that lie furthest out to one side, without sorting them.
 *
 * The shape's height is divided into about as many equal buckets as it has vertices. A first guess
 * keeps the outermost vertex of each bucket. Later, each bucket gets a limit on x from a chain, so
 * that one comparison shows most vertices to be behind that chain.
 *
 * The lowest vertices have the first bucket to themselves, and the highest have the last, so the
 * guess spans the whole shape. If it stopped short, its chain would hide no vertex past its end,
 * however far to the other side.
 */
#ifndef DCH_HULL_EXTREMES_H
#define DCH_HULL_EXTREMES_H

#include "grid/shape.h"
#include "stair/chain.h"

/* The keys of a bucket's outermost vertices: see fill_buckets(). */
typedef struct {
    int64_t leftmost, rightmost;
} Bucket;

typedef struct {
    const Shape *shape;
    Side side;
    ARRAY(const Vertex *) found; /* by the last search */
    bool *known;                 /* for each vertex: some search on this side has found it */
    int64_t bottom;              /* of the first bucket, in steps */
    int shift;                   /* a bucket is 2^shift steps high */
    Bucket *buckets;
    size_t bucket_count;
    int64_t *limits; /* for each bucket, a value of side * x */
} Extremes;

void extremes_open(Job *job, Extremes *extremes, const Shape *shape);

/* Starts on a side. Finds, from the bottom up, vertices that roughly make its convex hull. */
void extremes_guess(Job *job, Extremes *extremes, Side side);

/*
 * Finds every vertex of a ring that is not strictly behind a convex chain, and perhaps a few that
 * are. It leaves out those that an earlier search on this side has found.
 */
void extremes_beyond(Job *job, Extremes *extremes, const Points *chain);

#endif
