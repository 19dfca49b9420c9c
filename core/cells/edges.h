/*
 * Turns paths into edges for the row sweep: for grid points (point_edges.c), or for whole cells
 * (cell_edges.c).
 */
#ifndef DCH_CELLS_EDGES_H
#define DCH_CELLS_EDGES_H

#include "area/area.h"
#include "rows/rows.h"

/*
 * Adds edges that select the grid points in the paths from first up to end. The table has one
 * parity, so all rings among them must belong to one polygon.
 */
void add_point_edges(Job *job, EdgeTable *table, const Frame *frame, const Path *first,
                     const Path *end);

/* Covers the cells whose interior an outline passes through, and makes the others odd if inside. */
void add_outline_edges(Job *job, EdgeTable *table, const Frame *frame, const Outline *outline);

/* Covers the cells that hold a point of a line. */
void add_line_edges(Job *job, EdgeTable *table, const Frame *frame, const Path *line);

#endif
