/* One side of a disk, as a convex body for the walk. */
#ifndef DCH_DISK_DISK_BODY_H
#define DCH_DISK_DISK_BODY_H

#include "disk/ellipse.h"
#include "disk/metric.h"

/*
 * A disk has its own coordinates, which count from the grid point nearest to its centre. That keeps
 * its doubles small. For the left side they are also turned by 180 degrees, so that the code only
 * ever walks up a right side.
 */
typedef struct {
    Body body; /* only last() is set, since walk_on() calls nothing else */
    Ellipse ellipse;
    Point origin; /* of the disk's own coordinates, in the frame's indexes */
    Side side;
    Rows occupied; /* the rows in which the disk has a grid point, in its own coordinates */
    Metric *metric;
    const Vertex *centre;
} Disk;

Disk disk_around(Job *job, Metric *metric, const Vertex *centre, Side side);

/* Estimates the number of vertices of a disk's whole hull. The radius is in cells. */
double disk_vertices(Pair radius);

#endif
