#include "grid/convexity.h"

#include "base/sort.h"
#include "grid/doubles.h"
#include "grid/predicates.h"

enum {
    VERTICES_PER_TICK = 512,
};

/*
 * Skips the vertices at which a ring plainly goes on as before: it is exact there, still rises or
 * still falls, and does not turn against `turn`. Returns the first other vertex, or `end`.
 */
static const Vertex *skip_plain(const Vertex *vertex, const Vertex *end, Heading heading, int turn)
{
    if (vertex[-1].source || vertex->source)
        return vertex;
    for (Direction in = steps_between(vertex - 1, vertex); vertex < end; vertex++) {
        Direction out = steps_between(vertex, vertex + 1);
        Int128 bend = turn > 0 ? cross(in, out) : cross(out, in);

        if (vertex[1].source || heading * out.j <= 0 || bend < 0)
            break;
        in = out;
    }
    return vertex;
}

/* A ring is convex if it always turns one way, and rises once and falls once. */
bool ring_is_convex(Job *job, const Frame *frame, const Path *ring, Convexity *convexity)
{
    const Vertex *end = &ring->at[ring->count - 1];
    bool rising = vertex_order(frame, end - 1, ring->at) < 0;
    int reversals = 0;
    Convexity found = {0};

    for (const Vertex *vertex = ring->at; vertex < end;) {
        int turn = vertex_turn(frame, (vertex == ring->at ? end : vertex) - 1, vertex, vertex + 1);

        if (rising != (vertex_order(frame, vertex, vertex + 1) < 0)) {
            *(rising ? &found.highest : &found.lowest) = (size_t)(vertex - ring->at);
            rising = !rising;
            reversals++;
        }
        if (turn * found.turn < 0 || reversals > 2)
            return false;
        found.turn |= turn;

        const Vertex *from = vertex++;

        if (found.turn != 0)
            vertex = skip_plain(vertex, vertex + min64(end - vertex, VERTICES_PER_TICK),
                                rising ? UP : DOWN, found.turn);
        job_tick(job, (size_t)(vertex - from));
    }
    *convexity = found;
    return true;
}

bool was_convex(Job *job, const Request *request, const Shape *shape)
{
    if (shape->count != 1 || shape->polygons != 1)
        return false;

    Convexity convexity;
    Doubles given;

    doubles_load(job, &given, request, false);
    return ring_is_convex(job, &given.shape.frame, given.shape.paths, &convexity);
}

bool is_convex_polygon(Job *job, const Request *request, const Shape *shape)
{
    Convexity convexity;

    return shape->count == 1 && shape->polygons == 1 &&
           (ring_is_convex(job, &shape->frame, shape->paths, &convexity) ||
            was_convex(job, request, shape));
}

/* The first and the last of some vertices, in the order of vertex_order(). */
typedef struct {
    const Vertex *low, *high;
} Ends;

static Ends ends_of(Job *job, const Frame *frame, const Vertex *vertices, size_t count)
{
    Ends ends = {vertices, vertices};

    for (const Vertex *vertex = vertices; vertex < vertices + count; vertex++) {
        ends.low = vertex_order(frame, vertex, ends.low) < 0 ? vertex : ends.low;
        ends.high = vertex_order(frame, vertex, ends.high) > 0 ? vertex : ends.high;
        job_tick(job, 2);
    }
    return ends;
}

static inline bool starts_before(const void *a, const void *b, const void *frame)
{
    return vertex_order(frame, ((const Ends *)a)->low, ((const Ends *)b)->low) < 0;
}

/* Whether all the vertices are on one line, and the paths together leave no gap along it. */
static bool is_straight(Job *job, const Shape *shape)
{
    const Frame *frame = &shape->frame;
    const Vertex *vertices = shape->paths->at;
    Ends line = ends_of(job, frame, vertices, shape->vertices);

    for (const Vertex *vertex = vertices; vertex < vertices + shape->vertices; vertex++) {
        if (vertex_turn(frame, line.low, line.high, vertex) != 0)
            return false;
        job_tick(job, 1);
    }

    Ends *spans = job_alloc(job, shape->count, sizeof *spans);
    const Vertex *reached = line.low;

    for (size_t k = 0; k < shape->count; k++)
        spans[k] = ends_of(job, frame, shape->paths[k].at, shape->paths[k].count);
    sort(job, spans, shape->count, (Ordering){sizeof *spans, starts_before, frame});
    for (size_t k = 0; k < shape->count && vertex_order(frame, spans[k].low, reached) <= 0; k++) {
        reached = vertex_order(frame, spans[k].high, reached) > 0 ? spans[k].high : reached;
        job_tick(job, 2);
    }
    job_free(job, spans);
    return vertex_order(frame, reached, line.high) == 0;
}

bool is_segment(Job *job, const Request *request, const Shape *shape)
{
    if (is_straight(job, shape))
        return true;

    Doubles given;

    doubles_load(job, &given, request, false);
    return is_straight(job, &given.shape);
}
