/* The boundary of an area, with nothing that crosses, overlaps or lacks area. */
#ifndef DCH_AREA_OUTLINE_H
#define DCH_AREA_OUTLINE_H

#include "area/plane_sweep.h"
#include "grid/shape.h"

/*
 * An edge with the area on its left. Its ends are corners, or points where half-edges touch. As in
 * a Segment, the span is the edge itself and the support is a longer edge that contains it.
 */
typedef struct {
    Edge span, support;
    bool rises;  /* it runs from the low end to the high */
    size_t next; /* the half-edge that follows it around the same wedge of area */
    size_t node; /* the number of its start point; in each ring, the lowest has the least */
    size_t face; /* the number of the connected piece of area on its left */
} HalfEdge;

typedef struct {
    ARRAY(HalfEdge) edges;
    size_t nodes, faces;  /* upper bounds, exclusive, on those numbers */
    bool keeps_collinear; /* set by the caller, to end half-edges at straight vertices too */
} Outline;

typedef enum {
    FILL_EVEN_ODD,
    FILL_POSITIVE,
} FillRule;

/*
 * Replaces an outline, which may be zeroed, by that of the faces that the rule fills, and empties
 * the segments. The limit on crossings and the return value are those of sweep_plane_within().
 */
int64_t outline_within(Job *job, const Frame *frame, Segments *segments, FillRule fill,
                       int64_t crossings, Outline *outline);

static inline void outline_of_segments(Job *job, const Frame *frame, Segments *segments,
                                       FillRule fill, Outline *outline)
{
    outline_within(job, frame, segments, fill, CROSSINGS_TO_BUILD, outline);
}

/*
 * Visits each half-edge once, ring after ring, and in each ring in the order in which it runs:
 *
 *     for (RingTour tour = ring_tour(job, outline); ring_tour_next(&tour);)
 *
 * A ring starts at its half-edge of least index. The tour frees its memory when it ends.
 */
typedef struct {
    size_t at;    /* the half-edge in hand */
    size_t first; /* of its ring */
    bool ends;    /* it is the last of its ring */
    Job *job;
    const Outline *outline;
    bool *seen;
} RingTour;

static inline RingTour ring_tour(Job *job, const Outline *outline)
{
    return (RingTour){.ends = true,
                      .job = job,
                      .outline = outline,
                      .seen = job_zeroed(job, outline->edges.count + 1, sizeof(bool))};
}

ALWAYS_INLINE bool ring_tour_next(RingTour *tour)
{
    const HalfEdge *edges = tour->outline->edges.at;

    while (tour->ends && tour->seen[tour->first])
        tour->first++;
    if (tour->first == tour->outline->edges.count) {
        job_free(tour->job, tour->seen);
        return false;
    }
    tour->at = tour->ends ? tour->first : edges[tour->at].next;
    tour->ends = edges[tour->at].next == tour->first;
    tour->seen[tour->at] = true;
    job_tick(tour->job, 1);
    return true;
}

/* Adds the edges of a ring, which add 1 to the winding number on their left. */
void segments_add_path(Job *job, Segments *segments, const Frame *frame, const Path *ring);

/* Adds the half-edges, which add the weight to the winding number of their area. */
void segments_add_outline(Job *job, Segments *segments, const Outline *outline, int weight);

static inline const Vertex *half_edge_start(const HalfEdge *half_edge)
{
    return half_edge->rises ? half_edge->span.low : half_edge->span.high;
}

static inline const Vertex *half_edge_end(const HalfEdge *half_edge)
{
    return half_edge->rises ? half_edge->span.high : half_edge->span.low;
}

/* Its supporting line, with the ends in the order in which it runs. */
static inline Edge half_edge_line(const HalfEdge *half_edge)
{
    return half_edge->rises ? half_edge->support : edge_reverse(half_edge->support);
}

#endif
