/*
 * Buffers of shapes. A buffer is the shape, a disk at each vertex and a band along each edge.
 *
 * Disks and bands (band.h) are convex, so each has a discrete hull of its own, and the hull of
 * those hulls is the hull of the buffer's grid points (buffer.c). exposure.h passes over the ones
 * that are too far inside to matter, and keeps only short arcs of most other disks. Under a
 * negative radius a convex polygon is the intersection of its edges' half-planes (halfplanes.h),
 * each moved inwards (erosion.c). A moved line is irrational, but rounding its offset as metric.c
 * does keeps the same grid points on each side. Any other polygon takes the hull of its true
 * buffer's points.
 */
#ifndef DCH_BUFFER_BUFFER_H
#define DCH_BUFFER_BUFFER_H

#include "disk/metric.h"
#include "grid/shape.h"
#include "stair/chain.h"

/* Fills an empty hull. The ring is convex, or so nearly that its convex hull may stand for it. */
void eroded_hull(Job *job, Metric *metric, const Path *ring, Hull *hull);

#endif
