/*
 * The discrete hull of a convex body is the convex hull of the grid points in it. This folder finds
 * it in constant space, by the method of Har-Peled, "An Output Sensitive Algorithm for Discrete
 * Convex Hulls" (1998).
 *
 * The walk goes counter-clockwise from vertex to vertex, as in gift wrapping. The next edge runs
 * along the most clockwise step from the vertex that ends in the body. The walk brackets that step
 * between two others: `in`, which ends in the body, and `out`, which does not. Their cross product
 * is 1, so every step between them is a sum of whole multiples of both, and one line through the
 * body tells how far a bracket can close. The successive brackets are the convergents of the edge's
 * slope, so an edge of length D takes O(log D) lines.
 *
 *   body.h         what the walk may ask about a body
 *   convergents.c  the paper's GeomGCD: the convergents of a known direction
 *   thin_body.c    two grid points of the body, to start from
 *   walk.c         the paper's FindEdgeDirection, and the loop around the hull
 *   caller_body.c  dch_body_hull(), for a body that the caller describes
 *
 * A "body" is a closed, bounded convex set that is known only by where lines meet it. A "query"
 * asks that about one line. A "round" of the walk moves each bracket once.
 */
#ifndef DCH_WALK_WALK_H
#define DCH_WALK_WALK_H

#include "walk/body.h"

/* The state of the walk: a vertex of the hull, and the edge that led to it. */
typedef struct {
    Point at;
    Direction along;  /* the edge's shortest step */
    Direction inward; /* any step to the next line on the left: cross(along, inward) is 1 */
    int64_t steps;    /* the edge's length, in steps */
    int rounds;       /* the rounds that it took to find the edge */
} Walk;

/* The paper's FindEdgeDirection: moves on to the next vertex, in O(log D) queries. */
void walk_on(Job *job, const Body *body, Walk *walk);

/* Takes one vertex of the hull. Returning false ends the walk. */
typedef bool (*Visit)(Job *job, const Walk *walk, void *user);

/* Visits each vertex of the hull, counter-clockwise from the lowest and then leftmost. */
void walk_hull(Job *job, const Body *body, Visit visit, void *user);

/*
 * Visits every vertex of the hull, with no detour to start at the lowest. It may visit a vertex
 * twice, and O(log D) other grid points of the body. Returns false if a visit ended the walk.
 */
bool walk_past_vertices(Job *job, const Body *body, Visit visit, void *user);

#endif
