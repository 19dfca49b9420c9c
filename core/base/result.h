/* The memory of a result, which is one block. */
#ifndef DCH_BASE_RESULT_H
#define DCH_BASE_RESULT_H

#include "base/job.h"
#include "base/lattice.h"

/* Fails if a result may not have this many vertices. */
void result_check_size(Job *job, double vertices);

/* Allocates a result's points and rings as the job's exported block, for the caller to fill. */
void result_make(Job *job, dch_result *result, size_t points, size_t rings);

/* Allocates the result for a convex hull, with one ring if it has area. Returns its points. */
Point *result_make_convex(Job *job, dch_result *result, size_t points);

/* Negates each j, for a grid whose rows count downwards. */
void result_mirror(dch_result *result);

#endif
