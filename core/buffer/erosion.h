/* A convex polygon under a negative radius, at a cost that hardly depends on the grid's size. */
#ifndef DCH_BUFFER_EROSION_H
#define DCH_BUFFER_EROSION_H

#include "disk/metric.h"
#include "grid/shape.h"
#include "stair/chain.h"

/*
 * Fills an empty hull with the grid points that are at least the radius inside a ring's convex
 * hull. The ring is convex, or was so before a rounded axis moved its vertices.
 */
void eroded_hull(Job *job, Metric *metric, const Path *ring, Hull *hull);

#endif
