#include "cells/cells.h"

#include "cells/point_table.h"

/* What a dch_rule asks of the row sweep. */
typedef struct {
    bool centred;     /* it tests the centres of cells in place of grid points */
    bool whole_cells; /* it tests whole cells, and those that the outline enters are covered */
    bool line_cells;  /* the cells that hold a point of a line are covered too */
    Selection selection;
} Rule;

static const Rule rules[] = {
    [DCH_POINTS] = {.selection = ODD_OR_COVERED},
    [DCH_CENTER] = {.centred = true, .selection = ODD_OR_COVERED},
    [DCH_INSIDE] = {.whole_cells = true, .selection = ODD_AND_UNCOVERED},
    [DCH_OVERLAP] = {.whole_cells = true, .line_cells = true, .selection = ODD_OR_COVERED},
};

/*
 * Takes the rings themselves as the half-edges. This is no true outline, since they may cross and
 * may have the area on either side, but add_outline_edges() needs no more.
 */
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

static void add_polygon_cells(Job *job, const Shape *shape, EdgeTable *table)
{
    Outline outline = {0};

    /*
     * Within one polygon, an edge that overlaps no other edge has area on exactly one side at every
     * point, even if other edges cross it. So every cell that it enters is a cut cell, and the
     * plane sweep is not needed. The same holds for several polygons if they are simple.
     */
    if (shape->polygons == 1 ? !edges_may_overlap(job, shape)
                             : shape->lines == 0 && shape_proves_simple(job, shape))
        outline_of_rings(job, shape, &outline);
    else
        outline_of_polygons(job, shape, CROSSINGS_TO_COUNT, &outline);
    add_outline_edges(job, table, &shape->frame, &outline);
    job_free(job, outline.edges.at);
}

static void add_line_cells(Job *job, const Shape *shape, EdgeTable *table)
{
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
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
        add_polygon_cells(job, shape, &table);
    else if (sink.count)
        table_of_unsummed_points(job, shape, &table, sink.count);
    else
        table_of_points(job, shape, &table);
    if (rule->line_cells)
        add_line_cells(job, shape, &table);
    row_guard_check(
        job, &(RowGuard){.shape = shape, .choice = RINGS_AND_LINES, .limit = CROSSINGS_TO_COUNT},
        &table);
    sweep_rows(job, &shape->frame, &table, rule->selection, sink);
}
