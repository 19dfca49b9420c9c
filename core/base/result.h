/* The memory of a result, which is one block. */
#ifndef DCH_BASE_RESULT_H
#define DCH_BASE_RESULT_H

#include "base/job.h"
#include "base/lattice.h"

/* Fails if so many vertices are more than a result may have. */
void result_check_size(Job *job, double vertices);

void result_make(Job *job, dch_result *result, size_t points, size_t rings);

/* Makes room for the vertices of a convex hull, and its ring if it has area. */
Point *result_make_convex(Job *job, dch_result *result, size_t points);

/* Negates each j, for a grid whose rows count downwards. */
void result_mirror(dch_result *result);

#endif
