/*
 * The cells of a true buffer (buffer_cells.c) are those of the area, with those near its edges
 * added or taken away. Paths are cut into monotone chains, because a chain's buffer meets each row
 * in one interval: the part of the chain within the radius of the row is connected. Each end of the
 * interval is the furthest reach of any band or arc (reach.h). On a coarse grid every row is
 * visited (reach_scan.c). On a fine one a band is a stair, an arc is the stairs of its discrete
 * hull, which has the same grid points, and their envelope is kept (reach_stairs.c). A chord will
 * do for an arc that cannot show (hidden_arcs.h). The row sweep then unites the chains and the
 * area. A convex buffer covers a cell if it holds all four corners.
 */
#ifndef DCH_BUFFER_CELLS_BUFFER_CELLS_H
#define DCH_BUFFER_CELLS_BUFFER_CELLS_H

#include "disk/metric.h"
#include "rows/rows.h"

/* What a rule selects from polygons under a negative radius. The frame has room for the radius. */
void sweep_eroded(Job *job, Metric *metric, const Shape *shape, dch_rule rule, TrapezoidSink sink);

#endif
