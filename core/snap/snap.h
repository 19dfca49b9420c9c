/*
 * Snapping inwards, after Devillers and Guigue. Three steps, each in its own file:
 *
 * 1. A slit from each reflex vertex towards a corner of its cell leaves reflex angles only on rows
 *    (slits.c).
 * 2. Cuts along those rows leave convex pieces, and each piece gives its hull (convex_pieces.c).
 * 3. The outline of the hulls becomes rings (rings.c).
 *
 * No slit or cut enters a cell that the area covers, so the hulls cover all such cells. They lie in
 * disjoint pieces, so their outline is valid. Snapping outwards does the same to the complement.
 * On a rounded axis, doubles.c sees to it that the outline is still valid in doubles.
 */
#ifndef DCH_SNAP_SNAP_H
#define DCH_SNAP_SNAP_H

#include "sweep/outline.h"

/* For the area on the left of an outline (INWARD) or on its right (OUTWARD). */
void add_slits(Job *job, Segments *segments, const Frame *frame, const Outline *outline, Bias bias);

/* Adds the boundary, by parity, of the hulls of the pieces with a positive winding number. */
void add_piece_hulls(Job *job, Segments *boundary, const Frame *frame, Segments *walls);

/* False if the frame's grid is so coarse that every valid outline on it is valid in doubles too. */
bool rounding_may_matter(const Frame *frame);

/* Closes up the parts and gaps of an outline on the grid that are too thin for doubles to hold. */
void outline_fit_doubles(Job *job, const Frame *frame, Outline *outline);

/* Returns an outline whose vertices are grid points to the caller, in its one fixed order. */
void outline_export(Job *job, const Frame *frame, const Outline *outline, dch_result *result);

#endif
