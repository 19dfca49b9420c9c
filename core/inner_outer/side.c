/*
 * Checks that a result is on its side of the input in doubles, and mends it if it is not.
 *
 * Unless the ties settle the question (ties.c), an exact sweep over the doubles finds the excess:
 * the area on the wrong side. Each edge of the input that bounds some excess gets a margin, at
 * first about twice as wide as the tolerance, and the shape is snapped again. The grid points that
 * tied with the edge are now plainly on the wrong side of it, so the new result avoids them. The
 * rest of the boundary is as it was. The new result may have other ties, so this repeats in rounds.
 *
 * Most often the ties name the edges (blame.c), those are few, and one round is enough. That round
 * then snaps only an excerpt around them.
 */
#include "inner_outer/side.h"

#include "area/export.h"
#include "base/result.h"
#include "inner_outer/inner_outer.h"
#include "inner_outer/margins.h"
#include "inner_outer/splice.h"

enum {
    NARROW_ROUNDS = 4, /* after these, every edge gets a margin, and each round doubles its width */
    MOST_ROUNDS = 64,  /* by then the margins have long been as wide as they can be */
};

typedef struct {
    Job *job;
    const Request *request;
    const Frame *frame; /* of the input in cells */
    Bias bias;
    const Shape *doubles; /* the input in doubles */
    Outline area, excess; /* in the frame of the doubles; the area is found when first needed */
    Vertex *written;      /* the result's vertices in that frame, which the excess points to */
    Margins margins;      /* snap_until_on_side() adds the input's area to their segments */
} SideCheck;

/*
 * Finds the excess: the result less the input for dch_inner, and the reverse for dch_outer. The two
 * get opposite weights, so the excess is where the winding number is positive.
 */
static bool has_excess(SideCheck *check)
{
    Job *job = check->job;
    const Frame *frame = check->frame;
    const Frame *doubles = &check->doubles->frame;
    const dch_result *result = check->request->result;
    Segments segments = {0};

    if (!check->area.edges.at)
        outline_of_shape(job, check->doubles, shape_proves_simple(job, check->doubles),
                         CROSSINGS_TO_BUILD, &check->area);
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

static void free_excess(SideCheck *check)
{
    job_free(check->job, check->excess.edges.at);
    job_free(check->job, check->written);
    check->excess = (Outline){0};
    check->written = NULL;
}

/* A vertex of the doubles' frame, in the frame of the cells. */
static Vertex in_cells(const SideCheck *check, const Vertex *vertex)
{
    return doubles_to_frame(check->job, &check->doubles->frame, vertex, check->frame);
}

/* Whether each corner of the input's area has exactly the doubles of a grid point. */
static bool area_is_on_grid(const SideCheck *check)
{
    const Frame *frame = check->frame;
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

/*
 * Gives a margin to each edge of the input on which some half-edge of an outline lies, once. The
 * excess also has half-edges on the result's edges. Those are skipped: their vertices are outside
 * the input's array.
 */
static void add_edge_margins(SideCheck *check, const Outline *outline)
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
        margins_add_edge(&check->margins, in_cells(check, edge.low), in_cells(check, edge.high));
    }
    job_free(check->job, done);
}

/*
 * The first rounds change only edges that bound the excess, and later ones every edge. Where excess
 * has outlasted a round, its corners get margins too.
 */
static void add_round_of_margins(SideCheck *check, int round)
{
    margins_set_width(&check->margins, round < NARROW_ROUNDS ? 0 : 1 + round - NARROW_ROUNDS);
    add_edge_margins(check, round < NARROW_ROUNDS ? &check->excess : &check->area);
    for (size_t k = 0; round > 0 && k < check->excess.edges.count; k++)
        margins_add_vertex(&check->margins,
                           in_cells(check, half_edge_start(&check->excess.edges.at[k])));
}

/*
 * Tries the quick proof, which needs an input that is its own outline, and the result's boundary.
 */
static bool ties_prove_side(Job *job, SidedCall *call, Boundary *boundary, Ties *flipped)
{
    if (call->own_outline && boundary->rings.count == 0)
        boundary_of_result(job, &call->shape.frame, call->request.result, boundary);
    return call->own_outline && ties_keep_side(job, call, boundary, &boundary->strands, flipped);
}

/*
 * Applies the new margins to the area, and snaps it again. The changed area goes back into
 * check->margins, so later rounds build on it. Returns true if the ties prove that the new result
 * is on its side.
 */
static bool snap_with_margins(SideCheck *check, SidedCall *call)
{
    Job *job = check->job;
    Boundary boundary = {0};
    Outline area = {0};
    Ties flipped = {0};

    outline_of_segments(job, check->frame, &check->margins.segments, FILL_POSITIVE, &area);
    segments_add_outline(job, &check->margins.segments, &area, 1);

    bool kept =
        outline_snap(job, *check->frame, &area, check->bias, &boundary, check->request->result) &&
        ties_prove_side(job, call, &boundary, &flipped);

    boundary_free(job, &boundary);
    job_free(job, flipped.at);
    return kept;
}

/* The area of an excerpt with some margins. It leaves the segments of both as they were. */
static Outline area_with(SideCheck *check, const Segments *margins, const Segments *excerpt)
{
    Job *job = check->job;
    const Segments *parts[] = {margins, excerpt};
    Segments both = {0};
    Outline area = {0};

    RESERVE(job, both, margins->count + excerpt->count);
    for (size_t p = 0; p < 2; p++) {
        for (size_t k = 0; k < parts[p]->count; k++)
            segments_add_part(job, &both, parts[p]->at[k].span, parts[p]->at[k].support,
                              parts[p]->at[k].weight);
    }
    outline_of_segments(job, check->frame, &both, FILL_POSITIVE, &area);
    job_free(job, both.at);
    return area;
}

/*
 * Finds how the margins of the blamed edges change the boundary. Returns false if an excerpt would
 * not pay, or if the change leaves a flipped tie as it was.
 */
static bool find_mending(SideCheck *check, SidedCall *call, const Boundary *boundary,
                         ChangedEdges blamed, Ties flipped, Splice *splice)
{
    Job *job = check->job;
    Frame frame = *check->frame;
    Segments excerpt = {0};
    Boundary before = {0};
    Boundary after = {0};

    /* A slanted margin is up to four widths thick, and must stay within a cell of its edge. */
    if (max64(check->margins.width.i, check->margins.width.j) > frame.unit / 8)
        return false;

    size_t edges = segments_add_excerpt(job, &excerpt, &call->shape, call->bias, blamed);

    if (edges == 0) {
        job_free(job, excerpt.at);
        return false;
    }

    Outline plain = area_with(check, &(Segments){0}, &excerpt);
    Outline changed = area_with(check, &check->margins.segments, &excerpt);
    size_t changed_edges = edges + changed.edges.count - plain.edges.count;

    outline_snap_boundary(job, &frame, &plain, edges, call->bias, &before);
    outline_snap_boundary(job, &frame, &changed, changed_edges, call->bias, &after);

    bool found = splice_find(job, &frame, boundary, &before, &after, splice);

    for (size_t k = 0; found && k < flipped.count; k++) {
        found = splice->dropped[flipped.at[k].result];
        job_tick(job, 1);
    }
    boundary_free(job, &after);
    boundary_free(job, &before);
    job_free(job, excerpt.at);
    return found;
}

/*
 * Does what a first snap_with_margins() would, but only around the blamed edges. Returns true if
 * the ties prove that the new result is on its side. Only new edges can have new ties, or come too
 * near to other edges.
 */
static bool mend_locally(SideCheck *check, SidedCall *call, Boundary *boundary, ChangedEdges blamed,
                         Ties flipped)
{
    Job *job = check->job;
    bool was_clear = boundary->clear;
    Splice splice = {0};
    BoxTree changed = {0};

    /* The boundary holds all that is needed of the first result. */
    result_make(job, call->request.result, 0, 0);

    bool kept = find_mending(check, call, boundary, blamed, flipped, &splice);

    if (kept) {
        splice_apply(job, check->frame, &splice, boundary, &changed);
        kept =
            boundary_make_result(job, check->frame, boundary,
                                 was_clear ? &changed : &boundary->strands, call->request.result) &&
            (was_clear && boundary->clear ? ties_keep_side(job, call, boundary, &changed, &flipped)
                                          : ties_prove_side(job, call, boundary, &flipped));
    }
    job_free(job, changed.nodes.at);
    splice_free(job, &splice);
    return kept;
}

/*
 * Whether the result is on its side of the coordinates exactly as they were given. That is enough,
 * even if it has excess once they are moved to their grid lines.
 */
static bool passes_unmoved(const SideCheck *check)
{
    Doubles given;
    SideCheck unmoved = *check;

    doubles_load(check->job, &given, check->request, false);
    unmoved.doubles = &given.shape;
    unmoved.area = unmoved.excess = (Outline){0};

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

static void snap_until_on_side(SideCheck *check, SidedCall *call)
{
    Job *job = check->job;
    Outline area = {0};

    outline_of_shape(job, &call->shape, call->simple, CROSSINGS_TO_BUILD, &area);
    segments_add_outline(job, &check->margins.segments, &area, 1);
    job_free(job, area.edges.at);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        add_round_of_margins(check, round);
        free_excess(check);
        if (snap_with_margins(check, call) || !has_excess(check))
            return;
    }
    job_fail(job, DCH_OUT_OF_RANGE, "Use a larger size.",
             "doubles are too coarse to keep geom's side on this grid");
}

void result_keep_side(Job *job, SidedCall *call, Boundary *boundary, bool on_side_in_cells)
{
    Ties flipped = {0};

    if (on_side_in_cells && ties_prove_side(job, call, boundary, &flipped))
        return;

    ChangedEdges blamed = on_side_in_cells && call->own_outline
                              ? ties_blame(job, call, boundary, &flipped)
                              : (ChangedEdges){0};
    SideCheck check = {.job = job,
                       .request = &call->request,
                       .frame = &call->shape.frame,
                       .bias = call->bias,
                       .doubles = input_doubles(job, call),
                       .margins = {.job = job, .frame = &call->shape.frame, .bias = call->bias}};

    if (blamed.count > 0 && has_vertex_off_grid(job, &call->shape)) {
        /* The ties have named the edges that need a margin, which spares the sweep for excess. */
        margins_set_width(&check.margins, 0);
        for (size_t k = 0; k < blamed.count; k++)
            margins_add_edge(&check.margins, *blamed.at[k].low, *blamed.at[k].high);
        if (mend_locally(&check, call, boundary, blamed, flipped))
            return;
        boundary_free(job, boundary);
        snap_until_on_side(&check, call);
        return;
    }
    boundary_free(job, boundary);
    if (!has_excess(&check) || (call->doubles.moved && passes_unmoved(&check)))
        return;
    if (area_is_on_grid(&check)) {
        /* The input is its own best result. */
        outline_export_doubles(job, &check.doubles->frame, &check.area, check.frame,
                               call->request.result);
        return;
    }
    snap_until_on_side(&check, call);
}
