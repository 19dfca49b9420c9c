/*
 * The row sweep, which hulls, counts and lists share. It turns a table of edges into disjoint
 * trapezoids that hold the selected grid points.
 *
 * Each edge is a stair, so the sweep sees grid points alone. It stops only at rows where an edge
 * starts, ends or crosses another. Between two such rows the edges keep their order, so the space
 * between two neighbours is a trapezoid that is selected whole or not at all, and the rows in
 * between are never visited.
 *
 *   edge_table.c  the input, and estimates of what it will cost
 *   guard.c       refuses a tangled shape before the sweep
 *   sweep.c       the sweep
 *   scan.c        visits every row instead, if the table is small
 *   raster.c      takes over from the sweep if the edges change order in nearly every row
 *
 * A gap is the space between an edge and its right neighbour. An entry is one edge in one row.
 */
#ifndef DCH_ROWS_ROWS_H
#define DCH_ROWS_ROWS_H

#include "rows/edge_table.h"
#include "rows/guard.h"

/* Sends the grid points that a table selects to the sink, as disjoint trapezoids in any order. */
void sweep_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
                TrapezoidSink sink);

#endif
