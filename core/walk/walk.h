/*
 * Har-Peled's walk around the discrete hull of any convex body, in O(1) space.
 *
 * From a vertex, the next edge is the most clockwise step that ends in the body. The walk brackets
 * it between a step that ends inside and one that ends outside. The two span one cell, so every
 * step between them is a sum of both, and one line through the body tells how far a bracket can
 * close. The brackets are the edge's convergents, so an edge of length D takes O(log D) such lines.
 * thin_body.c finds the first two grid points, which the paper takes as given.
 */
#ifndef DCH_WALK_WALK_H
#define DCH_WALK_WALK_H

#include "base/job.h"
#include "base/lattice.h"

/* The points from + t * along. The parts of the direction have no common factor. */
typedef struct {
    Point from;
    Direction along;
} Line;

/* A closed and bounded convex set, known only by where lines meet it. */
typedef struct Body Body;
struct Body {
    /* Finds the greatest whole t in the body. False if the line has no grid point in it. */
    bool (*last)(Job *job, const Body *body, Line line, int64_t *t);

    /* Finds a t within 1 of the body. False if the line misses it, between grid points too. */
    bool (*meets)(Job *job, const Body *body, Line line, int64_t *t);

    /* floor(cross(along, p - from)), where p is one fixed point of the body. */
    int64_t (*level)(const Body *body, Line line);
};

static inline bool body_first(Job *job, const Body *body, Line line, int64_t *t)
{
    bool found = body->last(job, body, (Line){line.from, direction_reverse(line.along)}, t);

    *t = found ? -*t : 0;
    return found;
}

/*
 * Finds two of a body's grid points in O(log^2 D) questions, however thin it is. Returns how many
 * it found: fewer only if there are no more.
 */
int body_find_points(Job *job, const Body *body, Point found[2]);

/* A vertex, and the edge that led to it. */
typedef struct {
    Point at;
    Direction along;  /* the edge's shortest step */
    Direction inward; /* any step to the next line on the left: cross(along, inward) is 1 */
    int64_t steps;    /* the edge's length, in steps */
    int rounds;       /* that finding the edge took */
} Walk;

/* Starts at the far end of the chord through two grid points of the body. */
Walk walk_from_chord(Job *job, const Body *body, Point from, Point to);

/* The paper's FindEdgeDirection: moves on to the next vertex, in O(log D) questions. */
void walk_on(Job *job, const Body *body, Walk *walk);

/* Visits each vertex, counter-clockwise from the lowest and then leftmost, until told to stop. */
typedef bool (*Visit)(Job *job, const Walk *walk, void *user);

void walk_hull(Job *job, const Body *body, Visit visit, void *user);

/* For an answer that no convex body could give. */
_Noreturn void body_fail(Job *job);

/* point_step() and direction_add(), for a number that a body gave. They fail on overflow. */
Point body_step(Job *job, Point from, Direction along, int64_t steps);
Direction body_add(Job *job, Direction base, Direction other, int64_t times);

#endif
