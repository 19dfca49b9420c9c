#include "cells/cells.h"

#include "area/overlaps.h"
#include "area/simple.h"

enum {
    SMALL_FRACTION = 8, /* of a shape's vertices, and of its rows */
};

static const Rows NO_ROWS = {INT64_MAX / 2, 0};

/* What a dch_rule asks of the row sweep. */
typedef struct {
    bool centred;     /* it tests the centres of cells in place of grid points */
    bool whole_cells; /* it tests whole cells, and those that the outline enters are covered */
    bool line_cells;  /* so are those that hold a point of a line */
    Selection selection;
} Rule;

static const Rule rules[] = {
    [DCH_POINTS] = {.selection = ODD_OR_COVERED},
    [DCH_CENTER] = {.centred = true, .selection = ODD_OR_COVERED},
    [DCH_INSIDE] = {.whole_cells = true, .selection = ODD_AND_UNCOVERED},
    [DCH_OVERLAP] = {.whole_cells = true, .line_cells = true, .selection = ODD_OR_COVERED},
};

/* The polygon with the most vertices, as a shape of its own. It has no paths if there is none. */
static Shape largest_polygon(Job *job, const Shape *shape)
{
    Shape largest = {.frame = shape->frame, .paths = shape->paths, .polygons = 1};

    for (size_t first = 0, count = 0; first < shape->count; first += count) {
        Path *shell = &shape->paths[first];
        const Path *end = shape_part_end(shape, shell);
        size_t vertices = (size_t)(end[-1].at + end[-1].count - shell->at);

        count = (size_t)(end - shell);
        if (shell->polygon && vertices > largest.vertices) {
            largest.paths = shell;
            largest.count = count;
            largest.vertices = vertices;
        }
        job_tick(job, count);
    }
    return largest;
}

/* The rows from the lowest to the highest that a shape's other parts meet. */
static Rows rows_of_others(Job *job, const Shape *shape, const Shape *polygon)
{
    Rows rows = NO_ROWS;

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        for (size_t k = 0; path->polygon != polygon->paths->polygon && k < path->count; k++) {
            rows.first = min64(rows.first, line_after(&shape->frame, path->at[k].y));
            rows.last = max64(rows.last, line_before(&shape->frame, path->at[k].y));
            job_tick(job, 1);
        }
    }
    return rows;
}

/*
 * Parity serves one polygon, so the largest has it and the others become covers. A count sums what
 * it can instead: the whole shape, or if the other parts are small, the polygon on rows that they
 * do not meet. They may then overlap it, though they cannot bury it.
 */
static void table_of_points(Job *job, const Shape *shape, Int128 *sum, EdgeTable *table)
{
    const Frame *frame = &shape->frame;
    Shape largest = largest_polygon(job, shape);
    const Path *first = largest.paths;
    const Path *end = first + largest.count;
    bool small = shape->vertices - largest.vertices <= shape->vertices / SMALL_FRACTION;
    Rows others = small ? rows_of_others(job, shape, &largest) : NO_ROWS;

    small &= others.last - others.first <=
             line_before(frame, frame->high.y - frame->low.y) / SMALL_FRACTION;
    if (sum && !small && add_signed_sum(job, shape, NO_ROWS, table, sum))
        return;
    if (shape->polygons > 1)
        add_covers_but_one(job, table, shape, first);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        if (!path->polygon && !part_is_buried(job, shape, path, path + 1))
            add_point_edges(job, table, frame, path, path + 1);
    }
    if (first == end || (sum && small && add_signed_sum(job, &largest, others, table, sum)))
        return;
    if (small || !part_is_buried(job, shape, first, end))
        add_point_edges(job, table, frame, first, end);
}

/* The rings as they are, which may cross and may have the area on either side. */
static void outline_of_rings(Job *job, const Shape *shape, Outline *outline)
{
    RESERVE(job, outline->edges, shape->vertices);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        size_t first = outline->edges.count;

        for (size_t k = 1; path->polygon && k < path->count; k++) {
            Edge edge = {&path->at[k - 1], &path->at[k]};
            bool rises = vertex_order(&shape->frame, edge.low, edge.high) < 0;

            edge = rises ? edge : edge_reverse(edge);
            PUSH(job, outline->edges,
                 ((HalfEdge){.span = edge,
                             .support = edge,
                             .rises = rises,
                             .next = first + (k + 1 < path->count ? k : 0)}));
            job_tick(job, 1);
        }
    }
}

static void table_of_cells(Job *job, const Shape *shape, bool lines, EdgeTable *table)
{
    Outline outline = {0};

    /* Every edge that no other cancels has the area on one side, wherever else it crosses. */
    if (shape->polygons == 1 ? !edges_may_overlap(job, shape)
                             : shape->lines == 0 && shape_proves_simple(job, shape))
        outline_of_rings(job, shape, &outline);
    else
        outline_of_polygons(job, shape, CROSSINGS_TO_COUNT, &outline);
    add_outline_edges(job, table, &shape->frame, &outline);
    job_free(job, outline.edges.at);
    for (const Path *path = shape->paths; lines && path < shape->paths + shape->count; path++) {
        if (!path->polygon && !part_is_buried(job, shape, path, path + 1))
            add_line_edges(job, table, &shape->frame, path);
    }
}

void query_check_rule(Job *job, const Query *query)
{
    if ((size_t)query->rule >= sizeof rules / sizeof *rules)
        job_fail(job, DCH_INVALID, NULL, "rule has the unknown value %d", query->rule);
}

void sweep_query(Job *job, const Query *query, Shape *shape, TrapezoidSink sink)
{
    EdgeTable table = {0};

    query_check_rule(job, query);

    const Rule *rule = &rules[query->rule];

    shape_load(job, shape, query->grid, query->shape,
               (Framing){.centred = rule->centred, .in_rows = true});
    if (shape->count == 0)
        return;
    row_guard_check_early(job, shape, rule->line_cells ? RINGS_AND_LINES : RINGS_ALONE,
                          CROSSINGS_TO_COUNT);
    if (rule->whole_cells)
        table_of_cells(job, shape, rule->line_cells, &table);
    else
        table_of_points(job, shape, sink.count, &table);
    row_guard_check(
        job, &(RowGuard){.shape = shape, .choice = RINGS_AND_LINES, .limit = CROSSINGS_TO_COUNT},
        &table);
    sweep_rows(job, &shape->frame, &table, rule->selection, sink);
}
