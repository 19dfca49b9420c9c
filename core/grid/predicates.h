/*
 * Exact predicates on vertices. The first stage is 128-bit arithmetic in fixed point, which settles
 * ties too when the vertices are exact. For the others it has an error bound, and then GMP.
 */
#ifndef DCH_GRID_PREDICATES_H
#define DCH_GRID_PREDICATES_H

#include "grid/frame.h"

/* The point (x / w, y / w) in steps, with w > 0; or the line of the points orthogonal to it. */
typedef struct {
    mpz_t x, y, w;
} Homogeneous;

/* These initialise their first argument. */
void homogeneous_of_vertex(Homogeneous *point, const Frame *frame, const Vertex *vertex);
void homogeneous_of_line(Homogeneous *line, const Frame *frame, const Vertex *from,
                         const Vertex *to);
void homogeneous_clear(Homogeneous *homogeneous);

/* The point on two lines that are not parallel, each through two vertices. */
const Vertex *vertex_of_crossing(Job *job, const Frame *frame, const Vertex *const ends[4]);

typedef struct {
    Vertex vertex;
    Source source;
} Crossing;

/* The same in the caller's memory, which must not move. */
const Vertex *vertex_of_crossing_in(Crossing *made, const Frame *frame,
                                    const Vertex *const ends[4]);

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

/* As vertex_order(). */
static inline int event_point_order(const Frame *frame, EventPoint a, EventPoint b)
{
    if (__builtin_expect(abs64(a.y - b.y) > 2 * frame->slack, true))
        return a.y < b.y ? -1 : 1;
    return a.at == b.at ? 0 : vertex_order(frame, a.at, b.at);
}

/* The grid lines at or before, and at or after, a coordinate. */
static inline int64_t line_before(const Frame *frame, int64_t steps)
{
    return (int64_t)((uint64_t)((UInt128)(uint64_t)steps * frame->per_unit.factor >> 64) >>
                     frame->per_unit.shift);
}

static inline int64_t line_after(const Frame *frame, int64_t steps)
{
    return line_before(frame, steps + frame->unit - 1);
}

/* The grid point at or before a vertex. */
static inline Point point_of_vertex(const Frame *frame, const Vertex *vertex)
{
    return (Point){line_before(frame, vertex->x), line_before(frame, vertex->y)};
}

#endif
