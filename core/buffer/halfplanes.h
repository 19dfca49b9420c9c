/* The grid points that some half-planes have in common. */
#ifndef DCH_BUFFER_HALFPLANES_H
#define DCH_BUFFER_HALFPLANES_H

#include "stair/sides.h"

/*
 * Half-planes whose intersection is empty or lies within the frame, in counter-clockwise order from
 * its lowest corner. make() initializes the kth, as metric_offset() does. They are made on demand,
 * because a cancel would leak any GMP number that was alive at a tick.
 */
typedef struct {
    size_t count;
    void (*make)(const void *user, size_t k, Homogeneous *half);
    const void *user;
    Rows rows; /* includes every row of the intersection */
} HalfPlanes;

/* Replaces the sides by those of the intersection. */
void halfplanes_sides(Job *job, const HalfPlanes *halves, ConvexSides *sides);

#endif
