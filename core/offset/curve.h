/* The raw offset curve of one ring (curve.c), and the closing of its pockets (pockets.c). */
#ifndef DCH_OFFSET_CURVE_H
#define DCH_OFFSET_CURVE_H

#include "offset/pen.h"

/* Replaces each pocket that the disk cannot enter by a lid. The buffer stays the same. */
void close_pockets(Job *job, const Pen *pen, Corners *corners);

/* What a ring has inside it: the area that grows, or a hole that shrinks and may vanish. */
typedef enum {
    AROUND_AREA,
    AROUND_HOLE,
} Enclosure;

/*
 * Adds a ring's offset curve, which adds the weight to the winding number on its left. It may
 * change the corners.
 */
void segments_add_offset(Job *job, Segments *segments, const Pen *pen, Corners *corners,
                         Enclosure enclosure, int weight);

/*
 * Whether the normal turns left at a corner. For a slight turn the rounded normals decide, so that
 * an arc never goes the long way round. For a sharp turn, which rounding could carry past a half
 * turn, the exact flag decides.
 */
static inline bool turns_left(Pair in, Pair out, bool convex)
{
    return pair_dot(in, out) > 0 ? pair_cross(in, out) >= 0 : convex;
}

#endif
