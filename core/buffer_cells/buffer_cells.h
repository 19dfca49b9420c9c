/*
 * dch_buffer_count and dch_buffer_runs_open: the cells of a true buffer, whose arcs are real arcs.
 *
 * The buffer is the shape's area, with everything within the radius of its paths added (dilation)
 * or taken away (erosion). Each path is cut into monotone chains. The buffer of a monotone chain
 * meets a row in a single interval, because the part of the chain within the radius of that row is
 * connected. So two numbers describe it in each row, and the row sweep or a scan combines those
 * intervals with the area.
 *
 *                  .---.
 *                 /  o  \
 *                /  /   /
 *     row  -----[==/===]-----    the reaches are the two ends of the interval
 *              /  o   /
 *              '.___.'
 *
 * A reach is the last column of such an interval, to the left or the right. It lies on an arc of a
 * vertex's disk, or on a side of an edge's band. A disk's tip is its leftmost or rightmost point. A
 * strip is the space from one row to the next, which holds a row of cells.
 *
 *     buffer_cells.c  turns each rule into a dilation or an erosion, and picks the method
 *     reach.c         lists the arcs and bands of a chain, and finds their reaches
 *     reach_scan.c    on a coarse grid, visits every row of every chain
 *     reach_stairs.c  on a fine grid, turns arcs and bands into stairs for the row sweep
 *     hidden_arcs.c   finds the arcs that cannot affect the result, so that chords replace them
 *     envelope.c      keeps the outermost of a chain's stairs in each row
 */
#ifndef DCH_BUFFER_CELLS_BUFFER_CELLS_H
#define DCH_BUFFER_CELLS_BUFFER_CELLS_H

#include "buffer_cells/reach.h"
#include "rows/rows.h"

typedef ARRAY(Path) Paths;

/* The outline of a shape's area, as rings with the area on their left. See outline_of_shape(). */
Paths outline_rings(Job *job, const Shape *shape, bool simple);

/* Whether the disk is surely wider or taller than the shape, so that erosion leaves nothing. */
bool erodes_away(const Reach *reach);

/*
 * Gives the sink what a rule selects from polygons under a negative radius. The shape's frame must
 * have room for the radius.
 */
void sweep_eroded(Job *job, Metric *metric, const Shape *shape, dch_rule rule, TrapezoidSink sink);

#endif
