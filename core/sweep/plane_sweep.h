/*
 * An exact Bentley-Ottmann sweep. It goes up the plane, and to the right along a level line, and
 * stops wherever segments end, touch or cross. Segments that overlap run as one strand.
 */
#ifndef DCH_SWEEP_PLANE_SWEEP_H
#define DCH_SWEEP_PLANE_SWEEP_H

#include "base/treap.h"
#include "stair/stair.h"

/* Here an edge's low end is the first in the sweep's order. */
typedef struct {
    Edge span;
    Edge carrier; /* holds the span, and has simpler ends if those are crossings */
    int weight;   /* by which the depth grows from its west to its east */
    int8_t next;  /* 1 or -1 if that neighbour in the array starts at its high end */
    bool follows; /* it is such a neighbour */
    int8_t shot;  /* from the low end (1) or the high (-1), if it need only reach another segment */
} Segment;

typedef ARRAY(Segment) Segments;

void segments_add_part(Job *job, Segments *segments, Edge span, Edge carrier, int weight);

/* Adds a segment that deepens what is on its left by the weight. */
void segments_add(Job *job, Segments *segments, const Frame *frame, const Vertex *from,
                  const Vertex *to, int weight);

/* Adds a closed ring of grid points in the same way. */
void segments_add_ring(Job *job, Segments *segments, const Frame *frame, const Point *points,
                       size_t count, int weight);

/* A strand between two junctions, and the gap to its east. */
typedef struct {
    Edge carrier;
    Segment *segment; /* the longest, if several overlap */
    int weight, depth;
    size_t index, label; /* the visitor's own */
} Course;

typedef struct {
    const Vertex *at;
    Course *west, *east; /* the nearest strands, or an empty course outside them all */
    Course *in;          /* from west to east */
    Course **out;        /* likewise; the visitor sets their indexes and labels */
    size_t in_count, out_count;
} Junction;

typedef void (*Meet)(Job *job, const Junction *junction, void *user);

/*
 * The vertices of crossings live as long as the job. Shots in the sweep's way are cut short where
 * they hit. With a way of -1 the plane is turned half a turn, and the segments must be too.
 */
void sweep_plane(Job *job, const Frame *frame, Segments *segments, int way, Meet meet, void *user);

/* Cuts short the shots that go down. */
void segments_stop_downward_shots(Job *job, const Frame *frame, Segments *segments);

/* The turn from one directed line to another that starts on it. */
static inline int carrier_turn(const Frame *frame, Edge first, Edge second)
{
    return vertex_turn(frame, first.low, first.high, second.high);
}

#endif
