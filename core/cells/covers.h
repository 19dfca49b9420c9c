/* Lets several polygons share one edge table. */
#ifndef DCH_CELLS_COVERS_H
#define DCH_CELLS_COVERS_H

#include "rows/rows.h"

/*
 * Fills an empty table with covers for the grid points of each polygon, except the polygon with the
 * given shell.
 */
void add_covers_but_one(Job *job, EdgeTable *table, const Shape *shape, const Path *shell);

static inline void add_polygon_covers(Job *job, EdgeTable *table, const Shape *shape)
{
    add_covers_but_one(job, table, shape, NULL);
}

#endif
