/*
 * Most polygons are simple: no two edges touch, but for neighbours at their common end. A tree of
 * boxes proves that several times faster than a sweep, and the rings are then their own outline.
 */
#ifndef DCH_AREA_SIMPLE_H
#define DCH_AREA_SIMPLE_H

#include "area/union.h"
#include "base/box_tree.h"

/* Builds a tree of the boxes of a shape's edges. An edge is known by its first vertex's index. */
void shape_edge_tree(Job *job, const Shape *shape, BoxTree *tree);

/* A box around an edge, in the units of that tree. */
static inline Box edge_box(const Frame *frame, const Vertex *from, const Vertex *to)
{
    return (Box){(int32_t)((min64(from->x, to->x) - frame->slack) >> 30),
                 (int32_t)((min64(from->y, to->y) - frame->slack) >> 30),
                 (int32_t)((max64(from->x, to->x) + frame->slack) >> 30),
                 (int32_t)((max64(from->y, to->y) + frame->slack) >> 30)};
}

/*
 * True only if a shape is valid polygons whose rings are simple and apart. False proves nothing,
 * since the search gives up where boxes overlap much.
 */
bool shape_is_simple(Job *job, const Shape *shape, const BoxTree *edges);

/* The same, with a tree of its own. */
bool shape_proves_simple(Job *job, const Shape *shape);

/* 1 if a ring of a simple shape has the area on its left, and otherwise -1. */
int ring_weight(Job *job, const Shape *shape, const Path *ring);

/* outline_of_polygons() for a shape that is simple. */
void outline_of_simple_shape(Job *job, const Shape *shape, Outline *outline);

/*
 * Calls outline_of_simple_shape() if the shape is known to be simple, else outline_of_polygons().
 */
void outline_of_shape(Job *job, const Shape *shape, bool simple, CrossingLimit limit,
                      Outline *outline);

#endif
