#include "cells/cells.h"

#include "sweep/overlaps.h"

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

static void cover(Job *job, Trapezoid trapezoid, void *table)
{
    edge_table_add(job, table, stair_slice(trapezoid.left, trapezoid.rows), (Winding){.cover = 1});
    edge_table_add(job, table, stair_slice(trapezoid.right, trapezoid.rows),
                   (Winding){.cover = -1});
}

/* Parity belongs to one polygon. So where there are several, each is first swept into covers. */
static void table_of_points(Job *job, const Shape *shape, EdgeTable *table)
{
    EdgeTable part = {0};

    for (const Path *first = shape->paths, *end = NULL; first < shape->paths + shape->count;
         first = end) {
        bool apart = first->polygon && shape->polygons > 1;

        end = shape_part_end(shape, first);
        part.count = 0;
        add_point_edges(job, apart ? &part : table, &shape->frame, first, end);
        if (apart)
            sweep_rows(job, &shape->frame, &part, ODD_OR_COVERED, cover, table);
    }
    job_free(job, part.at);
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
    if (shape->polygons == 1 && !edges_may_overlap(job, shape))
        outline_of_rings(job, shape, &outline);
    else
        outline_of_shape(job, shape, &outline);
    add_outline_edges(job, table, &shape->frame, &outline);
    job_free(job, outline.edges.at);
    for (size_t p = 0; lines && p < shape->count; p++) {
        if (!shape->paths[p].polygon)
            add_line_edges(job, table, &shape->frame, &shape->paths[p]);
    }
}

void sweep_query(Job *job, const Query *query, Shape *shape, TrapezoidSink sink, void *user)
{
    EdgeTable table = {0};

    if ((size_t)query->rule >= sizeof rules / sizeof *rules)
        job_fail(job, DCH_INVALID, NULL, "rule has the unknown value %d", query->rule);

    const Rule *rule = &rules[query->rule];

    shape_load(job, shape, query->grid, query->shape,
               (Framing){.centred = rule->centred, .in_rows = true});
    if (shape->count == 0)
        return;
    if (rule->whole_cells)
        table_of_cells(job, shape, rule->line_cells, &table);
    else
        table_of_points(job, shape, &table);
    sweep_rows(job, &shape->frame, &table, rule->selection, sink, user);
}
