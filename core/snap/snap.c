#include "snap/snap.h"

#include "base/cause.h"
#include "base/result.h"
#include "hull/convex.h"
#include "hull/hull.h"

typedef struct {
    Request request;
    Bias bias;
} Snap;

static bool on_grid(Job *job, const Frame *frame, const Outline *outline)
{
    for (size_t k = 0; k < outline->edges.count; k++) {
        const Vertex *vertex = half_edge_start(&outline->edges.at[k]);

        if (vertex->x % frame->unit != 0 || vertex->y % frame->unit != 0)
            return false;
        job_tick(job, 1);
    }
    return true;
}

/* A box on the grid, with whole cells between it and the shape. */
static void add_surround(Job *job, Segments *segments, const Frame *frame)
{
    Point low = {line_before(frame, frame->low.x) - 2, line_before(frame, frame->low.y) - 2};
    Point high = {line_after(frame, frame->high.x) + 2, line_after(frame, frame->high.y) + 2};

    segments_add_ring(job, segments, frame, (Point[]){low, {high.i, low.j}, high, {low.i, high.j}},
                      4, 1);
}

static void snap_outline(Job *job, const Frame *frame, Outline *outline, Bias bias)
{
    Segments walls = {0};
    Segments boundary = {0};

    RESERVE(job, walls, 2 * outline->edges.count);
    if (bias == OUTWARD) {
        frame_check_lines(job, frame, (Direction){frame->unit - 1, frame->unit - 1});
        add_surround(job, &walls, frame);
        add_surround(job, &boundary, frame);
    }
    segments_add_outline(job, &walls, outline, bias);
    add_slits(job, &walls, frame, outline, bias);
    add_piece_hulls(job, &boundary, frame, &walls);
    job_free(job, walls.at);
    outline_of_segments(job, frame, &boundary, FILL_EVEN_ODD, outline);
    job_free(job, boundary.at);
}

static void export_outline(Job *job, const Frame *frame, Outline *outline, dch_result *result)
{
    if (rounding_may_matter(frame))
        outline_fit_doubles(job, frame, outline);
    outline_export(job, frame, outline, result);
}

static void export_if_area(Job *job, const Hull *hull, const Frame *frame, dch_result *result)
{
    const Points *left = &hull->left;
    const Points *right = &hull->right;
    Segments ring = {0};
    Outline outline = {0};
    dch_result corners = {0};

    if (left->count < 2 ||
        (left->count + right->count == 4 && point_equal(left->at[0], right->at[0]) &&
         point_equal(left->at[1], right->at[1])))
        return;
    if (!rounding_may_matter(frame)) {
        hull_export(job, hull, frame->base, result);
        return;
    }
    hull_export(job, hull, (Point){0, 0}, &corners);
    segments_add_ring(job, &ring, frame, corners.points, corners.point_count, 1);
    outline_of_segments(job, frame, &ring, FILL_EVEN_ODD, &outline);
    export_outline(job, frame, &outline, result);
}

static void snap(Job *job, void *argument)
{
    const Request *request = &((const Snap *)argument)->request;
    Bias bias = ((const Snap *)argument)->bias;
    bool rounded = !request->grid->x.exact || !request->grid->y.exact;
    Outline outline = {0};
    Hull hull = {0};
    Shape shape;

    shape_load(job, &shape, request->grid, request->shape, (Framing){0});
    if (shape.lines > 0)
        job_fail(job, DCH_INVALID, cause_hint(DCH_CAUSE_NOT_POLYGONAL),
                 "geom must be polygonal, but has points or lines");
    if (shape.count == 0)
        return;
    if (bias == INWARD && convex_hull(job, &shape, &hull)) {
        export_if_area(job, &hull, &shape.frame, request->result);
        return;
    }
    outline_of_shape(job, &shape, &outline);
    if (on_grid(job, &shape.frame, &outline)) {
        export_outline(job, &shape.frame, &outline, request->result);
    } else if (bias == INWARD && rounded && was_convex(job, request, &shape)) {
        shape_hull(job, &shape, &hull);
        export_if_area(job, &hull, &shape.frame, request->result);
    } else {
        snap_outline(job, &shape.frame, &outline, bias);
        export_outline(job, &shape.frame, &outline, request->result);
    }
}

dch_status dch_inner(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap, &(Snap){{grid, shape, result}, INWARD}.request);
}

dch_status dch_outer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap, &(Snap){{grid, shape, result}, OUTWARD}.request);
}
