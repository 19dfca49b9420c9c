/* The node at the crossing of two edges. */
#ifndef DCH_SNAP_CROSSING_H
#define DCH_SNAP_CROSSING_H

#include "snap/nodes.h"

/*
 * The edges that start at a and b must cross. Returns the work that it took to place the node, in
 * units of a few nanoseconds.
 */
int64_t place_crossing(Job *job, const Frame *frame, const Vertex *a, const Vertex *b, Node *node);

#endif
