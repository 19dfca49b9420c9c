/*
 * The boundary of convex hulls that do not overlap, from their left and right chains. No two of its
 * edges cross, so it needs a sweep only where it touches itself, and it seldom does.
 */
#ifndef DCH_INNER_OUTER_BOUNDARY_H
#define DCH_INNER_OUTER_BOUNDARY_H

#include "base/box_tree.h"
#include "stair/chain.h"

/* Where a chain starts or stops. */
typedef struct {
    Point at;
    uint32_t chain;
    bool stops;
} ChainEnd;

/* Each runs with the area on its left. Set the bias, and zero the rest. */
typedef struct {
    Bias bias;       /* OUTWARD if the hulls are of the complement */
    bool surrounded; /* the lowest ring is a box around that, to be left out */
    Points points;
    ARRAY(uint32_t) firsts;
    ARRAY(ChainEnd) ends;
} Chains;

/* Adds one side of a hull, given from the bottom up. */
void chains_add(Job *job, Chains *chains, const Points *chain, Side side);

/* Adds only its points, in the order of a heading. A ring of those can then be closed. */
void chains_extend(Job *job, Chains *chains, const Points *chain, Heading heading);
void chains_close_ring(Job *job, Chains *chains, size_t first);

typedef struct {
    size_t first, count; /* with the first point again at the end */
    int64_t face;        /* the number of its shell, from 1 */
} BoundaryRing;

/* Rings of grid points, with the area on their left. An edge's item is its first point. */
typedef struct {
    Points points;
    ARRAY(BoundaryRing) rings;
    BoxTree edges;
} Boundary;

/* Joins the chains by level edges, and frees them. */
void boundary_of_chains(Job *job, const Frame *frame, Chains *chains, Boundary *boundary);

void boundary_of_result(Job *job, const Frame *frame, const dch_result *result, Boundary *boundary);

/* Frees its memory, and leaves it zeroed. */
void boundary_free(Job *job, Boundary *boundary);

/*
 * Returns linked chains to the caller, as outline_export() would their outline. False, with nothing
 * returned, if some vertex may be within so many steps of an edge other than its own two.
 */
bool boundary_export(Job *job, const Frame *frame, Boundary *boundary, Direction clearance,
                     dch_result *result);

#endif
