/*
 * The points or cells that a rule selects from a shape, counted (count.c) or listed (runs.c).
 *
 * Each rule becomes an edge table for the row sweep. In a row, a grid point or a cell's centre is
 * inside by the parity of the edges to its left (point_edges.c). An edge passes through the cells
 * from where it enters the row to where it leaves it, and both of those are stairs (cell_edges.c).
 * Any other cell is all in or all out, so parity decides it too. The sweep's trapezoids are
 * disjoint, so each point or cell is found once.
 *
 * A count of a simple shape's points or centres needs no order, and so no sweep (signed_sum.c).
 */
#ifndef DCH_CELLS_CELLS_H
#define DCH_CELLS_CELLS_H

#include "cells/covers.h"
#include "cells/edges.h"

typedef struct Query Query;
struct Query {
    /* sweep_query(), or another that does the same and leaves the frame's box around its cells. */
    void (*sweep)(Job *job, const Query *query, Shape *shape, TrapezoidSink sink);
    const dch_grid *grid;
    const dch_shape *shape;
    dch_rule rule;
    double radius; /* for the sweep of a buffer */
};

dch_status query_count(dch_context *context, Query query, dch_total *total);
dch_status query_runs(dch_context *context, Query query, dch_runs **runs);

/* Fails unless the lines around the outermost cells are finite. A shape's own checks miss them. */
void check_outer_cells(Job *job, const dch_grid *grid, const Frame *frame);

/* Fails if the rule is unknown. */
void query_check_rule(Job *job, const Query *query);

/* Loads the query's shape and finds its selection as trapezoids, which last as long as the job. */
void sweep_query(Job *job, const Query *query, Shape *shape, TrapezoidSink sink);

#endif
