/*
 * An exact Bentley-Ottmann sweep. It goes up the plane, and to the right along a level line, and
 * stops wherever segments end, touch or cross. Segments that overlap run as one edge.
 */
#ifndef DCH_AREA_PLANE_SWEEP_H
#define DCH_AREA_PLANE_SWEEP_H

#include "area/crossings.h"
#include "base/treap.h"
#include "stair/stair.h"

/*
 * An input edge of the sweep. Its low end is the end that the sweep meets first. A span may end at
 * crossings, whose coordinates are rational. So predicates use its support, which has simpler ends,
 * and the numbers do not grow from one sweep to the next.
 */
typedef struct {
    Edge span;
    Edge support; /* an edge that contains the span */
    int weight;   /* the winding number to its east, less that to its west */
    int8_t next;  /* the offset, 1 or -1, of the segment that continues its chain; else 0 */
    bool follows; /* it continues the chain of another segment */
    int8_t ray;   /* for a ray, its Heading; else 0 */
} Segment;

/* An ARRAY of segments, which knows what to blame if they cross too often. */
typedef struct {
    Segment *at;
    size_t count, capacity;
    const Shape *shape;     /* the caller's, if they are its own edges; NULL if dch drew them */
    bool forgets_crossings; /* only with no rays, and a handler that keeps no vertex */
} Segments;

/* Refuses segments that are past a limit. */
_Noreturn void segments_fail_crossings(Job *job, const Segments *segments, int64_t limit);

/* Adds a segment whose ends are already in the order of the sweep. */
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
    Segment *segment;    /* the longest, if several overlap */
    int weight;          /* the sum over its bundle */
    int winding;         /* of the gap */
    size_t index, label; /* for the handler's use */
} ActiveEdge;

typedef struct {
    const Vertex *at;
    ActiveEdge *west, *east; /* the nearest edges, or an empty one outside them all */
    ActiveEdge *in;          /* the edges that arrive, from west to east */
    ActiveEdge **out;        /* those that leave; the handler sets their indexes and labels */
    size_t in_count, out_count;
} SweepEvent;

typedef void (*EventHandler)(Job *job, const SweepEvent *event, void *user);

/*
 * Calls the handler at each event, and returns the number of points at which segments cross. Fails
 * if that number exceeds `crossings` plus CROSSINGS_PER_EDGE for each segment.
 *
 * The vertex of a crossing lives as long as the job, unless forgets_crossings is set. Each ray that
 * points the way of the sweep is cut short where it first hits a segment. To sweep DOWN, the caller
 * must have swapped the ends of every segment.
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
