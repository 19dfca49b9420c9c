/*
 * The half-edges of an outline link up around each face. Where a hole touches another ring of the
 * face, one such cycle passes a point twice, which a valid polygon's ring may not do. So the loop
 * between the two visits becomes a ring of its own:
 *
 *   +-----x-----+
 *   |    / \    |     The cycle passes x twice. It gives
 *   |   +---+   |     a rectangle, and a triangular hole.
 *   +-----------+
 */
#include "area/export.h"

#include "base/result.h"
#include "base/sort.h"
#include "grid/doubles.h"

typedef struct {
    const Frame *frame;  /* of the outline */
    const Frame *target; /* of the grid */
    const Outline *outline;
    Points points;
    Loops loops;
} Rings;

static inline Point point_of(Job *job, const Rings *rings, const Vertex *vertex)
{
    Vertex placed = rings->frame == rings->target
                        ? *vertex
                        : doubles_to_frame(job, rings->frame, vertex, rings->target);

    return point_of_vertex(rings->target, &placed);
}

/* Adds a closed path as a ring. It is a hole if it turns clockwise at its lowest vertex. */
static void add_loop(Job *job, Rings *rings, const HalfEdge *const *edges, size_t count)
{
    Point *points = rings->points.at + rings->points.count;
    size_t lowest = 0;

    for (size_t k = 1; k < count; k++)
        lowest = edges[k]->node < edges[lowest]->node ? k : lowest;
    for (size_t k = 0; k < count; k++) {
        points[k < lowest ? k + count - lowest : k - lowest] =
            point_of(job, rings, half_edge_start(edges[k]));
        job_tick(job, 1);
    }

    bool hole = vertex_turn(rings->frame, half_edge_start(edges[(lowest > 0 ? lowest : count) - 1]),
                            half_edge_start(edges[lowest]), half_edge_end(edges[lowest])) < 0;

    PUSH(job, rings->loops, ((Loop){{rings->points.count, count, hole}, edges[0]->face, 0}));
    rings->points.count += count;
}

static void find_loops(Job *job, Rings *rings)
{
    const Outline *outline = rings->outline;
    size_t count = outline->edges.count;
    const HalfEdge **path = job_alloc(job, count, sizeof *path);

    /* For each node on the path, the position of the half-edge that leaves it, from 1; else 0. */
    size_t *left_at = job_zeroed(job, outline->nodes, sizeof *left_at);
    size_t length = 0;

    rings->points = (Points){job_alloc(job, count, sizeof(Point)), 0, count};
    for (RingTour tour = ring_tour(job, outline); ring_tour_next(&tour);) {
        const HalfEdge *half_edge = &outline->edges.at[tour.at];

        path[length++] = half_edge;
        left_at[half_edge->node] = length;

        size_t since = left_at[outline->edges.at[half_edge->next].node];

        if (since > 0)
            add_loop(job, rings, path + since - 1, length - since + 1);
        while (since > 0 && length >= since)
            left_at[path[--length]->node] = 0;
    }
}

/* Two rings share no edge, so their first two points tell them apart. */
static inline bool ring_before(const Point *a, const Point *b)
{
    return point_equal(a[0], b[0]) ? point_before(a[1], b[1]) : point_before(a[0], b[0]);
}

static inline bool loop_before(const void *first, const void *second, const void *points)
{
    const Loop *a = first;
    const Loop *b = second;
    const Point *at = points;

    if (a->shell != b->shell)
        return ring_before(at + a->shell, at + b->shell);
    return a->ring.hole != b->ring.hole ? b->ring.hole
                                        : ring_before(at + a->ring.first, at + b->ring.first);
}

void loops_export(Job *job, const Points *points, Loops *loops, Point base, dch_result *result)
{
    size_t written = 0;

    sort(job, loops->at, loops->count, (Ordering){sizeof(Loop), loop_before, points->at});
    result_make(job, result, points->count, loops->count);
    for (size_t k = 0; k < loops->count; k++) {
        dch_ring ring = loops->at[k].ring;
        const Point *from = points->at + ring.first;
        Point *to = result->points + written;

        result->rings[k] = (dch_ring){written, ring.count, ring.hole};
        for (size_t p = 0; p < ring.count; p++) {
            to[p] = point_step(from[p], (Direction){base.i, base.j}, 1);
            job_tick(job, 1);
        }
        written += ring.count;
    }
}

void outline_export_doubles(Job *job, const Frame *doubles, const Outline *outline,
                            const Frame *frame, dch_result *result)
{
    Rings rings = {.frame = doubles, .target = frame, .outline = outline};
    size_t *shells = job_alloc(job, outline->faces, sizeof *shells);

    result_check_size(job, (double)outline->edges.count);
    find_loops(job, &rings);
    for (size_t k = 0; k < rings.loops.count; k++) {
        if (!rings.loops.at[k].ring.hole)
            shells[rings.loops.at[k].face] = rings.loops.at[k].ring.first;
    }
    for (size_t k = 0; k < rings.loops.count; k++)
        rings.loops.at[k].shell = shells[rings.loops.at[k].face];
    loops_export(job, &rings.points, &rings.loops, frame->base, result);
}

void outline_export(Job *job, const Frame *frame, const Outline *outline, dch_result *result)
{
    outline_export_doubles(job, frame, outline, frame, result);
}
