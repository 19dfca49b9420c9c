/*
 * A convex ring as a body for the walk. Its edges are sorted by direction already, so one binary
 * search finds the edge by which a line leaves it. A query takes O(log n), with no preparation.
 */
#ifndef DCH_HULL_RING_BODY_H
#define DCH_HULL_RING_BODY_H

#include "grid/convexity.h"
#include "walk/body.h"

typedef struct {
    Body body;
    const Frame *frame;
    const Vertex *vertices;
    size_t edges;
    Convexity convexity;
    size_t right_edges; /* those from the lowest vertex to the highest, counter-clockwise */
    int64_t cells;      /* the ring is within the square from (0, 0) to (cells, cells) */
} RingBody;

/* The ring must be convex and have area. The body points to the frame and the ring's vertices. */
RingBody ring_body(const Frame *frame, const Path *ring, Convexity convexity);

/*
 * The edge by which a line leaves the ring, counted counter-clockwise from the lowest vertex. The
 * line must meet the ring.
 */
size_t ring_body_exit(Job *job, const RingBody *ring, Line line);

#endif
