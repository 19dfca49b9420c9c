/*
 * Exact predicates on vertices. If the vertices are exact in fixed point, 128-bit arithmetic gives
 * the answer, ties included. If a vertex falls between steps, the same arithmetic is tried with an
 * error bound, and GMP decides the cases that are too close to call.
 */
#ifndef DCH_GRID_PREDICATES_H
#define DCH_GRID_PREDICATES_H

#include "grid/frame.h"

/*
 * Homogeneous coordinates. As a point, they mean (x / w, y / w) steps, with w > 0. As a line, they
 * mean the points (X, Y) with x * X + y * Y + w = 0.
 */
typedef struct {
    mpz_t x, y, w;
} Homogeneous;

/* These initialise their first argument. */
void homogeneous_of_vertex(Homogeneous *point, const Frame *frame, const Vertex *vertex);
void homogeneous_of_line(Homogeneous *line, const Frame *frame, const Vertex *from,
                         const Vertex *to);
void homogeneous_clear(Homogeneous *homogeneous);

/*
 * The point where the line through ends[0] and ends[1] crosses the line through ends[2] and
 * ends[3]. The lines must not be parallel, and the four vertices must outlive the result.
 */
const Vertex *vertex_of_crossing(Job *job, const Frame *frame, const Vertex *const ends[4]);

typedef struct {
    Vertex vertex;
    Source source;
} Crossing;

/* As vertex_of_crossing(), in the caller's memory. It points into itself, so it must not move. */
const Vertex *vertex_of_crossing_in(Crossing *made, const Frame *frame,
                                    const Vertex *const ends[4]);

/* The slow parts of vertex_turn() and vertex_order_x() or _y(), for vertices with a source. */
int inexact_turn(const Frame *frame, const Vertex *a, const Vertex *b, const Vertex *c);
int inexact_order(const Frame *frame, const Vertex *a, const Vertex *b, bool by_y);

static inline Vertex vertex_of_point(const Frame *frame, Point point)
{
    return (Vertex){point.i * frame->unit, point.j * frame->unit, NULL};
}

static inline Direction steps_between(const Vertex *from, const Vertex *to)
{
    return (Direction){to->x - from->x, to->y - from->y};
}

/* The cross product of b - a and c - a in fixed point. It is exact if no vertex has a source. */
static inline Int128 fixed_turn(const Vertex *a, const Vertex *b, const Vertex *c)
{
    return cross(steps_between(a, b), steps_between(a, c));
}

/* 1 when the path through a, b and c turns left, -1 when it turns right, else 0. */
static inline int vertex_turn(const Frame *frame, const Vertex *a, const Vertex *b, const Vertex *c)
{
    if ((uintptr_t)a->source | (uintptr_t)b->source | (uintptr_t)c->source)
        return inexact_turn(frame, a, b, c);
    return sign(fixed_turn(a, b, c));
}

/* The sign of a.x - b.x. */
static inline int vertex_order_x(const Frame *frame, const Vertex *a, const Vertex *b)
{
    return (a->x | b->x) & 1 ? inexact_order(frame, a, b, false) : (a->x > b->x) - (a->x < b->x);
}

static inline int vertex_order_y(const Frame *frame, const Vertex *a, const Vertex *b)
{
    return (a->y | b->y) & 1 ? inexact_order(frame, a, b, true) : (a->y > b->y) - (a->y < b->y);
}

/* Negative when a is lower than b, or level with it and to its left. */
static inline int vertex_order(const Frame *frame, const Vertex *a, const Vertex *b)
{
    int order = vertex_order_y(frame, a, b);

    return order != 0 ? order : vertex_order_x(frame, a, b);
}

/* A vertex with a copy of its height, so that sorting seldom has to fetch the vertex. */
typedef struct {
    int64_t y;
    const Vertex *at;
} EventPoint;

static inline EventPoint event_point(const Vertex *vertex)
{
    return (EventPoint){vertex->y, vertex};
}

/* As vertex_order(). The copied heights decide, unless they are too close for their slack. */
static inline int event_point_order(const Frame *frame, EventPoint a, EventPoint b)
{
    if (__builtin_expect(abs64(a.y - b.y) > 2 * frame->slack, true))
        return a.y < b.y ? -1 : 1;
    return a.at == b.at ? 0 : vertex_order(frame, a.at, b.at);
}

/* The number of the last grid line at or before a coordinate. */
static inline int64_t line_before(const Frame *frame, int64_t steps)
{
    return (int64_t)((uint64_t)((UInt128)(uint64_t)steps * frame->per_unit.factor >> 64) >>
                     frame->per_unit.shift);
}

/* The number of the first grid line at or after a coordinate. */
static inline int64_t line_after(const Frame *frame, int64_t steps)
{
    return line_before(frame, steps + frame->unit - 1);
}

/* The lower left corner of the cell that holds a vertex. */
static inline Point point_of_vertex(const Frame *frame, const Vertex *vertex)
{
    return (Point){line_before(frame, vertex->x), line_before(frame, vertex->y)};
}

#endif
