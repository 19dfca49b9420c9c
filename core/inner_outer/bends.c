/*
 * On a rounded axis, a grid point is written as the nearest double. On a very fine grid, that can
 * carry a vertex across a long edge that passes within rounding error of it, and make the polygon
 * invalid. Snap rounding prevents this. Each vertex gets a box as large as the error, and each edge
 * that meets the box is bent through the vertex, which makes no crossing.
 *
 *               +---+
 *               | v |                         _.-v-._
 *     a---------+---+---------b     =>    a-''       ''-b
 *
 * An edge meets a box if it crosses one of the box's diagonals, so a plane sweep of the edges and
 * the diagonals finds every such pair.
 */
#include "inner_outer/bends.h"

#include "area/export.h"
#include "grid/doubles.h"

typedef struct {
    const Frame *frame;
    const Outline *outline;
    const Segment *segments; /* one for each half-edge, and then four half diagonals for each */
    const Vertex **reached;  /* for each half-edge, its last bend so far, or its low end */
    Segments bent;
    bool flipped; /* rounding would move some vertex onto an edge or across it */
} Bending;

/*
 * Half the side of a vertex's box on one axis. It is twice the rounding error, since the vertex and
 * an edge may move towards each other.
 */
static int64_t box_steps(const Frame *frame, const Axis *axis, int64_t base, int64_t high)
{
    double cells = axis_rounding(axis, base, base + line_after(frame, high) + FRAME_MARGIN);

    return 2 * (int64_t)ceil(fmin(cells, 0.125) * (double)frame->unit);
}

static Direction box_of(const Frame *frame)
{
    return (Direction){box_steps(frame, frame->x.axis, frame->base.i, frame->high.x),
                       box_steps(frame, frame->y.axis, frame->base.j, frame->high.y)};
}

/*
 * Whether an edge between grid points is long enough to meet the box of a grid point off its line.
 * Such a point spans a parallelogram of at least one cell with the edge, so only a long edge can
 * pass close to it. An edge along an axis stays on its grid line in doubles.
 */
static bool may_meet_a_box(const Frame *frame, Direction box, Direction edge)
{
    return edge.i != 0 && edge.j != 0 &&
           (Int128)box.i * abs64(edge.j) + (Int128)box.j * abs64(edge.i) >=
               (Int128)frame->unit * frame->unit;
}

bool rounding_may_matter(const Frame *frame)
{
    Direction span =
        direction_add(steps_between(&frame->low, &frame->high), (Direction){2, 2}, frame->unit);

    return !(frame->x.axis->exact && frame->y.axis->exact) &&
           may_meet_a_box(frame, box_of(frame), span);
}

/* Bends a half-edge through a vertex, and notes whether rounding would have changed their turn. */
static void bend(Job *job, Bending *bending, size_t half_edge, const Vertex *vertex)
{
    const Frame *frame = bending->frame;
    Edge edge = bending->outline->edges.at[half_edge].span;
    int turn = vertex_turn(frame, edge.low, edge.high, vertex);

    if (turn == 0)
        return;
    bending->flipped =
        bending->flipped || frame_written_turn(frame, point_of_vertex(frame, edge.low),
                                               point_of_vertex(frame, edge.high),
                                               point_of_vertex(frame, vertex)) != turn;
    segments_add(job, &bending->bent, frame, bending->reached[half_edge], vertex, 1);
    bending->reached[half_edge] = vertex;
    job_tick(job, 64);
}

/*
 * Acts where a half-edge meets a diagonal. Half-edges meet each other only at grid points, so any
 * other event has at most one of them.
 */
static void bend_at_event(Job *job, const SweepEvent *event, void *user)
{
    Bending *bending = user;
    size_t count = bending->outline->edges.count;
    size_t half_edge = count;
    const Vertex *vertex = NULL;

    for (size_t k = 0; k < event->in_count + event->out_count; k++) {
        const ActiveEdge *active =
            k < event->in_count ? &event->in[k] : event->out[k - event->in_count];
        size_t index = (size_t)(active->segment - bending->segments);

        if (index < count)
            half_edge = index;
        else
            vertex = half_edge_start(&bending->outline->edges.at[(index - count) / 4]);
    }
    if (half_edge < count && vertex)
        bend(job, bending, half_edge, vertex);
}

/* Adds the four segments from a vertex to the corners of its box. */
static void add_diagonals(Job *job, Segments *segments, const Frame *frame, const Vertex *centre,
                          Direction box)
{
    Vertex *corners = job_keep(job, 4 * sizeof *corners);

    for (int k = 0; k < 4; k++) {
        corners[k] = (Vertex){centre->x + (k % 2 ? box.i : -box.i),
                              centre->y + (k / 2 ? box.j : -box.j), NULL};
        segments_add(job, segments, frame, centre, &corners[k], 0);
    }
}

/* One round of snap rounding. False, with nothing changed, if the outline needs none. */
static bool bend_edges(Job *job, const Frame *frame, Outline *outline, Direction box)
{
    const HalfEdge *edges = outline->edges.at;
    size_t count = outline->edges.count;
    Bending bending = {.frame = frame, .outline = outline};
    Segments segments = {0};
    bool long_edges = false;

    for (size_t k = 0; k < count && !long_edges; k++) {
        long_edges =
            may_meet_a_box(frame, box, steps_between(edges[k].span.low, edges[k].span.high));
        job_tick(job, 1);
    }
    if (!long_edges)
        return false;
    bending.reached = job_alloc(job, count, sizeof *bending.reached);
    RESERVE(job, segments, 5 * count);
    for (size_t k = 0; k < count; k++) {
        segments_add_part(job, &segments, edges[k].span, edges[k].span, 0);
        bending.reached[k] = edges[k].span.low;
    }
    for (size_t k = 0; k < count; k++)
        add_diagonals(job, &segments, frame, half_edge_start(&edges[k]), box);
    bending.segments = segments.at;
    sweep_plane(job, frame, &segments, UP, bend_at_event, &bending);
    job_free(job, segments.at);
    for (size_t k = 0; bending.flipped && k < count; k++)
        segments_add(job, &bending.bent, frame, bending.reached[k], edges[k].span.high, 1);
    if (bending.flipped)
        outline_of_segments(job, frame, &bending.bent, FILL_EVEN_ODD, outline);
    job_free(job, bending.bent.at);
    job_free(job, bending.reached);
    return bending.flipped;
}

Direction rounding_clearance(const Frame *frame)
{
    Direction box = box_of(frame);

    return rounding_may_matter(frame) ? (Direction){max64(box.i, 2), max64(box.j, 2)}
                                      : (Direction){0, 0};
}

/* Bending shortens edges and makes no new vertex, so the rounds come to an end. */
bool outline_export_valid(Job *job, const Frame *frame, Outline *outline, dch_result *result)
{
    Direction box = rounding_clearance(frame);
    bool bent = false;

    while (box.i > 0 && bend_edges(job, frame, outline, box))
        bent = true;
    outline_export(job, frame, outline, result);
    job_free(job, outline->edges.at);
    return !bent;
}
