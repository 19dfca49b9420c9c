/*
 * Holds a result to its side of the input in doubles. Unless ties.c has named the edges to blame,
 * an exact sweep finds the excess, which is the area on the wrong side. Each edge of the input that
 * bounds some is given a margin a little wider than the tolerance, and the shape is snapped again.
 * Grid points that tie with the edge are then plainly on the wrong side of it, and the rest of the
 * boundary is as it was.
 */
#include "inner_outer/inner_outer.h"

enum {
    NARROW_ROUNDS = 4, /* after these every edge has a margin, and the margins widen */
    MOST_ROUNDS = 64,
};

typedef struct {
    Job *job;
    const Request *request;
    const Shape *shape;
    Bias bias;
    const Shape *doubles;
    Outline area, excess; /* in the doubles' frame */
    Vertex *written;      /* the result's vertices there */
    Segments margins;     /* in the shape's */
    Direction width;      /* even, in steps */
} Check;

static bool has_excess(Check *check)
{
    if (!check->area.edges.at)
        outline_of_shape(check->job, check->doubles,
                         shape_proves_simple(check->job, check->doubles), CROSSINGS_TO_BUILD,
                         &check->area);

    Job *job = check->job;
    const Frame *frame = &check->shape->frame;
    const Frame *doubles = &check->doubles->frame;
    const dch_result *result = check->request->result;
    Segments segments = {0};

    check->written = job_alloc(job, result->point_count, sizeof *check->written);
    RESERVE(job, segments, check->area.edges.count + result->point_count);
    segments_add_outline(job, &segments, &check->area, -check->bias);
    for (size_t r = 0; r < result->ring_count; r++) {
        dch_ring ring = result->rings[r];
        Vertex *at = check->written + ring.first;

        for (size_t k = 0; k < ring.count; k++)
            at[k] = frame_place_pair(
                job, doubles, frame_written(frame, result_point(frame, result, ring.first + k)));
        segments_add_ring(job, &segments, doubles, at, ring.count, check->bias);
    }
    outline_of_segments(job, doubles, &segments, FILL_POSITIVE, &check->excess);
    job_free(job, segments.at);
    return check->excess.edges.count > 0;
}

static void free_excess(Check *check)
{
    job_free(check->job, check->excess.edges.at);
    job_free(check->job, check->written);
    check->excess = (Outline){0};
    check->written = NULL;
}

static Vertex in_cells(const Check *check, const Vertex *vertex)
{
    return doubles_to_frame(check->job, &check->doubles->frame, vertex, &check->shape->frame);
}

/* Whether each corner of the input's area is the very doubles of a grid point. */
static bool area_is_on_grid(const Check *check)
{
    const Frame *frame = &check->shape->frame;
    const Frame *doubles = &check->doubles->frame;

    for (size_t k = 0; k < check->area.edges.count; k++) {
        const Vertex *corner = half_edge_start(&check->area.edges.at[k]);
        Vertex vertex = in_cells(check, corner);
        Vertex written = frame_place_pair(check->job, doubles,
                                          frame_written(frame, point_of_vertex(frame, &vertex)));

        if (vertex_order(doubles, corner, &written) != 0)
            return false;
    }
    return true;
}

static void add_margin(Check *check, const Vertex *corners, size_t count, int turn)
{
    Vertex *ring =
        memcpy(job_keep(check->job, count * sizeof *ring), corners, count * sizeof *ring);

    segments_add_ring(check->job, &check->margins, &check->shape->frame, ring, count,
                      -check->bias * turn);
}

static void add_vertex_margin(Check *check, Vertex at)
{
    Vertex low = {(at.x & ~1) - check->width.i, (at.y & ~1) - check->width.j, NULL};
    Vertex high = {low.x + 2 * check->width.i, low.y + 2 * check->width.j, NULL};

    add_margin(check, (Vertex[]){low, {high.x, low.y, NULL}, high, {low.x, high.y, NULL}}, 4, 1);
}

/* An even coordinate so much further on, unless it is on a grid line and so cannot be in doubt. */
static int64_t widened(const Frame *frame, int64_t steps, int64_t by)
{
    return steps % frame->unit == 0 ? steps : (steps & ~1) + by;
}

/* The width along one axis of a margin around a slanted edge, at most the edge's own. */
static int64_t slanted_width(int64_t length, int64_t width, int64_t other_length,
                             int64_t other_width)
{
    Int128 wide = 2 * (width + (Int128)other_width * length / other_length);

    return wide < length ? (int64_t)wide : length;
}

/* Half a cell along an edge from a grid point, within which no other can tie with the edge. */
static Direction taper(const Frame *frame, Vertex end, Direction length)
{
    int64_t longer = max64(length.i, length.j);
    Int128 steps = end.x % frame->unit || end.y % frame->unit ? 0 : min64(frame->unit, longer / 2);

    return (Direction){2 * (int64_t)(steps * length.i / longer / 4),
                       2 * (int64_t)(steps * length.j / longer / 4)};
}

/*
 * A hexagon: the margin around an edge, cut to its box so that it passes no grid line at an end,
 * and drawn to a point at an end that is a grid point, which can then stay a vertex.
 */
static void add_edge_margin(Check *check, Vertex from, Vertex to)
{
    const Frame *frame = &check->shape->frame;
    Direction width = check->width;
    Direction signs = {to.x < from.x ? -1 : 1, to.y < from.y ? -1 : 1};
    Vertex a = {widened(frame, from.x, -signs.i * width.i),
                widened(frame, from.y, -signs.j * width.j), NULL};
    Vertex b = {widened(frame, to.x, signs.i * width.i), widened(frame, to.y, signs.j * width.j),
                NULL};
    Direction length = {abs64(b.x - a.x), abs64(b.y - a.y)};

    if (length.i == 0 || length.j == 0)
        return;

    Direction at_a = taper(frame, a, length);
    Direction at_b = taper(frame, b, length);
    Direction rest = direction_add(direction_add(length, at_a, -1), at_b, -1);
    Direction wide = {slanted_width(rest.i, width.i, rest.j, width.j),
                      slanted_width(rest.j, width.j, rest.i, width.i)};

    add_margin(check,
               (Vertex[]){a,
                          {a.x + signs.i * (at_a.i + wide.i), a.y + signs.j * at_a.j, NULL},
                          {b.x - signs.i * at_b.i, b.y - signs.j * (at_b.j + wide.j), NULL},
                          b,
                          {b.x - signs.i * (at_b.i + wide.i), b.y - signs.j * at_b.j, NULL},
                          {a.x + signs.i * at_a.i, a.y + signs.j * (at_a.j + wide.j), NULL}},
               6, (int)(signs.i * signs.j));
}

/* Gives each edge of the input that supports a half-edge of an outline a margin, once. */
static void add_edge_margins(Check *check, const Outline *outline)
{
    const Shape *given = check->doubles;
    const Vertex **done = job_zeroed(check->job, given->vertices, sizeof *done);

    for (size_t k = 0; k < outline->edges.count; k++) {
        Edge edge = outline->edges.at[k].support;
        size_t index = ((uintptr_t)edge.low - (uintptr_t)given->paths->at) / sizeof(Vertex);

        job_tick(check->job, 1);
        if (index >= given->vertices || done[index] == edge.high)
            continue;
        done[index] = edge.high;
        add_edge_margin(check, in_cells(check, edge.low), in_cells(check, edge.high));
    }
    job_free(check->job, done);
}

/* A margin of one cell at most keeps the work within the frame. */
static void set_width(Check *check, int doublings)
{
    const Frame *frame = &check->shape->frame;
    Direction least =
        direction_add((Direction){frame->slack, frame->slack}, frame_tolerance(frame), 1);
    double most = (double)frame->unit / 2;

    check->width = (Direction){2 * (int64_t)fmin(ldexp((double)least.i, doublings), most),
                               2 * (int64_t)fmin(ldexp((double)least.j, doublings), most)};
}

static void add_margins(Check *check, int round)
{
    set_width(check, round < NARROW_ROUNDS ? 0 : 1 + round - NARROW_ROUNDS);
    add_edge_margins(check, round < NARROW_ROUNDS ? &check->excess : &check->area);
    for (size_t k = 0; round > 0 && k < check->excess.edges.count; k++)
        add_vertex_margin(check, in_cells(check, half_edge_start(&check->excess.edges.at[k])));
}

/* The margins of a round join the area, or leave it, for good. True if no ties break the side. */
static bool snap_with_margins(Check *check, Snap *snap)
{
    Job *job = check->job;
    const Frame *frame = &check->shape->frame;
    Boundary boundary = {0};
    Outline area = {0};

    outline_of_segments(job, frame, &check->margins, FILL_POSITIVE, &area);
    segments_add_outline(job, &check->margins, &area, 1);

    bool kept = outline_snap(job, *frame, &area, check->bias, &boundary, check->request->result) &&
                snap->simple && ties_keep_side(job, snap, &boundary);

    boundary_free(job, &boundary);
    return kept;
}

/* The coordinates as they were given may pass where the moved ones do not. */
static bool passes_unmoved(const Check *check)
{
    Doubles given;
    Check unmoved = {check->job, check->request, check->shape, check->bias,
                     .doubles = &given.shape};

    doubles_load(check->job, &given, check->request, false);

    bool passes = !has_excess(&unmoved);

    free_excess(&unmoved);
    job_free(check->job, unmoved.area.edges.at);
    return passes;
}

static bool has_vertex_off_grid(Job *job, const Shape *shape)
{
    for (const Vertex *at = shape->paths->at; at < shape->paths->at + shape->vertices; at++) {
        if (at->x % shape->frame.unit != 0 || at->y % shape->frame.unit != 0)
            return true;
        job_tick(job, 1);
    }
    return false;
}

/* False if the result is right as it is, or is now the input itself. */
static bool needs_margins(Check *check, const Snap *snap)
{
    if (!has_excess(check) || (snap->doubles.moved && passes_unmoved(check)))
        return false;
    if (!area_is_on_grid(check))
        return true;
    outline_export_doubles(check->job, &check->doubles->frame, &check->area, &check->shape->frame,
                           check->request->result);
    return false;
}

void result_keep_side(Job *job, Snap *snap)
{
    const Shape *shape = &snap->shape;
    Check check = {job, &snap->request, shape, snap->bias, .doubles = snap_doubles(job, snap)};
    Outline area = {0};

    if (snap->culprits.count > 0 && has_vertex_off_grid(job, shape)) {
        set_width(&check, 0);
        for (size_t k = 0; k < snap->culprits.count; k++)
            add_edge_margin(&check, *snap->culprits.at[k].low, *snap->culprits.at[k].high);
    } else if (!needs_margins(&check, snap)) {
        return;
    }
    outline_of_shape(job, shape, snap->simple, CROSSINGS_TO_BUILD, &area);
    segments_add_outline(job, &check.margins, &area, 1);
    job_free(job, area.edges.at);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        add_margins(&check, round);
        free_excess(&check);
        if (snap_with_margins(&check, snap) || !has_excess(&check))
            return;
    }
    job_fail(job, DCH_OUT_OF_RANGE, "Use a larger size.",
             "doubles are too coarse to keep geom's side on this grid");
}
