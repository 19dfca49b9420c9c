/* The caller's shape, checked and placed in a frame. */
#ifndef DCH_GRID_SHAPE_H
#define DCH_GRID_SHAPE_H

#include "grid/frame.h"

/* At least two vertices. Neighbours differ, unless the path is one point written twice. */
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
 * Runs a job on a request, which may be the first member of further arguments. The work numbers its
 * points by the grid's axes, and the caller gets them by its own rows, or none after a failure.
 */
dch_status request_answer(dch_context *context, void (*work)(Job *, void *), Request *request);

void shape_load(Job *job, Shape *shape, const dch_grid *grid, const dch_shape *given,
                Framing framing);

/* Fails if it has points or lines. */
void shape_check_polygonal(Job *job, const Shape *shape);

/* The path that a vertex is on. */
static inline const Path *shape_path_of(const Shape *shape, const Vertex *vertex)
{
    const Path *path = shape->paths;

    for (size_t left = shape->count; left > 1; left -= left / 2)
        path += path[left / 2].at <= vertex ? left / 2 : 0;
    return path;
}

/* The end of the paths that form one polygon with the first; a line stands alone. */
static inline const Path *shape_part_end(const Shape *shape, const Path *first)
{
    const Path *end = first + 1;

    while (end < shape->paths + shape->count && first->polygon && end->polygon == first->polygon)
        end++;
    return end;
}

#endif
