/*
 * Distance, and dch_disk_hull: the hull of the grid points within a radius of one vertex.
 *
 * In grid units a disk is an ellipse, since cells need not be square. It is convex, so the paper's
 * walk finds its hull, given only the last grid point of the disk on each line that the walk asks
 * about. That point is guessed with a square root in doubles. The guess is used only if the point
 * is inside, and the next point outside, by more than the error bound. Otherwise GMP's integers
 * decide. So the doubles change only the speed, never the answer.
 *
 *     ellipse.h    the guess in doubles, and the tests that prove it
 *     metric.c     exact answers about disks, and about edges moved by the radius
 *     disk_body.c  joins those two stages into a Body
 *     arc.c        walks an arc of the hull
 *     arc_scan.c   finds the hull of a short arc row by row instead
 *     disk.c       joins the right and left arcs into the whole hull
 *
 * A lane is one of several walks that run side by side, on different rows of an arc. A round is one
 * pass of the loop in walk_on(). A row is occupied if the disk has a grid point in it.
 */
#ifndef DCH_DISK_DISK_H
#define DCH_DISK_DISK_H

#include "disk/arc.h"
#include "grid/shape.h"

/*
 * Loads a shape into a frame with room for a disk at each vertex. Returns the metric of those
 * disks, or NULL if the shape is empty.
 */
Metric *disk_load_shape(Job *job, const Request *request, double radius, Shape *shape);

/* Gives the sink the whole hull, counter-clockwise from the lowest and then leftmost vertex. */
void disk_hull(Job *job, Metric *metric, const Vertex *centre, VertexSink sink, void *user);

/* Fails if that hull would be too large for a result. The message quotes the given radius. */
void disk_check_size(Job *job, Pair radius, double given);

/* Fails unless the grid lines within a radius of the frame's box can be written exactly. */
void disk_check_lines(Job *job, const Frame *frame, Pair radius);

#endif
