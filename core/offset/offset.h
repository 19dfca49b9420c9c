/*
 * An offset is a polygon a hair outside the true buffer, snapped outwards. A negative radius does
 * the same to the complement. The polygon is the area that a raw offset curve winds around.
 *
 * That curve moves each edge out by the radius, and joins neighbours by an arc, which runs
 * backwards at a concave vertex. Its winding number at a point is the Euler characteristic of what
 * a disk there cuts from the shape (Guibas, Ramshaw and Stolfi, 1983). That is positive just on the
 * buffer, unless the disk holds a whole hole. Tangents for the forward arcs and chords for the
 * backward ones only add to it, and only near the buffer.
 *
 * The curve of a very jagged ring, or of a line that stays in one place, crosses itself too often.
 * The cells of the true buffer then take its place (staircase.c).
 */
#ifndef DCH_OFFSET_OFFSET_H
#define DCH_OFFSET_OFFSET_H

#include "area/outline.h"
#include "grid/radius.h"

typedef struct {
    Request request;
    double radius;
    bool has_staircase; /* of few enough rows */
} OffsetRequest;

/* The work of a job on such a request. */
void find_staircase(Job *job, void *argument);

/* A vertex of a ring that has the area on its left, and the side that leaves it. */
typedef struct {
    const Vertex *at;
    Pair first, last; /* the side's unit normal to the right, in world directions, at its ends */
    double length;    /* in radii; 0 for a bridge, which is an arc of the radius */
    bool convex;
} Corner;

typedef ARRAY(Corner) Corners;

/* The disk that is moved along a ring. */
typedef struct {
    const Frame *frame;
    const Radius *radius;
    Pair steps;    /* the radius on each axis */
    Pair aspect;   /* the lengths of a step on each axis, with 1 for the longer */
    double span;   /* the radius in such lengths */
    double sine;   /* of the largest angle between two tangents of an arc */
    int64_t slack; /* of pen_place() */
    bool fine; /* PEN_EXCESS radii are far more than rounding, and far less than the tolerance */
} Pen;

/* How much further out a point goes that two sides share. */
#define PEN_EXCESS 0x1p-40

Pen pen_of(const Frame *frame, const Radius *radius);

/* The step between two vertices, in world directions and the units of Pen.span. */
static inline Pair pen_step(const Pen *pen, const Vertex *from, const Vertex *to)
{
    return (Pair){(double)(to->x - from->x) * pen->aspect.x,
                  (double)(to->y - from->y) * pen->aspect.y};
}

/* A vertex, placed more closely if the frame's slack is too much of the shorter side of a cell. */
Vertex pen_place(const Pen *pen, const Vertex *vertex);

/* A corner whose side goes to a vertex along a line. */
Corner corner_of(const Pen *pen, const Vertex *at, const Vertex *to, Edge line);

/* An exact vertex at or just beyond so many radii from another. */
Vertex pen_move(const Pen *pen, const Vertex *from, Pair radii);

/* The same for at most one radius on each axis. It crosses no grid line that the disk does not. */
Vertex pen_reach(const Pen *pen, const Vertex *from, Pair radii);

/* Replaces each pocket that the disk cannot enter by a bridge. The buffer stays the same. */
void corners_bridge(Job *job, const Pen *pen, Corners *corners);

typedef enum {
    AROUND_AREA,
    AROUND_HOLE,
} Enclosure;

/* Adds a ring's offset curve, which adds the weight on its left. It may change the corners. */
void segments_add_offset(Job *job, Segments *segments, const Pen *pen, Corners *corners,
                         Enclosure enclosure, int weight);

/* Whether normals turn left. Rounding decides unless they are near a half turn apart. */
static inline bool turns_left(Pair in, Pair out, bool convex)
{
    return pair_dot(in, out) > 0 ? pair_cross(in, out) >= 0 : convex;
}

#endif
