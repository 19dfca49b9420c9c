/*
 * The grid points or cells that a rule selects from a shape, counted or listed.
 *
 * Each rule becomes an edge table for the row sweep. An edge of that table can flip the parity of
 * the columns to its right, or start or end a cover: a range of columns that is decided whatever
 * its parity. The sweep's trapezoids are disjoint, so each point or cell is found once.
 *
 * A grid point or a cell's centre is inside if an odd number of edges lie to its left in its row.
 * Grid points on the boundary are covered, and so selected too. For whole cells, the cells that the
 * boundary passes through are covered: DCH_OVERLAP takes them, and DCH_INSIDE leaves them out. Any
 * other cell is wholly inside or wholly outside, so parity decides it.
 *
 *   cells.c        chooses the table for a rule, and sweeps it
 *   point_table.c  the table for points and centres, from point_edges.c
 *   cell_edges.c   the edges for whole cells
 *   covers.c       turns polygons into covers, so that their parities do not cancel
 *   signed_sum.c   counts the points of a simple shape with no sweep
 *   count.c        sums the trapezoids
 *   runs.c         merges the trapezoids into runs, in order
 */
#ifndef DCH_CELLS_CELLS_H
#define DCH_CELLS_CELLS_H

#include "cells/covers.h"
#include "cells/edges.h"

/* The arguments of a count or a list, and the function that finds its trapezoids. */
typedef struct Query Query;
struct Query {
    /*
     * sweep_query(), or the like for a buffer. It must leave the frame's box around all selected
     * cells.
     */
    void (*sweep)(Job *job, const Query *query, Shape *shape, TrapezoidSink sink);
    const dch_grid *grid;
    const dch_shape *shape;
    dch_rule rule;
    double radius; /* for the sweep of a buffer */
};

/* The bodies of the public functions that count, and that open a list of runs. */
dch_status query_count(dch_context *context, Query query, dch_total *total);
dch_status query_runs(dch_context *context, Query query, dch_runs **runs);

/*
 * Fails if a side of an outermost cell has a coordinate too large for a double. shape_load() checks
 * only the shape's own vertices.
 */
void check_outer_cells(Job *job, const dch_grid *grid, const Frame *frame);

/* Fails if the rule is unknown. */
void query_check_rule(Job *job, const Query *query);

/* Loads the query's shape and finds its selection as trapezoids, which last as long as the job. */
void sweep_query(Job *job, const Query *query, Shape *shape, TrapezoidSink sink);

#endif
