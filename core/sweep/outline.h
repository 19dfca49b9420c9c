/* The boundary of an area, with nothing that crosses, overlaps or lacks area. */
#ifndef DCH_SWEEP_OUTLINE_H
#define DCH_SWEEP_OUTLINE_H

#include "grid/shape.h"
#include "sweep/plane_sweep.h"

/* An edge with the area on its left. Its ends are corners, or points where borders touch. */
typedef struct {
    Edge span, carrier;
    bool rises;      /* it runs from the low end to the high */
    size_t next;     /* the border that follows it around the same wedge of area */
    size_t junction; /* numbers the point where it starts */
    size_t face;     /* numbers the connected piece of area */
} Border;

typedef struct {
    ARRAY(Border) borders;
    size_t junctions, faces; /* more than any of those numbers */
} Outline;

typedef enum {
    ODD_DEPTH,
    POSITIVE_DEPTH,
} Fill;

/* Replaces an outline, which may be zeroed, and empties the segments. */
void outline_of_segments(Job *job, const Frame *frame, Segments *segments, Fill fill,
                         Outline *outline);

/* The area of a shape's polygons. */
void outline_of_shape(Job *job, const Shape *shape, Outline *outline);

/* Adds the borders, so that they deepen their area by the weight. */
void segments_add_outline(Job *job, Segments *segments, const Outline *outline, int weight);

static inline const Vertex *border_start(const Border *border)
{
    return border->rises ? border->span.low : border->span.high;
}

static inline const Vertex *border_end(const Border *border)
{
    return border->rises ? border->span.high : border->span.low;
}

/* Its carrier, with the ends in the order in which it runs. */
static inline Edge border_line(const Border *border)
{
    return border->rises ? border->carrier : edge_reverse(border->carrier);
}

#endif
