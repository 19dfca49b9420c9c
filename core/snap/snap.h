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
 *
 * On a rounded axis that is not yet so in doubles. bends.c keeps the outline valid there. ties.c
 * proves, for most shapes, that the side cannot have changed, and side.c checks and mends the rest.
 */
#ifndef DCH_SNAP_SNAP_H
#define DCH_SNAP_SNAP_H

#include "sweep/simple.h"

/* The three steps, for an area that may reach past the frame's box but is within its room. */
void outline_snap_and_export(Job *job, Frame frame, const Outline *area, Bias bias,
                             dch_result *result);

/* For the area on the left of an outline (INWARD) or on its right (OUTWARD). */
void add_slits(Job *job, Segments *segments, const Frame *frame, const Outline *outline, Bias bias);

/* Adds the boundary, by parity, of the hulls of the pieces with a positive winding number. */
void add_piece_hulls(Job *job, Segments *boundary, const Frame *frame, Segments *walls);

/* False if the frame's grid is so coarse that every valid outline on it is valid in doubles too. */
bool rounding_may_matter(const Frame *frame);

/* Closes up any parts and gaps of an outline on the grid that are too thin for doubles to hold. */
bool outline_fit_doubles(Job *job, const Frame *frame, Outline *outline);

/* Returns an outline whose vertices are grid points to the caller, in its one fixed order. */
void outline_export(Job *job, const Frame *frame, const Outline *outline, dch_result *result);

/* The same for an outline in the frame of the doubles, whose vertices are those of grid points. */
void outline_export_doubles(Job *job, const Frame *doubles, const Outline *outline,
                            const Frame *frame, dch_result *result);

/* For the result of a simple shape: true only if it is on the same side in doubles as in cells. */
bool result_has_no_ties(Job *job, const Shape *shape, const BoxTree *edges,
                        const dch_result *result);

/* Replaces a request's result, if it is not on its side of the shape in doubles. */
void result_keep_side(Job *job, const Request *request, const Shape *shape, Bias bias);

/* A point of a result that was exported from a frame, in that frame. */
static inline Point result_point(const Frame *frame, const dch_result *result, size_t k)
{
    return (Point){result->points[k].i - frame->base.i, result->points[k].j - frame->base.j};
}

/* The grid point at or before a vertex. */
static inline Point point_of_vertex(const Frame *frame, const Vertex *vertex)
{
    return (Point){line_before(frame, vertex->x), line_before(frame, vertex->y)};
}

#endif
