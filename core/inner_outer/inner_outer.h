/*
 * dch_inner and dch_outer: a valid polygon on the grid that lies inside an area, or around it. The
 * method is akin to Devillers and Guigue (2006). A convex area is snapped inwards by taking the
 * hull of its grid points, so any other area is first divided into convex pieces:
 *
 * 1. From each reflex vertex, a slit runs towards a corner of the vertex's cell. Reflex angles are
 *    then left only on rows (slits.c).
 * 2. Cuts along those rows leave convex pieces, and each piece gives its hull. A sweep finds the
 *    pieces (convex_pieces.c). If no slit hits anything, following the rings is enough (walls.c).
 * 3. The hulls' chains are linked into rings (boundary.c). If the rings touch, a sweep finds their
 *    outline.
 *
 *     +---------------+     v is a reflex vertex between two rows. Its slit ends at the grid
 *     |               |     point t, and the cut runs along the row of t. Three convex pieces
 *     |.......t.......|     are left: one above the cut, and one on each side of the slit.
 *     |      _v_      |
 *     |    _/   \_    |
 *     +---/       \---+
 *
 * No slit or cut enters a cell that the area covers, so the hulls cover all such cells. The hulls
 * lie in disjoint pieces, so their outline is valid. Snapping outwards does the same to the
 * complement. three_steps.c runs the steps, and inner_outer.c holds the public functions and their
 * easy cases.
 *
 * A result is "on its side" if it lies inside the input (dch_inner) or around it (dch_outer). The
 * steps ensure that "in cells": for positions in the frame, where grid points are exact. On a
 * rounded axis, the user sees doubles that differ slightly from those positions, and the result
 * must be right "in doubles" too. bends.c keeps it valid. ties.c proves, for most shapes, that it
 * is still on its side. side.c checks the other shapes, and mends their results. Where few edges
 * need mending, only an excerpt around them is snapped again (excerpt.c), and the difference is
 * spliced into the result (splice.c).
 *
 * Words of this folder:
 * - tip: the corner of a cell that a slit runs towards.
 * - free slit: a slit that reaches its tip without hitting anything.
 * - wall: the left or right boundary of a convex piece.
 * - leg: an edge of a wall, on some of its rows.
 * - tie: a vertex of the input or the result that is within rounding error of an edge of the other.
 * - flipped tie: a tie whose vertex is on the wrong side of the edge in doubles.
 * - excess: the area that the result has on the wrong side of the input, in doubles.
 * - margin: a sliver around an edge, taken from the area or added to it, that moves the edge clear
 *   of the grid points that tie with it.
 */
#ifndef DCH_INNER_OUTER_INNER_OUTER_H
#define DCH_INNER_OUTER_INNER_OUTER_H

#include "area/outline.h"
#include "inner_outer/boundary.h"

/*
 * Snaps an area by the three steps, and frees it. The area may extend past the frame's box, into
 * the FRAME_MARGIN cells that the frame has to spare. The boundary must be zeroed. It receives the
 * result's rings, unless those needed a sweep. Returns false if bends.c had to bend an edge, after
 * which the result may not be on its side.
 */
bool outline_snap(Job *job, Frame frame, Outline *area, Bias bias, Boundary *boundary,
                  dch_result *result);

/*
 * The first half of outline_snap(), which finds the rings. It widens the frame's box to the area.
 * If the area is an excerpt, `whole_edges` counts the half-edges of the whole area, and otherwise
 * its own.
 */
void outline_snap_boundary(Job *job, Frame *frame, Outline *area, size_t whole_edges, Bias bias,
                           Boundary *boundary);

/*
 * The second half, which makes the rings the result. If an edge in `unchecked` touches another
 * edge, or nearly does, a sweep finds their outline and the boundary is freed.
 */
bool boundary_make_result(Job *job, const Frame *frame, Boundary *boundary,
                          const BoxTree *unchecked, dch_result *result);

#endif
