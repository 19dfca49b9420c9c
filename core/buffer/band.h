/* The rectangle between the disks at the two ends of an edge. */
#ifndef DCH_BUFFER_BAND_H
#define DCH_BUFFER_BAND_H

#include "disk/metric.h"
#include "stair/sides.h"

/* Zero all but the metric at first. The rest is room that each band uses again. */
typedef struct {
    Metric *metric;
    double depth; /* points further in than this many radii are of no interest */
    ConvexSides sides;
    Points chain;
} Bands;

/* Adds the vertices of one side of the hull of an edge's band, unless its disks hide them. */
void band_points(Job *job, Bands *bands, const Vertex *from, const Vertex *to, Side side,
                 Points *points);

#endif
