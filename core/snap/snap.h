/*
 * Nearest snapping (dch_snap, dch_snap_among and dch_snap_layer), by stable snap rounding
 * (Hershberger, 2011).
 *
 * The square of a grid point is the set of points that round to it. The shape is loaded in a
 * centred frame, whose cells are these squares. A node is a crossing of two edges, or a path's
 * consecutive vertices in one square. A square that holds a node is hot, and there are two kinds:
 *
 * - A pin is a hot square whose nodes all lie exactly on its grid point. An edge that meets it
 *   bends at the grid point only if it would otherwise pass to the other side of that point.
 * - A magnet is any other hot square. Every edge that meets it is drawn through its grid point.
 *
 * The route of an edge is the list of grid points that the edge becomes. There are three steps:
 *
 * 1. nodes.c finds the nodes, and the hot squares that each edge may meet. twins.c spares it
 *    the edges that repeat earlier ones.
 * 2. route.c leads each edge through its magnets, and pulls it taut around its pins.
 * 3. assembly.c makes valid polygons of the routed rings, nearly always through loops.c.
 *
 * The functions that keep Z and M then find those in heights.c, with the distances of proximity.c.
 *
 * Here a row is one geometry of a layer, as in an SQL table. layer.c takes the first step once for
 * all the rows, and the other two steps for one row at a time.
 *
 * Shrinking each hot square to its grid point moves nothing across anything else, and nor does
 * pulling an edge taut. So routed edges meet only at their ends, or coincide. A route depends only
 * on the squares that its edge meets, so two rows that share an edge give it the same route.
 */
#ifndef DCH_SNAP_SNAP_H
#define DCH_SNAP_SNAP_H

#include "grid/shape.h"

/*
 * The grid point of a square, as a vertex of the centred frame. That frame is shifted by half a
 * cell, so on each axis square k is around the grid point base + k + 1.
 */
static inline Vertex square_centre(const Frame *frame, Point square)
{
    return (Vertex){square.i * frame->unit + frame->unit / 2,
                    square.j * frame->unit + frame->unit / 2, NULL};
}

#endif
