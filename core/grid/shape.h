/* The caller's shape, checked and placed in a frame. */
#ifndef DCH_GRID_SHAPE_H
#define DCH_GRID_SHAPE_H

#include "grid/frame.h"

/*
 * A line or a ring, with at least two vertices. Consecutive vertices differ, except that a single
 * point is stored twice.
 */
typedef struct {
    const Vertex *at;
    size_t count;
    size_t polygon; /* numbered from 1; 0 for a line */
} Path;

typedef struct {
    Frame frame;
    Path *paths; /* none if the shape is empty, and then the frame is unset */
    size_t count;
    size_t vertices;
    size_t polygons, lines;
} Shape;

/* The arguments of a public function from a shape to a result. */
typedef struct {
    const dch_grid *grid;
    const dch_shape *shape;
    dch_result *result;
} Request;

/*
 * Runs the work in a job, with the request as its argument. The request may be the first member of
 * a larger struct. The work numbers its rows upwards, and they are negated here if the caller's
 * rows count downwards. After a failure the result is empty.
 */
dch_status request_answer(dch_context *context, void (*work)(Job *, void *), Request *request);

/* Checks the kinds and strides of the paths, and returns the most vertices that they can need. */
size_t shape_check_paths(Job *job, const dch_shape *given);

/* Fails unless a ring, which must not be empty, ends on its first vertex. */
void ring_check_closed(Job *job, const dch_path *ring);

/* Checks the caller's shape and places it in a new frame. Empty paths are left out. */
void shape_load(Job *job, Shape *shape, const dch_grid *grid, const dch_shape *given,
                Framing framing);

/* Fails if the shape has points or lines. */
void shape_check_polygonal(Job *job, const Shape *shape);

/* Finds the path that holds one of the shape's own vertices, by binary search on its address. */
static inline const Path *shape_path_of(const Shape *shape, const Vertex *vertex)
{
    const Path *path = shape->paths;

    for (size_t left = shape->count; left > 1; left -= left / 2)
        path += path[left / 2].at <= vertex ? left / 2 : 0;
    return path;
}

/* The path after the part that starts at `first`. A part is a line, or all a polygon's rings. */
static inline const Path *shape_part_end(const Shape *shape, const Path *first)
{
    const Path *end = first + 1;

    while (end < shape->paths + shape->count && first->polygon && end->polygon == first->polygon)
        end++;
    return end;
}

#endif
