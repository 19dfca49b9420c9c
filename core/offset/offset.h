/*
 * dch_offset: a polygon on the grid around the true buffer, or inside it for a negative radius. The
 * method finds a polygon that is at most 1/16 of a cell outside the buffer, and snaps it outwards.
 * A negative radius does the same to the complement.
 *
 * That polygon is the area that a raw offset curve winds around. The curve moves each edge out by
 * the radius, and joins neighbours by an arc, which runs backwards at a concave vertex. Its winding
 * number at a point is the Euler characteristic of the part of the shape within a disk around the
 * point (Guibas, Ramshaw and Stolfi, 1983). So it is positive exactly on the buffer, unless the
 * disk holds a whole hole. Forward arcs are drawn as tangents and backward arcs as chords, which
 * only adds to the winding number, and only near the buffer.
 *
 * 1. offset.c turns each ring, and each stretch of a line, into a list of corners.
 * 2. pockets.c closes the pockets that the disk cannot enter, so that the curve crosses itself
 *    less.
 * 3. curve.c draws the curve, less the arcs that buried.c shows to be hidden. pen.c does its
 *    arithmetic in doubles, and always rounds outwards.
 * 4. hidden.c takes out the runs of the curve that underlay.c shows to be inside the offset, and
 * fills what is left by a plane sweep. So the sweep meets few of the crossings that do not show.
 * 5. offset.c unites the filled curves, less the parts that a crowd hides, and snaps the area.
 *
 * If the edges that show still cross too often, offset.c starts again and offsets each edge alone.
 * Before all that, foresight.c refuses an offset that would plainly have too many vertices.
 *
 * Words of this folder:
 * - pen: the disk that is moved along a ring, with the constants for drawing its curve.
 * - corner: a vertex of a ring, with the side that leaves it.
 * - pocket: a dent in a ring that is too narrow for the disk to enter.
 * - lid: the arc of the disk that rests on a pocket's mouth. It is a side in place of the pocket.
 * - mitre: the point where two consecutive tangents of an arc meet.
 * - underlay: convex pieces that the offset of a ring is known to contain.
 * - detour: a path along the ring, in place of a hidden run of its curve.
 */
#ifndef DCH_OFFSET_OFFSET_H
#define DCH_OFFSET_OFFSET_H

#include "dch.h"

#endif
