/*
 * Snapping inwards, after Devillers and Guigue. Three steps, each in its own file:
 *
 * 1. A slit from each reflex vertex towards a corner of its cell leaves reflex angles only on rows
 *    (slits.c).
 * 2. Cuts along those rows leave convex pieces, and each piece gives its hull. A sweep finds them
 *    (convex_pieces.c), unless no slit hits anything (walls.c).
 * 3. The hulls' chains are linked into rings (boundary.c). If those touch, a sweep finds their
 *    outline (rings.c).
 *
 * No slit or cut enters a cell that the area covers, so the hulls cover all such cells. They lie in
 * disjoint pieces, so their outline is valid. Snapping outwards does the same to the complement.
 *
 * On a rounded axis that is not yet so in doubles. bends.c keeps the outline valid there. ties.c
 * proves, for most shapes, that the side has not changed, and side.c checks and mends the rest.
 */
#ifndef DCH_INNER_OUTER_INNER_OUTER_H
#define DCH_INNER_OUTER_INNER_OUTER_H

#include "area/export.h"
#include "area/simple.h"
#include "grid/doubles.h"
#include "inner_outer/boundary.h"
#include "inner_outer/slits.h"

/* One call of dch_inner() or dch_outer(). */
typedef struct {
    Request request;
    Bias bias;
    Shape shape;
    BoxTree edges;        /* of the shape, if the grid is rounded */
    bool simple;          /* its rings are simple and apart */
    Doubles doubles;      /* see snap_doubles() */
    ARRAY(Edge) culprits; /* see ties_keep_side() */
} Snap;

/* The shape in doubles, with those on grid lines moved. It is loaded when first needed. */
static inline const Shape *snap_doubles(Job *job, Snap *snap)
{
    if (snap->doubles.shape.count == 0)
        doubles_load(job, &snap->doubles, &snap->request, true);
    return &snap->doubles.shape;
}

/*
 * The three steps, for an area that may reach past the frame's box but is within its room. Frees
 * the area, and leaves the result's boundary or none. Returns false if it had to bend an edge.
 */
bool outline_snap(Job *job, Frame frame, Outline *area, Bias bias, Boundary *boundary,
                  dch_result *result);

/* Adds the sides of the hulls of the pieces with a positive winding number. */
void add_piece_hulls(Job *job, Chains *chains, const Frame *frame, Segments *walls);

/* The same hulls as closed rings, for an area whose slits are free. */
void add_wall_hulls(Job *job, Chains *chains, const Frame *frame, const Outline *area,
                    const Slits *slits);

/* False if the frame's grid is so coarse that every valid outline on it is valid in doubles too. */
bool rounding_may_matter(const Frame *frame);

/* How far a vertex must be from an edge, in steps, for rounding not to matter. */
Direction rounding_clearance(const Frame *frame);

/* Closes up any parts and gaps of an outline on the grid that are too thin for doubles to hold. */
bool outline_fit_doubles(Job *job, const Frame *frame, Outline *outline);

/*
 * For a simple shape, whose result is on its side in cells: true only if it is in doubles too.
 * If it is surely not, lists the edges to blame. Makes the result's boundary if there is none.
 */
bool ties_keep_side(Job *job, Snap *snap, Boundary *boundary);

/* Replaces the result, if it is not on its side of the shape in doubles. */
void result_keep_side(Job *job, Snap *snap);

/* A point of a result that was exported from a frame, in that frame. */
static inline Point result_point(const Frame *frame, const dch_result *result, size_t k)
{
    return (Point){result->points[k].i - frame->base.i, result->points[k].j - frame->base.j};
}

#endif
