/* The stairs of some of a shape's edges, and those of their points that may be on its hull. */
#ifndef DCH_HULL_CANDIDATES_H
#define DCH_HULL_CANDIDATES_H

#include "grid/shape.h"
#include "stair/chain.h"

/* An edge's stair, or a part of it. */
typedef struct {
    Stair stair;
    Rows unseen; /* between the candidates from its two ends */
    Edge edge;
    size_t polygon;
    size_t shadowed[2]; /* the substairs whose bottom, and whose top, it hides at a tip */
    int64_t uncut_from; /* 0 until it is cut, after which other substairs replace it */
} Substair;

typedef struct {
    Point point;
    size_t substair;
} Candidate;

typedef struct {
    const Shape *shape;
    Side side;
    size_t *after; /* for each vertex: 1 more than the substair of its next edge, or 0 */
    ARRAY(Substair) all;
    ARRAY(Candidate) candidates;
    ARRAY(size_t) cut;
    size_t first_replacement; /* the substairs from here on replace those that were cut */
} CandidateSet;

void candidates_open(Job *job, CandidateSet *set, const Shape *shape);
void candidates_close(Job *job, CandidateSet *set);

/* Drops all the substairs, and starts on a side. */
void candidates_start(CandidateSet *set, Side side);

/*
 * Adds the candidates along the two edges at a vertex, if it is on a ring. They stop at the point
 * that is nearest to the edge. The points past that are hidden if the edge's far end is.
 */
void candidates_follow(Job *job, CandidateSet *set, const Vertex *vertex);

/* Takes a candidate's row from its substair. Rows come from the bottom up. */
void candidates_cut(Job *job, CandidateSet *set, Candidate candidate);

/* Replaces the candidates of the substairs that were cut. */
void candidates_renew(Job *job, CandidateSet *set);

#endif
