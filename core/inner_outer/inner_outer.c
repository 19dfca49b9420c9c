/*
 * dch_inner and dch_outer. A shape that is on the grid already needs no slits, and nor does a
 * convex shape in dch_inner.
 */
#include "inner_outer/inner_outer.h"

#include "base/result.h"
#include "grid/convexity.h"
#include "hull/hull.h"
#include "inner_outer/bends.h"
#include "inner_outer/own_outline.h"
#include "inner_outer/side.h"

static bool outline_is_on_grid(Job *job, const Frame *frame, const Outline *outline)
{
    for (size_t k = 0; k < outline->edges.count; k++) {
        const Vertex *vertex = half_edge_start(&outline->edges.at[k]);

        if (vertex->x % frame->unit != 0 || vertex->y % frame->unit != 0)
            return false;
        job_tick(job, 1);
    }
    return true;
}

/*
 * Makes a hull the result, unless it is only a point or a segment. Returns false if an edge had to
 * be bent.
 */
static bool export_if_area(Job *job, const Hull *hull, const Frame *frame, dch_result *result)
{
    const Points *left = &hull->left;
    const Points *right = &hull->right;
    Segments ring = {0};
    Outline outline = {0};
    dch_result corners = {0};

    if (left->count < 2 ||
        (left->count + right->count == 4 && point_equal(left->at[0], right->at[0]) &&
         point_equal(left->at[1], right->at[1])))
        return true;
    if (!rounding_may_matter(frame)) {
        hull_export(job, hull, frame->base, result);
        return true;
    }
    hull_export(job, hull, (Point){0, 0}, &corners);
    segments_add_points(job, &ring, frame, corners.points, corners.point_count, 1);
    outline_of_segments(job, frame, &ring, FILL_EVEN_ODD, &outline);
    return outline_export_valid(job, frame, &outline, result);
}

static bool is_rounded(const dch_grid *grid)
{
    return !grid->x.exact || !grid->y.exact;
}

/* Makes a first result. Returns true if that is known to be on its side of the input in cells. */
static bool snap_in_cells(Job *job, SidedCall *call, Boundary *boundary)
{
    const Request *request = &call->request;
    const Shape *shape = &call->shape;
    const Frame *frame = &shape->frame;
    bool rounded = is_rounded(request->grid);
    Outline outline = {0};
    Hull hull = {0};

    call->simple = call->bias == INWARD && convex_hull(job, shape, &hull);
    if (rounded || !call->simple)
        shape_edge_tree(job, shape, &call->edges);
    call->own_outline = call->simple;
    if (call->simple)
        return export_if_area(job, &hull, frame, request->result);
    call->simple = shape_is_simple(job, shape, &call->edges);
    outline_of_shape(job, shape, call->simple, CROSSINGS_TO_BUILD, &outline);
    call->own_outline = call->simple || (rounded && shape_is_own_outline(job, shape, &outline));
    if (!rounded)
        job_free(job, call->edges.nodes.at);
    if (outline_is_on_grid(job, frame, &outline))
        return outline_export_valid(job, frame, &outline, request->result);
    /* A shape that is convex in doubles gives its hull, even if it has slight dents in cells. */
    if (call->bias == INWARD && rounded && was_convex(job, request, shape)) {
        shape_hull(job, request, shape, &hull);
        export_if_area(job, &hull, frame, request->result);
        return false;
    }
    return outline_snap(job, *frame, &outline, call->bias, boundary, request->result);
}

static void snap_shape(Job *job, void *argument)
{
    SidedCall *call = argument;
    const Request *request = &call->request;
    Boundary boundary = {0};

    shape_load(job, &call->shape, request->grid, request->shape, (Framing){0});
    shape_check_polygonal(job, &call->shape);
    if (call->shape.count == 0)
        return;

    bool on_side = snap_in_cells(job, call, &boundary);

    if (is_rounded(request->grid))
        result_keep_side(job, call, &boundary, on_side);
}

dch_status dch_inner(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap_shape,
                          &(SidedCall){.request = {grid, shape, result}, .bias = INWARD}.request);
}

dch_status dch_outer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap_shape,
                          &(SidedCall){.request = {grid, shape, result}, .bias = OUTWARD}.request);
}
