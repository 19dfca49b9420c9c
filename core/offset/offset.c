/* dch_offset. Each face and each stretch of a line is offset alone, and then they are united. */
#include "offset/offset.h"

#include "area/overlaps.h"
#include "area/simple.h"
#include "area/union.h"
#include "base/cause.h"
#include "base/result.h"
#include "base/sort.h"
#include "disk/disk.h"
#include "inner_outer/inner_outer.h"
#include "offset/buried.h"
#include "offset/curve.h"
#include "offset/foresight.h"

enum {
    STRETCH = 512, /* edges of a line offset at once, since a line may retrace itself without end */
    FEW_HOLES = 4, /* rings of a face, beyond which growing holes are united first */
    FEW_CROSSINGS = 1 << 17, /* that any shape's curves may have, however few its vertices */
    FEW_UNTESTED = 16,       /* parts that are offset before any is tested for being buried */
};

/* With a larger Pen.sine, a disk has so few tangents that it is quicker drawn than tested. */
#define FINE_SINE 0.25

typedef struct {
    Request request;
    double radius;
    bool in_faces; /* set while add_faces() is at work */
    bool by_edges; /* use add_edges() instead */
} OffsetRequest;

typedef struct {
    Job *job;
    const Shape *shape;
    Pen pen;
    Bias bias;
    Corners corners;
    Curves curves;
    Outline part; /* the offset of the latest face or stretch, which is not yet in the union */
    Union parts;
    Underlays whole; /* the underlay of the shape, once it is needed */
    bool left_out;   /* some part was buried */
} Offset;

/* A ring of an outline, known by one of its half-edges. */
typedef struct {
    int64_t face;
    size_t first;
} Cycle;

/*
 * Moves the previous part into the union, and fills the curves to make the next. A shape of one
 * part thus needs no union.
 */
static void finish_part(Offset *offset)
{
    union_add(offset->job, &offset->parts, &offset->part);
    curves_fill(offset->job, &offset->pen, &offset->curves, &offset->part);
}

/* Whether the ring in hand, of a shape that grows, is in a crowd that hides it. */
static bool part_is_hidden(Offset *offset, bool has_area)
{
    if (offset->parts.parts.count < FEW_UNTESTED || offset->pen.sine > FINE_SINE)
        return false;
    if (offset->whole.count == 0)
        PUSH(offset->job, offset->whole,
             underlay_of_shape(offset->job, &offset->pen, offset->shape));

    bool buried = ring_is_buried(offset->whole.at, &offset->pen, &offset->corners, has_area);

    offset->left_out |= buried;
    return buried;
}

/*
 * Lists the corners of a ring, with the area that grows on their left. Under a negative radius that
 * is the complement, so the ring is reversed.
 */
static void read_cycle(Offset *offset, const Outline *area, size_t first)
{
    const HalfEdge *edges = area->edges.at;
    Corners *corners = &offset->corners;
    size_t k = first;

    corners->count = 0;
    do {
        const HalfEdge *in = &edges[k];
        const HalfEdge *out = &edges[k = in->next];
        int turn = support_turn(offset->pen.frame, half_edge_line(in), half_edge_line(out));
        Corner corner = offset->bias == OUTWARD
                            ? corner_of(&offset->pen, half_edge_end(in), half_edge_end(out),
                                        half_edge_line(out))
                            : corner_of(&offset->pen, half_edge_end(in), half_edge_start(in),
                                        edge_reverse(half_edge_line(in)));

        corner.convex = offset->bias * turn <= 0;
        PUSH(offset->job, *corners, corner);
        job_tick(offset->job, 4);
    } while (k != first);
    for (size_t a = 0, b = corners->count - 1; offset->bias == INWARD && a < b; a++, b--) {
        Corner swapped = corners->at[a];

        corners->at[a] = corners->at[b];
        corners->at[b] = swapped;
    }
}

static void add_cycle(Offset *offset, const Outline *area, const Cycle *cycle, Curves *curves,
                      Enclosure enclosure, int weight)
{
    read_cycle(offset, area, cycle->first);
    curves_add_offset(offset->job, curves, &offset->pen, &offset->corners, enclosure, weight);
}

/*
 * Under a negative radius the holes grow, and many may overlap. Uniting them first spares the
 * face's sweep the crossings that other holes hide.
 */
static void add_united_holes(Offset *offset, const Outline *area, const Cycle *hole,
                             const Cycle *end)
{
    Job *job = offset->job;
    Curves curve = {0};
    Outline outline = {0};
    Union holes = {0};

    for (; hole < end; hole++) {
        add_cycle(offset, area, hole, &curve, AROUND_AREA, 1);
        curves_fill(job, &offset->pen, &curve, &outline);
        union_add(job, &holes, &outline);
    }
    outline_of_union(job, offset->pen.frame, &holes, CROSSINGS_TO_COUNT, &outline);
    segments_add_outline(job, &offset->curves.segments, &outline, -1);
    job_free(job, outline.edges.at);
    curves_free(job, &curve);
}

/* Offsets one face, whose holes follow its shell. A shell that shrinks to nothing ends the work. */
static void add_face(Offset *offset, const Outline *area, const Cycle *shell, const Cycle *end)
{
    bool grows = offset->bias == OUTWARD;

    read_cycle(offset, area, shell->first);
    if (grows && part_is_hidden(offset, true))
        return;
    curves_add_offset(offset->job, &offset->curves, &offset->pen, &offset->corners,
                      grows ? AROUND_AREA : AROUND_HOLE, -offset->bias);
    if (offset->curves.segments.count == 0)
        return;
    if (!grows && end - shell > FEW_HOLES) {
        add_united_holes(offset, area, shell + 1, end);
    } else {
        for (const Cycle *hole = shell + 1; hole < end; hole++)
            add_cycle(offset, area, hole, &offset->curves, grows ? AROUND_HOLE : AROUND_AREA,
                      -offset->bias);
    }
    finish_part(offset);
}

/* An outline has the shell of each face before its holes. */
static void add_faces(Offset *offset, const Outline *area)
{
    ARRAY(Cycle) cycles = {0};

    for (RingTour tour = ring_tour(offset->job, area); ring_tour_next(&tour);) {
        if (tour.ends)
            PUSH(offset->job, cycles,
                 ((Cycle){(int64_t)area->edges.at[tour.first].face, tour.first}));
    }
    SORT_BY(offset->job, cycles, face);
    for (size_t shell = 0, end = 0; shell < cycles.count; shell = end) {
        while (end < cycles.count && cycles.at[end].face == cycles.at[shell].face)
            end++;
        add_face(offset, area, &cycles.at[shell], &cycles.at[end]);
    }
}

/*
 * Offsets each edge of an area alone, so that the union's halves hide crossings early. That is
 * slow, but it serves where detours do not: among long spikes, whose sides all show at the tips and
 * all cross at the roots.
 */
static void add_edges(Offset *offset, const Outline *area)
{
    Job *job = offset->job;
    const Pen *pen = &offset->pen;

    for (const HalfEdge *edge = area->edges.at; edge < area->edges.at + area->edges.count; edge++) {
        Edge span = edge->span;

        offset->corners.count = 0;
        PUSH(job, offset->corners, corner_of(pen, span.low, span.high, edge->support));
        PUSH(job, offset->corners,
             corner_of(pen, span.high, span.low, edge_reverse(edge->support)));
        curves_add_offset(job, &offset->curves, pen, &offset->corners, AROUND_AREA, 1);
        finish_part(offset);
    }
    union_add(job, &offset->parts, &offset->part);
    outline_of_union(job, pen->frame, &offset->parts, CROSSINGS_TO_COUNT, &offset->part);
    segments_add_outline(job, &offset->curves.segments, area, 1);
    segments_add_outline(job, &offset->curves.segments, &offset->part, -offset->bias);
    curves_fill(job, pen, &offset->curves, &offset->part);
}

/* Offsets some edges of a line, as a ring that goes there and back. A point has one corner. */
static void add_stretch(Offset *offset, const Vertex *at, size_t edges)
{
    const Frame *frame = offset->pen.frame;
    Corners *corners = &offset->corners;

    corners->count = 0;
    if (vertex_order(frame, at, at + 1) == 0) {
        PUSH(offset->job, *corners, ((Corner){.at = at}));
        edges = 0;
    }
    for (size_t k = 0; k < 2 * edges; k++) {
        const Vertex *from = k < edges ? at + k : at + 2 * edges - k;
        const Vertex *to = k < edges ? from + 1 : from - 1;
        Corner corner = corner_of(&offset->pen, from, to, (Edge){from, to});

        corner.convex = k == 0 || vertex_turn(frame, LAST(*corners).at, from, to) >= 0;
        PUSH(offset->job, *corners, corner);
        job_tick(offset->job, 4);
    }
    if (part_is_hidden(offset, false))
        return;
    curves_add_offset(offset->job, &offset->curves, &offset->pen, corners, AROUND_AREA, 1);
    finish_part(offset);
}

/*
 * Offsets the points and lines. A polygon's rings count as lines too if they may have spikes, which
 * belong to the buffer but are not in the outline of the area.
 */
static void add_lines(Offset *offset, const Shape *shape)
{
    for (Path *first = shape->paths; first < shape->paths + shape->count;) {
        const Path *end = shape_part_end(shape, first);
        Shape part = {shape->frame, first, (size_t)(end - first), 0, 1, 0};

        for (const Path *path = first; path < end; path++)
            part.vertices += path->count;

        bool spikes = !first->polygon || edges_may_overlap(offset->job, &part);

        for (; first < end; first++) {
            for (size_t k = 0; (spikes || first->count == 2) && k + 1 < first->count; k += STRETCH)
                add_stretch(offset, first->at + k,
                            (size_t)min64(STRETCH, (int64_t)(first->count - 1 - k)));
        }
    }
}

/*
 * How often the curves of a face may cross before add_edges() takes over. That may snap
 * differently, so this must stay above the number for which release 0.2.0 filled whole curves. It
 * is twice that.
 */
static int64_t patience_for_faces(const Shape *shape, const Radius *radius)
{
    const Frame *frame = &shape->frame;
    int64_t rows = line_before(frame, frame->high.y - frame->low.y) + 2 * (int64_t)radius->cells.y;
    int64_t released = FEW_CROSSINGS + CROSSINGS_PER_EDGE * (int64_t)shape->vertices + 2 * rows;

    return min64(2 * released, CROSSINGS_TO_COUNT);
}

static void find_offset(Job *job, void *argument)
{
    OffsetRequest *given = argument;
    const Request *request = &given->request;
    Radius radius = radius_read(job, request->grid, given->radius, false);
    Shape shape;
    Offset offset = {.job = job, .shape = &shape, .bias = given->radius > 0 ? OUTWARD : INWARD};
    Outline area = {0};

    shape_load(job, &shape, request->grid, request->shape,
               (Framing){.room = {radius.cells.x + 2, radius.cells.y + 2}});
    if (offset.bias == INWARD)
        shape_check_polygonal(job, &shape);
    if (shape.count == 0)
        return;
    if (offset.bias == OUTWARD)
        disk_check_size(job, radius.cells, given->radius);
    offset.pen = pen_of(&shape.frame, &radius);

    bool simple = shape_proves_simple(job, &shape);

    outline_of_shape(job, &shape, simple, CROSSINGS_TO_BUILD, &area);
    offset_foresee_size(job, &offset.pen, &shape, &area, offset.bias);
    if (given->by_edges) {
        add_edges(&offset, &area);
    } else {
        given->in_faces = true;
        offset.curves.patience = patience_for_faces(&shape, &radius);
        add_faces(&offset, &area);
        offset.curves.patience = 0;
        given->in_faces = false;
    }
    job_free(job, area.edges.at);
    if (offset.bias == OUTWARD && !simple)
        add_lines(&offset, &shape);
    job_free(job, offset.corners.at);
    curves_free(job, &offset.curves);
    if (offset.parts.parts.count > 0) {
        union_add(job, &offset.parts, &offset.part);
        outline_of_union(job, &shape.frame, &offset.parts, CROSSINGS_TO_COUNT, &offset.part);
    }
    if (offset.left_out)
        drop_false_rings(job, &offset.pen, &offset.whole, &offset.part);
    if (offset.part.edges.count > 0)
        outline_snap(job, shape.frame, &offset.part, offset.bias, &(Boundary){0}, request->result);
}

dch_status dch_offset(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                      double radius, dch_result *result)
{
    if (radius == 0)
        return dch_outer(context, grid, shape, result);

    OffsetRequest given = {.request = {grid, shape, result}, .radius = radius};
    dch_status status = request_answer(context, find_offset, &given.request);

    given.by_edges = status == DCH_TOO_LARGE && given.in_faces &&
                     context->hint == cause_hint(DCH_CAUSE_CROSSINGS);
    return given.by_edges ? request_answer(context, find_offset, &given.request) : status;
}
