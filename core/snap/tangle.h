/*
 * Finds the hot squares of edges that cross many times in each square, such as the track of a
 * parked GPS receiver. One crossing makes a square a magnet, so the others need not be found.
 */
#ifndef DCH_SNAP_TANGLE_H
#define DCH_SNAP_TANGLE_H

#include "snap/nodes.h"

enum {
    /* The most squares along a tangle's edges. Nearly each becomes a vertex of the result. */
    LONGEST_TANGLE = DCH_MAX_VERTICES,
};

/*
 * The squares along the edge that leaves a node, but no more than there are nodes to cross it. So
 * one stray vertex, however far away, adds little to the length of a tangle.
 */
static inline int64_t tangle_edge_length(const Noding *noding, const Node *node)
{
    Direction along = direction_between(node->square, node[1].square);

    return min64(abs64(along.i) + abs64(along.j), (int64_t)noding->nodes.count);
}

typedef struct {
    Job *job;
    const Noding *noding;
    Box focus; /* squares outside it are not searched */
    void (*found)(void *user, Node crossing);
    void *user;
} TangleSearch;

/*
 * Reports enough crossings that, with the vertices, they make the same magnets and pins as all the
 * crossings would. `crossings` is about how many there are. Returns false, after reporting only
 * some, if the work outgrows their number or the edges' length. That happens where many edges share
 * squares without crossing there.
 */
bool tangle_search(const TangleSearch *search, int64_t crossings);

#endif
