/* dch_buffer_count and dch_buffer_runs_open. */
#include "buffer_cells/buffer_cells.h"
#include "area/overlaps.h"
#include "area/simple.h"
#include "base/cause.h"
#include "buffer_cells/reach_scan.h"
#include "buffer_cells/reach_stairs.h"
#include "cells/cells.h"
#include "disk/disk.h"

/* A copy of the metric's frame, with its box grown by the radius. */
static Frame widened(const Metric *metric)
{
    Frame frame = *metric->frame;
    Direction steps = {(int64_t)(metric->radius.cells.x * (double)frame.unit),
                       (int64_t)(metric->radius.cells.y * (double)frame.unit)};

    frame.low = (Vertex){frame.low.x - steps.i, frame.low.y - steps.j, NULL};
    frame.high = (Vertex){frame.high.x + steps.i, frame.high.y + steps.j, NULL};
    return frame;
}

/* Adds the rings among the paths to the table. Fails if they cross too often. */
static void add_area(Job *job, const Shape *shape, Paths paths, EdgeTable *table)
{
    for (size_t k = 0; k < paths.count; k++) {
        if (paths.at[k].polygon)
            add_point_edges(job, table, &shape->frame, &paths.at[k], &paths.at[k + 1]);
    }
    row_guard_check(job,
                    &(RowGuard){.shape = shape, .choice = RINGS_ALONE, .limit = CROSSINGS_TO_COUNT},
                    table);
}

/*
 * Combines the buffers of some paths with the area, and gives the task's sink what it selects. The
 * area is given by covers, or if that is NULL, by the rings among the paths.
 */
static void sweep_near(const Reach *reach, const Shape *shape, Paths paths, const EdgeTable *covers,
                       RowTask task)
{
    if (paths.count == 0)
        return;
    if (scan_pays(reach, paths.at, paths.count)) {
        scan_reaches(reach, paths.at, paths.count, covers, &task);
        return;
    }

    Frame frame = widened(reach->metric);
    EdgeTable table = covers ? *covers : (EdgeTable){0};

    if (!covers)
        add_area(reach->job, shape, paths, &table);
    add_reach_stairs(reach, paths.at, paths.count, &table);
    sweep_rows(reach->job, &frame, &table, task.selection, task.sink);
}

Paths outline_rings(Job *job, const Shape *shape, bool simple)
{
    Outline outline = {0};
    Paths paths = {0};

    outline_of_shape(job, shape, simple, CROSSINGS_TO_COUNT, &outline);

    Vertex *next = job_alloc(job, 2 * outline.edges.count + 1, sizeof *next);
    Vertex *start = next;

    for (RingTour tour = ring_tour(job, &outline); ring_tour_next(&tour);) {
        *next++ = *half_edge_start(&outline.edges.at[tour.at]);
        if (tour.ends) {
            *next++ = *start;
            PUSH(job, paths, ((Path){start, (size_t)(next - start), 1}));
            start = next;
        }
    }
    job_free(job, outline.edges.at);
    return paths;
}

/*
 * The rings that bound the shape's area. Erosion measures from these alone, so they leave out edges
 * that two parts share, edges inside another part, and edges with area on neither side.
 */
static Paths boundary_of(Job *job, const Shape *shape)
{
    if (shape->polygons == 1 && !edges_may_overlap(job, shape))
        return (Paths){shape->paths, shape->count, 0};
    return outline_rings(job, shape, false);
}

bool erodes_away(const Reach *reach)
{
    const Frame *frame = reach->metric->frame;
    Direction box = steps_between(&frame->low, &frame->high);

    return 2 * (reach->radius.x - reach->error.x) > (double)box.i * reach->per_unit ||
           2 * (reach->radius.y - reach->error.y) > (double)box.j * reach->per_unit;
}

/*
 * A cell that is at least the radius from the boundary is wholly inside the area or wholly outside
 * it. So for the rule inside, it is enough to ask whether the cell's corner is in the area.
 */
void sweep_eroded(Job *job, Metric *metric, const Shape *shape, dch_rule rule, TrapezoidSink sink)
{
    Reach reach = reach_open(job, metric, true, rule == DCH_INSIDE);

    if (erodes_away(&reach))
        return;
    row_guard_check_early(job, shape, RINGS_ALONE, CROSSINGS_TO_COUNT);
    sweep_near(&reach, shape, boundary_of(job, shape), NULL, (RowTask){ODD_AND_UNCOVERED, sink});
}

/*
 * Gives the sink the grid points within the radius, or if cells is set, the cells that come nearer.
 */
static void sweep_dilated(Job *job, Metric *metric, const Shape *shape, bool cells,
                          TrapezoidSink sink)
{
    Reach reach = reach_open(job, metric, false, cells);
    Paths paths = {shape->paths, shape->count, 0};
    EdgeTable table = {0};

    /*
     * Fail early if the stairs would be too many. The arcs at the corners of the convex hull add up
     * to a whole circle and are never hidden, so most of one disk's vertices is a lower bound.
     */
    reach_check_size(&reach, (size_t)(disk_vertices(reach.radius) *
                                      (reach.radius.x == reach.radius.y ? 0.9 : 0.45)));
    row_guard_check_early(job, shape, RINGS_ALONE, CROSSINGS_TO_COUNT);
    if (shape->polygons > 1)
        add_polygon_covers(job, &table, shape);
    sweep_near(&reach, shape, paths, shape->polygons > 1 ? &table : NULL,
               (RowTask){ODD_OR_COVERED, sink});
}

/* A sink that takes one from the cover of a cell for each of its corners in the trapezoid. */
static void uncover_corners(Job *job, Trapezoid trapezoid, void *table)
{
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        Stair stair = stair_slice(side == LEFT ? trapezoid.left : trapezoid.right, trapezoid.rows);

        for (int down = 0; down < 2; down++) {
            stair.rows = (Rows){trapezoid.rows.first - down, trapezoid.rows.last - down};
            edge_table_add(job, table, stair, (Winding){.cover = side});
            edge_table_add(job, table, stair_shifted(stair, -1), (Winding){.cover = side});
        }
    }
}

/*
 * The cells inside a convex buffer, which are those with all four corners in it. Every cell of the
 * box starts with a cover of 4, and is selected if its corners bring that down to 0.
 */
static void sweep_covered(Job *job, Metric *metric, const Shape *shape, TrapezoidSink sink)
{
    Frame frame = widened(metric);
    Rows rows = {0, line_before(&frame, frame.high.y) + 1};
    EdgeTable table = {0};

    edge_table_add(job, &table, stair_upright(rows, 0), (Winding){true, 4});
    edge_table_add(job, &table, stair_upright(rows, line_before(&frame, frame.high.x) + 2),
                   (Winding){true, -4});
    sweep_dilated(job, metric, shape, false,
                  (TrapezoidSink){.take = uncover_corners, .user = &table});
    sweep_rows(job, &frame, &table, ODD_AND_UNCOVERED, sink);
}

/* Checks a query with a radius other than 0, loads its shape, and sweeps it by its rule. */
static void sweep_buffer(Job *job, const Query *query, Shape *shape, TrapezoidSink sink)
{
    Radius radius = radius_read(job, query->grid, query->radius, query->rule == DCH_CENTER);
    dch_rule rule = query->rule;

    query_check_rule(job, query);
    if (query->radius < 0 && rule == DCH_OVERLAP)
        job_fail(job, DCH_INVALID, cause_hint(DCH_CAUSE_NEGATIVE_OVERLAP),
                 "radius is %s, but the rule overlap needs a radius that is not negative",
                 printed(query->radius).text);

    /* The 16 cells beyond the radius allow for the error of a position in doubles. */
    shape_load(job, shape, query->grid, query->shape,
               (Framing){.centred = rule == DCH_CENTER,
                         .in_rows = true,
                         .room = {radius.cells.x + 16, radius.cells.y + 16}});
    if (shape->count == 0)
        return;

    Metric *metric = metric_new(job, &shape->frame, radius);
    Frame frame = widened(metric);
    Request request = {.grid = query->grid, .shape = query->shape};

    if (query->radius < 0) {
        shape_check_polygonal(job, shape);
        sweep_eroded(job, metric, shape, rule, sink);
        return;
    }
    frame_check_lines(job, &frame, (Direction){0, 0});
    if (rule != DCH_INSIDE)
        sweep_dilated(job, metric, shape, rule == DCH_OVERLAP, sink);
    else if (is_convex_polygon(job, &request, shape) || is_segment(job, &request, shape))
        sweep_covered(job, metric, shape, sink);
    else
        job_fail(job, DCH_INVALID, cause_hint(DCH_CAUSE_INSIDE_NOT_CONVEX),
                 "the rule inside with a positive radius needs geom to be one point, segment or "
                 "convex polygon");
    shape->frame = frame;
}

static Query query_of(const dch_grid *grid, const dch_shape *shape, double radius, dch_rule rule)
{
    return (Query){radius == 0 ? sweep_query : sweep_buffer, grid, shape, rule, radius};
}

dch_status dch_buffer_count(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                            double radius, dch_rule rule, dch_total *total)
{
    return query_count(context, query_of(grid, shape, radius, rule), total);
}

dch_status dch_buffer_runs_open(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                                double radius, dch_rule rule, dch_runs **runs)
{
    return query_runs(context, query_of(grid, shape, radius, rule), runs);
}
