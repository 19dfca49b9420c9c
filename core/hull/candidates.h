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
    size_t shadowed[2]; /* the pieces whose bottom, and whose top, it hides at a tip */
    int64_t uncut_from; /* 0 until it is cut, after which other pieces replace it */
} Piece;

typedef struct {
    Point point;
    size_t piece;
} Candidate;

typedef struct {
    const Shape *shape;
    Side side;
    size_t *after; /* for each vertex: 1 more than the piece of its next edge, or 0 */
    ARRAY(Piece) all;
    ARRAY(Candidate) candidates;
    ARRAY(size_t) cut;
    size_t first_cutting; /* the pieces from here on replace those that were cut */
} Pieces;

void pieces_open(Job *job, Pieces *pieces, const Shape *shape);
void pieces_close(Job *job, Pieces *pieces);

/* Drops all the pieces, and starts on a side. */
void pieces_start(Pieces *pieces, Side side);

/*
 * Adds the candidates along the two edges at a vertex, if it is on a ring. They stop at the point
 * that is nearest to the edge. The points past that are hidden if the edge's far end is.
 */
void pieces_follow(Job *job, Pieces *pieces, const Vertex *vertex);

/* Takes a candidate's row from its piece. Rows come from the bottom up. */
void pieces_cut(Job *job, Pieces *pieces, Candidate candidate);

/* Replaces the candidates of the pieces that were cut. */
void pieces_renew(Job *job, Pieces *pieces);

#endif
