/*
 * Distance, and the hull of the grid points within a radius of one vertex.
 *
 * In grid units a disk is an ellipse, and so a convex body for the paper's walk (arc.c). Where a
 * line leaves it is guessed by a square root in doubles. A guess counts only if the grid points
 * either side of it are clearly in and clearly out (ellipse.h); otherwise whole numbers decide
 * (metric.c). So the doubles change the speed alone.
 */
#ifndef DCH_DISK_DISK_H
#define DCH_DISK_DISK_H

#include "disk/ellipse.h"
#include "disk/metric.h"

/* It counts from the grid point nearest to its centre, and for the left side turns half a turn. */
typedef struct {
    Body body; /* has last() alone, which is all that walk_on() asks */
    Ellipse ellipse;
    Point origin;
    Side side;
    Rows occupied;
    Metric *metric;
    const Vertex *centre;
} Disk;

Disk disk_around(Job *job, Metric *metric, const Vertex *centre, Side side);

/* Takes some vertices of a hull, in the frame's indexes. False ends the walk. */
typedef bool (*VertexSink)(Job *job, const Point *vertices, size_t count, void *user);

/*
 * Goes counter-clockwise from the outermost point of the first of some rows, as the disk counts
 * them, to a point at or past the last. False if the sink ended it.
 */
bool disk_arc(Job *job, const Disk *disk, Rows rows, VertexSink sink, void *user);

enum {
    LANES = 16,
    MOST_ROWS_TO_SCAN = 160,
};

/* Its short cut for a few occupied rows, which writes the vertices and returns their number. */
size_t disk_scan(Job *job, const Disk *disk, Rows rows, Point vertices[MOST_ROWS_TO_SCAN]);

/*
 * Arcs on one side of several disks, of which the short ones wait to be walked together. The sink
 * gets the vertices of disk_arc() in any order, and cannot end the walk.
 */
typedef struct {
    VertexSink sink;
    void *user;
    double disk_vertices;
    int count;
    Disk disks[LANES];
    Rows rows[LANES];
} ArcBatch;

void arc_batch_add(Job *job, ArcBatch *batch, const Disk *disk, Rows rows);

/* Walks those that still wait. */
void arc_batch_finish(Job *job, ArcBatch *batch);

/* The whole hull, in the order of a result. */
void disk_hull(Job *job, Metric *metric, const Vertex *centre, VertexSink sink, void *user);

/* About how many vertices that is. */
double disk_vertices(Pair radius);

/* Fails if that is too many for a result. The message names the radius as it was given. */
void disk_check_size(Job *job, Pair radius, double given);

#endif
