/*
 * An exact Bentley-Ottmann sweep. It goes up the plane, and to the right along a level line, and
 * stops wherever segments end, touch or cross. Segments that overlap run as one edge.
 */
#ifndef DCH_AREA_PLANE_SWEEP_H
#define DCH_AREA_PLANE_SWEEP_H

#include "area/crossings.h"
#include "base/treap.h"
#include "stair/stair.h"

/* Here an edge's low end is the first in the sweep's order. */
typedef struct {
    Edge span;
    Edge support; /* holds the span, and has simpler ends if those are crossings */
    int weight;   /* by which the winding number grows from its west to its east */
    int8_t next;  /* 1 or -1 if that neighbour in the array starts at its high end */
    bool follows; /* it is such a neighbour */
    int8_t ray;   /* its Heading, if it need only reach another segment; else 0 */
} Segment;

/* An ARRAY of segments, which knows what to blame if they cross too often. */
typedef struct {
    Segment *at;
    size_t count, capacity;
    const Shape *shape;     /* the caller's, if they are its own edges; NULL if dch drew them */
    bool forgets_crossings; /* they have no rays, and the sweep's handler keeps no vertex */
} Segments;

/* Refuses segments that are past a limit. */
_Noreturn void segments_fail_crossings(Job *job, const Segments *segments, int64_t limit);

void segments_add_part(Job *job, Segments *segments, Edge span, Edge support, int weight);

/* Adds a segment that adds the weight to the winding number on its left. */
void segments_add(Job *job, Segments *segments, const Frame *frame, const Vertex *from,
                  const Vertex *to, int weight);

/* Adds a ring in the same way. Its first vertex is not repeated, and all must outlast the sweep. */
void segments_add_ring(Job *job, Segments *segments, const Frame *frame, const Vertex *ring,
                       size_t count, int weight);

/* The same for grid points, which it copies. */
void segments_add_points(Job *job, Segments *segments, const Frame *frame, const Point *points,
                         size_t count, int weight);

/* An edge between two events, and the gap to its east. */
typedef struct {
    Edge support;
    Segment *segment; /* the longest, if several overlap */
    int weight, winding;
    size_t index, label; /* the visitor's own */
} ActiveEdge;

typedef struct {
    const Vertex *at;
    ActiveEdge *west, *east; /* the nearest edges, or an empty one outside them all */
    ActiveEdge *in;          /* from west to east */
    ActiveEdge **out;        /* likewise; the visitor sets their indexes and labels */
    size_t in_count, out_count;
} SweepEvent;

typedef void (*EventHandler)(Job *job, const SweepEvent *event, void *user);

/*
 * The vertices of crossings live as long as the job, unless the segments forget them. Rays in the
 * sweep's heading are cut short where they hit. Heading DOWN, the plane is turned half a turn, and
 * the segments must be too. Fails if they cross at more than so many points, and CROSSINGS_PER_EDGE
 * for each. Returns the number of those points.
 */
int64_t sweep_plane_within(Job *job, const Frame *frame, Segments *segments, Heading heading,
                           int64_t crossings, EventHandler handle, void *user);

static inline void sweep_plane(Job *job, const Frame *frame, Segments *segments, Heading heading,
                               EventHandler handle, void *user)
{
    sweep_plane_within(job, frame, segments, heading, CROSSINGS_TO_BUILD, handle, user);
}

/* Cuts short the rays that go down. */
void segments_clip_downward_rays(Job *job, const Frame *frame, Segments *segments);

/* The turn from one directed line to another that starts on it. */
static inline int support_turn(const Frame *frame, Edge first, Edge second)
{
    return vertex_turn(frame, first.low, first.high, second.high);
}

#endif
