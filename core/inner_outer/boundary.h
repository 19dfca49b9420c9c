/*
 * Step 3: the boundary of convex hulls that do not overlap, linked from their left and right
 * chains. No two of its edges cross, so it needs a sweep only if it touches itself, which is rare.
 */
#ifndef DCH_INNER_OUTER_BOUNDARY_H
#define DCH_INNER_OUTER_BOUNDARY_H

#include "area/simple.h"
#include "stair/chain.h"

/* Where a chain starts or stops. */
typedef struct {
    Point at;
    uint32_t chain;
    bool stops;
} ChainEnd;

/* The hulls' chains, each running with the result on its left. Set the bias, and zero the rest. */
typedef struct {
    Bias bias;       /* OUTWARD if the hulls are of the complement */
    bool surrounded; /* the lowest ring is a box around the complement, and is left out */
    Points points;
    ARRAY(uint32_t) firsts; /* where each chain starts among the points */
    ARRAY(ChainEnd) ends;
} Chains;

/* Adds one side of a hull, given from the bottom up. */
void chains_add(Job *job, Chains *chains, const Points *chain, Side side);

/* Adds a stretch of a ring, which may rise and fall. */
void chains_add_path(Job *job, Chains *chains, const Point *path, size_t count);

/* Appends a chain's points, upwards or downwards, to a ring that is being built. */
void chains_extend(Job *job, Chains *chains, const Points *chain, Heading heading);

/* Closes the ring of all points that were appended from the index first on. */
void chains_close_ring(Job *job, Chains *chains, size_t first);

typedef struct {
    size_t first, count; /* with the first point again at the end */
    int64_t face;        /* the number of its shell, from 1 */
} BoundaryRing;

enum {
    LONGEST_STRAND = 8,
};

/*
 * Consecutive edges of a ring whose steps have the same signs. The box of its two ends holds them
 * all, and they cannot touch each other. On a fine grid each edge of the input gives about eight
 * such edges, so a tree of strands is much smaller than a tree of edges.
 */
typedef struct {
    uint32_t first, last; /* the indexes of its end points */
} Strand;

/* A strand as an item of a tree. The limit on a result's size keeps indexes below 2^29. */
static inline uint32_t strand_item(Strand strand)
{
    return strand.first * LONGEST_STRAND + (strand.last - strand.first - 1);
}

static inline Strand strand_of_item(uint32_t item)
{
    return (Strand){item / LONGEST_STRAND, item / LONGEST_STRAND + item % LONGEST_STRAND + 1};
}

/* Rings of grid points, with the area on their left. An edge is known by its first point. */
typedef struct {
    Points points;
    ARRAY(BoundaryRing) rings;
    BoxTree strands;
    bool clear; /* boundary_export() has found that its rings are apart */
} Boundary;

/* A box around an edge or a strand, in the units of that tree. */
static inline Box boundary_edge_box(const Frame *frame, Point from, Point to)
{
    Vertex ends[] = {vertex_of_point(frame, from), vertex_of_point(frame, to)};

    return edge_box(frame, &ends[0], &ends[1]);
}

/* Fills an empty tree with the strands of a boundary, of at most `longest` edges each. */
void boundary_index(Job *job, const Frame *frame, const Boundary *boundary, uint32_t longest,
                    BoxTree *tree);

/* Links the chains into rings by level edges, and frees them. */
void boundary_of_chains(Job *job, const Frame *frame, Chains *chains, Boundary *boundary);

/* A point of a result, in the frame that the result was exported from. */
static inline Point result_point(const Frame *frame, const dch_result *result, size_t k)
{
    return (Point){result->points[k].i - frame->base.i, result->points[k].j - frame->base.j};
}

/* Reads the rings back from a result. */
void boundary_of_result(Job *job, const Frame *frame, const dch_result *result, Boundary *boundary);

/* Frees its memory, and leaves it zeroed. */
void boundary_free(Job *job, Boundary *boundary);

/*
 * Makes the rings of boundary_of_chains() the result, just as outline_export() would make their
 * outline. Returns false, with no result, if some vertex may be within the clearance of an edge
 * other than its own two. The clearance is in steps. Only pairs with a strand in `unchecked` are
 * tested.
 */
bool boundary_export(Job *job, const Frame *frame, Boundary *boundary, const BoxTree *unchecked,
                     Direction clearance, dch_result *result);

#endif
