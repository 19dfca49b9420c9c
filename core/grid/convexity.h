/* Whether a ring, or the region of a whole shape, is convex. */
#ifndef DCH_GRID_CONVEXITY_H
#define DCH_GRID_CONVEXITY_H

#include "grid/shape.h"

typedef struct {
    int turn;               /* 1 counter-clockwise, -1 clockwise, 0 without area */
    size_t lowest, highest; /* ties go to the leftmost, and to the rightmost */
} Convexity;

/* Sets the convexity only if it is. */
bool ring_is_convex(Job *job, const Frame *frame, const Path *ring, Convexity *convexity);

/* Whether the shape is one ring that was convex before a rounded axis moved its vertices. */
bool was_convex(Job *job, const Request *request, const Shape *shape);

/* Whether a shape is one convex ring, or was before a rounded axis moved its vertices. */
bool is_convex_polygon(Job *job, const Request *request, const Shape *shape);

/* Likewise, whether its region is one segment or one point, however many vertices draw that. */
bool is_segment(Job *job, const Request *request, const Shape *shape);

#endif
