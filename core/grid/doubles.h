/* Shapes and grid points as the doubles that a user sees, for checking work on a rounded axis. */
#ifndef DCH_GRID_DOUBLES_H
#define DCH_GRID_DOUBLES_H

#include "grid/shape.h"

/* Its frame points into it, so it must not be copied. */
typedef struct {
    dch_grid grid;
    Shape shape;
    bool moved; /* some coordinate went to a grid line's double */
} Doubles;

/*
 * Places a shape with no tolerance, in a frame with room for the cells around it. If asked to, it
 * first moves each coordinate that is on a grid line to that line's double.
 */
void doubles_load(Job *job, Doubles *doubles, const Request *request, bool move);

/* The coordinates that are written for a grid point of a frame. */
static inline Pair frame_written(const Frame *frame, Point point)
{
    return (Pair){axis_line(frame->x.axis, frame->base.i + point.i),
                  axis_line(frame->y.axis, frame->base.j + point.j)};
}

/* The sign of the turn through three such points. */
int frame_written_turn(const Frame *frame, Point a, Point b, Point c);

Vertex frame_place_pair(Job *job, const Frame *frame, Pair world);

/* A vertex of the doubles' frame in another. A crossing is rounded to doubles on the way. */
Vertex doubles_to_frame(Job *job, const Frame *doubles, const Vertex *vertex, const Frame *frame);

/* The tolerance of rounded axes anywhere in a frame, in steps. It is 0 on an exact axis. */
Direction frame_tolerance(const Frame *frame);

#endif
