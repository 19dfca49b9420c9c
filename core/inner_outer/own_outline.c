#include "inner_outer/own_outline.h"

#include "area/simple.h"

/* A ring that doubles back has a spike, which an outline leaves out. */
static bool has_spike(Job *job, const Frame *frame, const Path *ring)
{
    const Vertex *before = ring->at + ring->count - 2;

    for (const Vertex *at = ring->at; at + 1 < ring->at + ring->count; before = at++) {
        if (vertex_turn(frame, before, at, at + 1) == 0 &&
            vertex_order(frame, before, at) != vertex_order(frame, at, at + 1))
            return true;
        job_tick(job, 1);
    }
    return false;
}

/*
 * For each corner of the rings, the next corner with the area on the left. Other vertices get NULL.
 */
static const Vertex **next_corners(Job *job, const Shape *shape, size_t *count)
{
    const Vertex *vertices = shape->paths->at;
    const Vertex **next = job_zeroed(job, shape->vertices, sizeof *next);
    Outline rings = {0};

    outline_of_simple_shape(job, shape, &rings);
    *count = rings.edges.count;
    for (size_t k = 0; k < rings.edges.count; k++) {
        next[half_edge_start(&rings.edges.at[k]) - vertices] = half_edge_end(&rings.edges.at[k]);
        job_tick(job, 1);
    }
    for (const Path *ring = shape->paths; ring < shape->paths + shape->count; ring++)
        next[ring->at + ring->count - 1 - vertices] = next[ring->at - vertices];
    job_free(job, rings.edges.at);
    return next;
}

static inline bool same_place(const Frame *frame, const Vertex *a, const Vertex *b)
{
    return a == b || vertex_order(frame, a, b) == 0;
}

/*
 * The outline's half-edges all differ, so it is enough that they are as many, and each is matched.
 */
bool shape_is_own_outline(Job *job, const Shape *shape, const Outline *outline)
{
    const Frame *frame = &shape->frame;
    size_t count = 0;

    for (const Path *ring = shape->paths; ring < shape->paths + shape->count; ring++) {
        if (ring->count < 4 || has_spike(job, frame, ring))
            return false;
    }

    const Vertex **next = next_corners(job, shape, &count);
    bool same = count == outline->edges.count;

    for (size_t k = 0; same && k < count; k++) {
        const HalfEdge *edge = &outline->edges.at[k];
        Edge line = half_edge_line(edge);
        size_t start = ((uintptr_t)line.low - (uintptr_t)shape->paths->at) / sizeof(Vertex);

        same = start < shape->vertices && next[start] &&
               same_place(frame, next[start], line.high) &&
               same_place(frame, edge->span.low, edge->support.low) &&
               same_place(frame, edge->span.high, edge->support.high);
        job_tick(job, 1);
    }
    job_free(job, next);
    return same;
}
