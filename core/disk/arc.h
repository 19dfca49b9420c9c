/* The hull of a disk's grid points, on one side and in some rows. */
#ifndef DCH_DISK_ARC_H
#define DCH_DISK_ARC_H

#include "disk/disk_body.h"

/* Takes the next vertices of a hull, in the frame's indexes. Returns false to end the walk. */
typedef bool (*VertexSink)(Job *job, const Point *vertices, size_t count, void *user);

/*
 * Gives the sink the vertices counter-clockwise, from the outermost grid point of the first row to
 * a point in or beyond the last row. The rows are in the disk's own coordinates. Returns false if
 * the sink ended the walk.
 */
bool disk_arc(Job *job, const Disk *disk, Rows rows, VertexSink sink, void *user);

#endif
