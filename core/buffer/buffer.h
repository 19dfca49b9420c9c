/*
 * Buffers of shapes. A buffer is the shape, a disk at each vertex and a band along each edge.
 *
 * Disks and bands are convex, so each has a discrete hull of its own, and the hull of those hulls
 * is the hull of the buffer's grid points. exposure.c passes over the ones that are too far inside
 * to matter. Under a negative radius a convex polygon is the intersection of its edges'
 * half-planes, each moved inwards (erosion.c). A moved line is irrational, but rounding its offset
 * as metric.c does keeps the same grid points on each side.
 */
#ifndef DCH_BUFFER_BUFFER_H
#define DCH_BUFFER_BUFFER_H

#include "disk/metric.h"
#include "grid/shape.h"
#include "stair/chain.h"

/* Fills an empty hull. The ring is convex, or so nearly that its convex hull may stand for it. */
void eroded_hull(Job *job, Metric *metric, const Path *ring, Hull *hull);

#endif
