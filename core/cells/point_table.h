/* The edge table that selects a shape's grid points, or its centres if the frame is centred. */
#ifndef DCH_CELLS_POINT_TABLE_H
#define DCH_CELLS_POINT_TABLE_H

#include "rows/rows.h"

/* Fills an empty table, which is to be swept with ODD_OR_COVERED. */
void table_of_points(Job *job, const Shape *shape, EdgeTable *table);

/* The same for a count. Points that a signed sum can count go to the total, not to the table. */
void table_of_unsummed_points(Job *job, const Shape *shape, EdgeTable *table, Int128 *total);

#endif
