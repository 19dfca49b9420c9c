/* The measures of a tie, which the search for ties (ties.c) shares with the blame (blame.c). */
#ifndef DCH_INNER_OUTER_TIES_H
#define DCH_INNER_OUTER_TIES_H

#include "inner_outer/side.h"

/* The most that a vertex and an edge together can move, in steps. */
static inline Direction tie_doubt(const Frame *frame)
{
    return direction_add((Direction){4 * frame->slack, 4 * frame->slack}, frame_tolerance(frame),
                         2);
}

static inline bool is_inside_box(const Vertex *vertex, const Vertex *edge)
{
    return max64(past_ends(vertex->x, edge[0].x, edge[1].x),
                 past_ends(vertex->y, edge[0].y, edge[1].y)) < 0;
}

/* The most by which fixed_turn() from an edge to a vertex in its box can change in doubles. */
static inline Int128 turn_error(const Vertex *edge, Direction doubt)
{
    Direction along = steps_between(edge, edge + 1);

    return (Int128)doubt.i * (abs64(along.j) + doubt.j) +
           (Int128)doubt.j * (abs64(along.i) + doubt.i);
}

/* Whether a vertex is within the error of an edge's line. */
static inline bool is_near_line(const Vertex *vertex, const Vertex *edge, Int128 error)
{
    return (UInt128)(fixed_turn(edge, edge + 1, vertex) + error) <= 2 * (UInt128)error;
}

/*
 * The sign of the turn from a tie's edge to its vertex (after = 0), or to the next vertex of that
 * ring (after = 1).
 */
int turn_in_doubles(Job *job, const SidedCall *call, const Shape *doubles, const Point *points,
                    Tie tie, uint32_t after);

#endif
