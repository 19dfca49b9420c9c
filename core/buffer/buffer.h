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
 *
 * The cells of a true buffer (buffer_cells.c) are those of the area, with those near its edges
 * added or taken away. Paths are cut into monotone chains, because a chain's buffer meets each row
 * in one interval: the part of the chain within the radius of the row is connected. Each end of the
 * interval is the furthest reach of any band or arc (reach.h). On a coarse grid every row is
 * visited (reach_scan.c). On a fine one a band is a stair, an arc is the stairs of its discrete
 * hull, which has the same grid points, and their envelope is kept (reach_stairs.c). A chord will
 * do for an arc that cannot show (hidden_arcs.h). The row sweep then unites the chains and the
 * area. A convex buffer covers a cell if it holds all four corners.
 *
 * An offset is a polygon on the grid that keeps to one side of the true buffer (offset.h).
 */
#ifndef DCH_BUFFER_BUFFER_H
#define DCH_BUFFER_BUFFER_H

#include "disk/metric.h"
#include "grid/shape.h"
#include "stair/chain.h"
#include "sweep/row_sweep.h"

/* Fills an empty hull. The ring is convex, or so nearly that its convex hull may stand for it. */
void eroded_hull(Job *job, Metric *metric, const Path *ring, Hull *hull);

/* What a rule selects from polygons under a negative radius. The frame has room for the radius. */
void sweep_eroded(Job *job, Metric *metric, const Shape *shape, dch_rule rule, TrapezoidSink sink,
                  void *user);

#endif
