/* The grid points that some half-planes have in common. */
#ifndef DCH_BUFFER_HALFPLANES_H
#define DCH_BUFFER_HALFPLANES_H

#include "stair/sides.h"

/*
 * Half-planes that enclose a part of the frame, or nothing. They come counter-clockwise from the
 * lowest corner. Each is made when it is wanted, so that no big number outlives a cancel check.
 */
typedef struct {
    size_t count;
    void (*make)(const void *user, size_t k, Homogeneous *half);
    const void *user;
    Rows rows; /* at least those that they reach */
} HalfPlanes;

void halfplanes_sides(Job *job, const HalfPlanes *halves, ConvexSides *sides);

#endif
