/*
 * The candidates for one side of a concave shape's hull: those points of its edges' stairs that may
 * be vertices of the hull. Stairs are made, and searched for candidates, only when they are needed.
 */
#ifndef DCH_HULL_CANDIDATES_H
#define DCH_HULL_CANDIDATES_H

#include "grid/shape.h"
#include "stair/chain.h"

/* An edge's stair, or a range of its rows. It is explored from its two ends towards the middle. */
typedef struct {
    Stair stair;
    Rows unexplored; /* the rows between the candidates from its bottom and those from its top */
    Edge edge;
    size_t polygon;

    /*
     * At its bottom and at its top: the other edge of a spike, if that edge is further in. It need
     * not be explored from that end unless this substair loses a candidate.
     */
    size_t inner_neighbour[2];

    /*
     * 0 until it loses a candidate. Other substairs then replace it, and so far they cover its rows
     * below this one.
     */
    int64_t replaced_below;
} Substair;

typedef struct {
    Point point;
    size_t substair;
} Candidate;

typedef struct {
    const Shape *shape;
    Side side;
    size_t *edge_substair; /* for the edge that leaves each vertex: its substair plus 1, or 0 */
    ARRAY(Substair) all;
    ARRAY(Candidate) candidates;
    ARRAY(size_t) split;      /* the substairs that have lost a candidate since the last renewal */
    size_t first_replacement; /* the substairs from here on replace those */
} CandidateSet;

void candidates_open(Job *job, CandidateSet *set, const Shape *shape);
void candidates_close(Job *job, CandidateSet *set);

/* Drops all the substairs, and starts on a side. */
void candidates_start(CandidateSet *set, Side side);

/*
 * Explores the two edges at a vertex of a ring, from that vertex. On each edge the candidates come
 * ever nearer to the edge, and stop at the nearest. A point past that one can be a vertex of the
 * hull only if the edge's far end sticks out of the hull, and then that end is explored too.
 */
void candidates_follow(Job *job, CandidateSet *set, const Vertex *vertex);

/*
 * Rejects a candidate that is outside the shape, by splitting its substair around the candidate's
 * row. Between two renewals, the candidates must be rejected from the bottom up.
 */
void candidates_reject(Job *job, CandidateSet *set, Candidate candidate);

/* Drops all candidates of the substairs that were split, and explores their replacements. */
void candidates_renew(Job *job, CandidateSet *set);

#endif
