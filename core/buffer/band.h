/*
 * An edge's band: the rectangle between the disks at its two ends.
 *
 *        .--+-------------+--.
 *       /   |             |   \
 *      |  from ---------- to   |
 *       \   |             |   /
 *        '--+-------------+--'
 */
#ifndef DCH_BUFFER_BAND_H
#define DCH_BUFFER_BAND_H

#include "disk/metric.h"
#include "stair/sides.h"

/* What the bands of one shape share. Set the metric and the depth, and zero the rest. */
typedef struct {
    Metric *metric;
    double depth;      /* in radii: a point deeper than this in a band cannot be a vertex */
    ConvexSides sides; /* this and the chain are scratch space */
    Points chain;
} Bands;

/*
 * Adds the vertices of one side of a band's discrete hull. It may leave out vertices that are too
 * deep in the band, or that are also in the disks at its ends.
 */
void band_points(Job *job, Bands *bands, const Vertex *from, const Vertex *to, Side side,
                 Points *points);

#endif
