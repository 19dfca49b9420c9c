#include "snap/snap.h"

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

/* The result may replace the area. */
static void outline_snap(Job *job, const Frame *frame, const Outline *area, Bias bias,
                         Outline *snapped)
{
    Segments walls = {0};
    Segments boundary = {0};

    RESERVE(job, walls, 2 * area->edges.count);
    if (bias == OUTWARD) {
        frame_check_lines(job, frame, (Direction){frame->unit - 1, frame->unit - 1});
        add_surround(job, &walls, frame);
        add_surround(job, &boundary, frame);
    }
    segments_add_outline(job, &walls, area, bias);
    add_slits(job, &walls, frame, area, bias);
    add_piece_hulls(job, &boundary, frame, &walls);
    job_free(job, walls.at);
    outline_of_segments(job, frame, &boundary, FILL_EVEN_ODD, snapped);
    job_free(job, boundary.at);
}

/* These two return false if they had to bend an edge. */
static bool export_outline(Job *job, const Frame *frame, Outline *outline, dch_result *result)
{
    bool bent = outline_fit_doubles(job, frame, outline);

    outline_export(job, frame, outline, result);
    return !bent;
}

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
    segments_add_ring(job, &ring, frame, corners.points, corners.point_count, 1);
    outline_of_segments(job, frame, &ring, FILL_EVEN_ODD, &outline);
    return export_outline(job, frame, &outline, result);
}

void outline_snap_and_export(Job *job, Frame frame, const Outline *area, Bias bias,
                             dch_result *result)
{
    Outline snapped = {0};

    for (size_t k = 0; k < area->edges.count; k++) {
        const Vertex *at = half_edge_start(&area->edges.at[k]);

        frame.low = (Vertex){min64(frame.low.x, at->x), min64(frame.low.y, at->y), NULL};
        frame.high = (Vertex){max64(frame.high.x, at->x), max64(frame.high.y, at->y), NULL};
        job_tick(job, 1);
    }
    outline_snap(job, &frame, area, bias, &snapped);
    export_outline(job, &frame, &snapped, result);
    job_free(job, snapped.edges.at);
}

static bool is_rounded(const dch_grid *grid)
{
    return !grid->x.exact || !grid->y.exact;
}

/*
 * Returns true if the shape is simple and the result is on its side, both in cells. Leaves the tree
 * of the shape's edges if the grid is rounded.
 */
static bool snap_in_cells(Job *job, const Snap *snap, const Shape *shape, BoxTree *edges)
{
    const Request *request = &snap->request;
    const Frame *frame = &shape->frame;
    bool rounded = is_rounded(request->grid);
    Outline outline = {0};
    Hull hull = {0};
    bool convex = snap->bias == INWARD && convex_hull(job, shape, &hull);

    if (rounded || !convex)
        shape_edge_tree(job, shape, edges);
    if (convex)
        return export_if_area(job, &hull, frame, request->result);

    bool simple = outline_by_tree(job, shape, edges, &outline);

    if (on_grid(job, frame, &outline))
        return export_outline(job, frame, &outline, request->result) && simple;
    if (snap->bias == INWARD && rounded && was_convex(job, request, shape)) {
        shape_hull(job, shape, &hull);
        export_if_area(job, &hull, frame, request->result);
        return false;
    }
    outline_snap(job, frame, &outline, snap->bias, &outline);
    simple &= export_outline(job, frame, &outline, request->result);
    job_free(job, outline.edges.at);
    return simple;
}

static void snap_shape(Job *job, void *argument)
{
    const Snap *snap = argument;
    const Request *request = &snap->request;
    BoxTree edges = {0};
    Shape shape;

    shape_load(job, &shape, request->grid, request->shape, (Framing){0});
    shape_check_polygonal(job, &shape);
    if (shape.count == 0)
        return;

    bool plain = snap_in_cells(job, snap, &shape, &edges);

    if (is_rounded(request->grid) &&
        !(plain && result_has_no_ties(job, &shape, &edges, request->result)))
        result_keep_side(job, request, &shape, snap->bias);
}

dch_status dch_inner(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap_shape, &(Snap){{grid, shape, result}, INWARD}.request);
}

dch_status dch_outer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap_shape, &(Snap){{grid, shape, result}, OUTWARD}.request);
}
