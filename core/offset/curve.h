/* The raw offset curve of one ring (curve.c), and the closing of its pockets (pockets.c). */
#ifndef DCH_OFFSET_CURVE_H
#define DCH_OFFSET_CURVE_H

#include "offset/hidden.h"

/* Replaces each pocket that the disk cannot enter by a lid. The buffer stays the same. */
void close_pockets(Job *job, const Pen *pen, Corners *corners);

/* Draws the curve of two or more corners, and sets Corner.drawn. It may trim concave corners. */
Curve curve_of_ring(Job *job, const Pen *pen, Corners *corners, bool trims);

/* What a ring has inside it: the area that grows, or a hole that shrinks and may vanish. */
typedef enum {
    AROUND_AREA,
    AROUND_HOLE,
} Enclosure;

/*
 * Adds a ring's offset curve, which adds the weight to the winding number on its left. It may
 * change the corners.
 */
void curves_add_offset(Job *job, Curves *curves, const Pen *pen, Corners *corners,
                       Enclosure enclosure, int weight);

/* The same for the offset of a single point. */
void curves_add_disk(Job *job, Curves *curves, const Pen *pen, const Vertex *centre, int weight);

#endif
