/* On a rounded axis, keeps a result on its side of the input in doubles. */
#ifndef DCH_INNER_OUTER_SIDE_H
#define DCH_INNER_OUTER_SIDE_H

#include "area/simple.h"
#include "grid/doubles.h"
#include "inner_outer/boundary.h"
#include "inner_outer/excerpt.h"

/* One call of dch_inner() or dch_outer(). */
typedef struct {
    Request request;
    Bias bias;
    Shape shape;
    BoxTree edges;    /* of the shape; kept only if an axis is rounded */
    bool simple;      /* the shape is known to be simple */
    bool own_outline; /* it is simple, or passes shape_is_own_outline() on a rounded axis */
    Doubles doubles;  /* see input_doubles() */
} SidedCall;

/*
 * The input in doubles, loaded when first needed. A coordinate that counts as being on a grid line
 * is moved to that line's double.
 */
static inline const Shape *input_doubles(Job *job, SidedCall *call)
{
    if (call->doubles.shape.count == 0)
        doubles_load(job, &call->doubles, &call->request, true);
    return &call->doubles.shape;
}

/* An edge of the input and an edge of the result, of which one starts very near the other. */
typedef struct {
    uint32_t input, result; /* the first vertex of each edge, in the shape and in the boundary */
    bool on_input;          /* the result's vertex ties with the input's edge, not the reverse */
    bool backwards;         /* the result's vertex ties, and its edge runs against the input's */
} Tie;

typedef ARRAY(Tie) Ties;

/*
 * For a shape that is its own outline, and whose result is on its side in cells, tries to prove
 * that it is so in doubles too. If the proof fails because rounding flips some ties, it lists them
 * all. If it gives up, the list is empty. Of the boundary, only the edges in `unchecked` are
 * tested.
 */
bool ties_keep_side(Job *job, SidedCall *call, const Boundary *boundary, const BoxTree *unchecked,
                    Ties *flipped);

/* The input's edges at the flipped ties, if those ties surely break the side. Otherwise none. */
ChangedEdges ties_blame(Job *job, SidedCall *call, Boundary *boundary, Ties *flipped);

/*
 * Replaces the call's result if it is not on its side of the input in doubles. The boundary is the
 * result's, or empty, and is used up.
 */
void result_keep_side(Job *job, SidedCall *call, Boundary *boundary, bool on_side_in_cells);

#endif
