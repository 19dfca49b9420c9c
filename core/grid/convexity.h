/* Whether a ring, or the region of a whole shape, is convex. */
#ifndef DCH_GRID_CONVEXITY_H
#define DCH_GRID_CONVEXITY_H

#include "grid/shape.h"

typedef struct {
    int turn;               /* 1 counter-clockwise, -1 clockwise, 0 without area */
    size_t lowest, highest; /* indexes of the first and last vertices by vertex_order() */
} Convexity;

/* Whether a ring is convex. The convexity is filled in only for a convex ring. */
bool ring_is_convex(Job *job, const Frame *frame, const Path *ring, Convexity *convexity);

/*
 * Whether the shape is one ring that is convex in the caller's own coordinates. A rounded axis
 * moves vertices slightly, which can put a dent in a straight side.
 */
bool was_convex(Job *job, const Request *request, const Shape *shape);

/* Whether the shape is one convex ring, either in its frame or in the caller's coordinates. */
bool is_convex_polygon(Job *job, const Request *request, const Shape *shape);

/*
 * Whether the shape covers just one segment or one point, however many vertices and paths it has.
 * This too may hold either in its frame or in the caller's coordinates.
 */
bool is_segment(Job *job, const Request *request, const Shape *shape);

#endif
