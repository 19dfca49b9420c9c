/*
 * Buffers of paths, as stairs for the row sweep. A band's side is one stair. An arc becomes the
 * edges of its discrete hull, which has the same grid points as the arc's disk. So the number of
 * stairs grows only as the radius to the power 2/3, however many rows there are.
 */
#ifndef DCH_BUFFER_CELLS_REACH_STAIRS_H
#define DCH_BUFFER_CELLS_REACH_STAIRS_H

#include "buffer_cells/reach.h"
#include "rows/rows.h"

/* Adds stairs to the table that cover the points or cells within the radius of the paths. */
void add_reach_stairs(const Reach *reach, const Path *paths, size_t count, EdgeTable *table);

#endif
