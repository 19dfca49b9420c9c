/* The four rules of stable snap rounding, word for word, in rational arithmetic. */
#ifndef DCH_TEST_ROUNDING_H
#define DCH_TEST_ROUNDING_H

#include "points.h"

typedef struct {
    Region region;
    List magnets, pins;
} Rounding;

void rounding_init(Rounding *rounding, const Sample *sample);
void rounding_clear(Rounding *rounding);

/* Adds an edge's route to a list, but never the same point twice in succession. */
void rounding_route(const Rounding *rounding, const Segment *edge, List *route);

/* At a point that is an end of neither. */
bool segments_cross(const Segment *a, const Segment *b);

/* Whether two edges come within one cell of each other on both axes. */
bool segments_are_near(const Region *region, const Segment *a, const Segment *b);

#endif
