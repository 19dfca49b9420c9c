/* The right envelope of overlapping stairs. */
#ifndef DCH_BUFFER_CELLS_ENVELOPE_H
#define DCH_BUFFER_CELLS_ENVELOPE_H

#include "stair/sides.h"

/* Returns slices of the stairs, from the bottom up, with the rightmost stair of each row. */
Stairs envelope_of(Job *job, const Stair *stairs, size_t count);

#endif
