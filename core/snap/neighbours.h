/* Drops the parts of the neighbours that are far from the rows, before any vertex is placed. */
#ifndef DCH_SNAP_NEIGHBOURS_H
#define DCH_SNAP_NEIGHBOURS_H

#include "grid/shape.h"

/*
 * Loads a shape in a centred frame. Its first row_paths paths are loaded in full. The others are
 * neighbours, of which only the stretches near the rows' box are loaded, as lines. The frame and
 * any error are those of shape_load() for the whole shape. Returns the number of vertices left out.
 */
size_t shape_load_near_rows(Job *job, Shape *shape, const dch_grid *grid, const dch_shape *given,
                            size_t row_paths);

#endif
