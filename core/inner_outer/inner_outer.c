#include "inner_outer/inner_outer.h"

#include "base/result.h"
#include "hull/hull.h"
#include "stair/sides.h"

enum {
    FEW_EDGES = 512,
};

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

    segments_add_points(job, segments, frame,
                        (Point[]){low, {high.i, low.j}, high, {low.i, high.j}}, 4, 1);
}

/* These return false if they had to bend an edge. */
static bool export_outline(Job *job, const Frame *frame, Outline *outline, dch_result *result)
{
    bool bent = outline_fit_doubles(job, frame, outline);

    outline_export(job, frame, outline, result);
    job_free(job, outline->edges.at);
    return !bent;
}

/* Frees the boundary if it needs a sweep. */
static bool export_boundary(Job *job, const Frame *frame, Boundary *boundary, dch_result *result)
{
    Segments segments = {0};
    Outline outline = {0};

    if (boundary_export(job, frame, boundary, rounding_clearance(frame), result))
        return true;
    RESERVE(job, segments, boundary->points.count);
    for (size_t r = 0; r < boundary->rings.count; r++)
        segments_add_points(job, &segments, frame,
                            boundary->points.at + boundary->rings.at[r].first,
                            boundary->rings.at[r].count - 1, 1);
    boundary_free(job, boundary);
    outline_of_segments(job, frame, &segments, FILL_EVEN_ODD, &outline);
    job_free(job, segments.at);
    return export_outline(job, frame, &outline, result);
}

/* Frees the area. Slits are clipped first only in a crowd, since otherwise they seldom cross. */
static void sweep_pieces(Job *job, const Frame *frame, Outline *area, const Slits *slits,
                         Chains *chains)
{
    int64_t cells = line_before(frame, frame->high.x - frame->low.x + frame->high.y - frame->low.y);
    bool crowded = (int64_t)area->edges.count > min64(FEW_EDGES, cells);
    Segments walls = {0};

    RESERVE(job, walls, 2 * area->edges.count + 4);
    RESERVE(job, chains->firsts, area->edges.count);
    RESERVE(job, chains->ends, 2 * area->edges.count);
    chains->surrounded = chains->bias == OUTWARD;
    if (chains->surrounded)
        add_surround(job, &walls, frame);
    segments_add_outline(job, &walls, area, chains->bias);
    segments_add_slits(job, &walls, frame, area, slits);
    job_free(job, area->edges.at);
    if (crowded)
        segments_clip_downward_rays(job, frame, &walls);
    add_piece_hulls(job, chains, frame, &walls);
    job_free(job, walls.at);
}

static void find_boundary(Job *job, const Frame *frame, Outline *area, Bias bias,
                          Boundary *boundary)
{
    Slits *slits = slits_find(job, frame, area, bias);
    Chains chains = {.bias = bias};

    if (bias == OUTWARD)
        frame_check_lines(job, frame, (Direction){frame->unit - 1, frame->unit - 1});
    RESERVE(job, chains.points, 5 * area->edges.count);
    if (slits_are_free(job, frame, area, slits)) {
        add_wall_hulls(job, &chains, frame, area, slits);
        job_free(job, area->edges.at);
    } else {
        sweep_pieces(job, frame, area, slits, &chains);
    }
    job_free(job, slits);
    boundary_of_chains(job, frame, &chains, boundary);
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
    segments_add_points(job, &ring, frame, corners.points, corners.point_count, 1);
    outline_of_segments(job, frame, &ring, FILL_EVEN_ODD, &outline);
    return export_outline(job, frame, &outline, result);
}

bool outline_snap(Job *job, Frame frame, Outline *area, Bias bias, Boundary *boundary,
                  dch_result *result)
{
    for (size_t k = 0; k < area->edges.count; k++) {
        const Vertex *at = half_edge_start(&area->edges.at[k]);

        frame.low = (Vertex){min64(frame.low.x, at->x), min64(frame.low.y, at->y), NULL};
        frame.high = (Vertex){max64(frame.high.x, at->x), max64(frame.high.y, at->y), NULL};
        job_tick(job, 1);
    }
    find_boundary(job, &frame, area, bias, boundary);
    return export_boundary(job, &frame, boundary, result);
}

static bool is_rounded(const dch_grid *grid)
{
    return !grid->x.exact || !grid->y.exact;
}

/* Returns true if the result is on its side in cells. */
static bool snap_in_cells(Job *job, Snap *snap, Boundary *boundary)
{
    const Request *request = &snap->request;
    const Shape *shape = &snap->shape;
    const Frame *frame = &shape->frame;
    bool rounded = is_rounded(request->grid);
    Outline outline = {0};
    Hull hull = {0};

    snap->simple = snap->bias == INWARD && convex_hull(job, shape, &hull);
    if (rounded || !snap->simple)
        shape_edge_tree(job, shape, &snap->edges);
    if (snap->simple)
        return export_if_area(job, &hull, frame, request->result);
    snap->simple = shape_is_simple(job, shape, &snap->edges);
    outline_of_shape(job, shape, snap->simple, CROSSINGS_TO_BUILD, &outline);
    if (!rounded)
        job_free(job, snap->edges.nodes.at);
    if (on_grid(job, frame, &outline))
        return export_outline(job, frame, &outline, request->result);
    if (snap->bias == INWARD && rounded && was_convex(job, request, shape)) {
        shape_hull(job, shape, &hull);
        export_if_area(job, &hull, frame, request->result);
        return false;
    }
    return outline_snap(job, *frame, &outline, snap->bias, boundary, request->result);
}

static void snap_shape(Job *job, void *argument)
{
    Snap *snap = argument;
    const Request *request = &snap->request;
    Boundary boundary = {0};

    shape_load(job, &snap->shape, request->grid, request->shape, (Framing){0});
    shape_check_polygonal(job, &snap->shape);
    if (snap->shape.count == 0)
        return;

    bool on_side = snap_in_cells(job, snap, &boundary);

    if (!is_rounded(request->grid) ||
        (on_side && snap->simple && ties_keep_side(job, snap, &boundary)))
        return;
    boundary_free(job, &boundary);
    result_keep_side(job, snap);
}

dch_status dch_inner(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap_shape,
                          &(Snap){{grid, shape, result}, .bias = INWARD}.request);
}

dch_status dch_outer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                     dch_result *result)
{
    return request_answer(context, snap_shape,
                          &(Snap){{grid, shape, result}, .bias = OUTWARD}.request);
}
