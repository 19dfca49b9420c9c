/* Buffers of paths, row by row. This is the quicker method on a coarse grid. */
#ifndef DCH_BUFFER_CELLS_REACH_SCAN_H
#define DCH_BUFFER_CELLS_REACH_SCAN_H

#include "buffer_cells/reach.h"
#include "rows/rows.h"

/* Whether scan_reaches() is likely to be quicker than add_reach_stairs() and the row sweep. */
bool scan_pays(const Reach *reach, const Path *paths, size_t count);

/*
 * Combines the buffers of the paths with the area, and gives the task's sink what it selects. The
 * area is given by covers, or if that is NULL, by the rings among the paths.
 */
void scan_reaches(const Reach *reach, const Path *paths, size_t count, const EdgeTable *covers,
                  const RowTask *task);

#endif
