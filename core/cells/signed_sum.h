/* Counts the grid points of a simple shape without a sweep. */
#ifndef DCH_CELLS_SIGNED_SUM_H
#define DCH_CELLS_SIGNED_SUM_H

#include "rows/rows.h"

/*
 * Adds the number of a simple shape's grid points to a total. The points on the rows `swept` are
 * not counted, but go into the table as covers. Returns false, having added nothing, if the shape
 * is not proved simple or a sweep would be quicker.
 */
bool add_signed_sum(Job *job, const Shape *shape, Rows swept, EdgeTable *table, Int128 *total);

#endif
