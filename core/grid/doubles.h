/* Shapes and grid points as the doubles that a user sees, for checking work on a rounded axis. */
#ifndef DCH_GRID_DOUBLES_H
#define DCH_GRID_DOUBLES_H

#include "grid/shape.h"

/* A shape that is placed with no tolerance. Its frame points to its grid, so do not copy it. */
typedef struct {
    dch_grid grid;
    Shape shape;
    bool moved; /* whether doubles_load() changed any coordinate */
} Doubles;

/*
 * Places the request's shape with no tolerance, in a frame with room for the cells around it. If
 * `move` is set, each coordinate that counts as on a grid line is first replaced by the double
 * nearest to that line.
 */
void doubles_load(Job *job, Doubles *doubles, const Request *request, bool move);

/* The world coordinates that a result has for a grid point of a frame. */
static inline Pair frame_written(const Frame *frame, Point point)
{
    return (Pair){axis_line(frame->x.axis, frame->base.i + point.i),
                  axis_line(frame->y.axis, frame->base.j + point.j)};
}

/* The sign of the turn through three grid points, once they are written as doubles. */
int frame_written_turn(const Frame *frame, Point a, Point b, Point c);

/* Converts one point from world coordinates to a vertex. */
Vertex frame_place_pair(Job *job, const Frame *frame, Pair world);

/* Converts a vertex from the frame of a Doubles to another. A crossing is rounded to doubles. */
Vertex doubles_to_frame(Job *job, const Frame *doubles, const Vertex *vertex, const Frame *frame);

/* The largest tolerance anywhere in a frame, in steps on each axis. It is 0 on an exact axis. */
Direction frame_tolerance(const Frame *frame);

#endif
