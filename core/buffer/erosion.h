/* A buffer with a negative radius. */
#ifndef DCH_BUFFER_EROSION_H
#define DCH_BUFFER_EROSION_H

#include "disk/metric.h"
#include "grid/shape.h"
#include "stair/chain.h"

/* Fills an empty hull. The ring is convex, or so nearly that its convex hull may stand for it. */
void eroded_hull(Job *job, Metric *metric, const Path *ring, Hull *hull);

#endif
