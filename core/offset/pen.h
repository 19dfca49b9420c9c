/*
 * From vertices to unit normals in doubles, and from normals back to vertices, rounding outwards.
 */
#ifndef DCH_OFFSET_PEN_H
#define DCH_OFFSET_PEN_H

#include "area/outline.h"
#include "grid/radius.h"

/* A vertex of a ring that has the area on its left, and the side that leaves it. */
typedef struct {
    const Vertex *at;
    Pair first, last; /* the side's unit normal to the right, in world directions, at its ends */
    double length;    /* in radii; 0 for a lid, whose two normals differ */
    size_t drawn;     /* the vertices of the curve, up to and including those of this corner */
    bool convex;      /* the ring does not turn right at the vertex */
    bool buried;      /* its arc is known to be hidden, and need not be drawn */
} Corner;

typedef ARRAY(Corner) Corners;

/*
 * Whether the normal turns left at a corner. For a slight turn the rounded normals decide, so that
 * an arc never goes the long way round. For a sharp turn, which rounding could carry past a half
 * turn, the exact flag decides.
 */
static inline bool turns_left(Pair in, Pair out, bool convex)
{
    return pair_dot(in, out) > 0 ? pair_cross(in, out) >= 0 : convex;
}

/* Where the tangents with two unit normals meet, on a circle of the given radius around zero. */
static inline Pair mitre(Pair a, Pair b, double radii)
{
    double scale = radii / (1 + pair_dot(a, b));

    return (Pair){(a.x + b.x) * scale, (a.y + b.y) * scale};
}

static inline Pair pair_sum(Pair a, Pair b)
{
    return (Pair){a.x + b.x, a.y + b.y};
}

static inline Pair pair_between(Pair from, Pair to)
{
    return (Pair){to.x - from.x, to.y - from.y};
}

static inline double squared_distance_to_segment(Pair point, Pair from, Pair to)
{
    Pair chord = pair_between(from, to);
    Pair away = pair_between(from, point);
    double along = pair_dot(away, chord);
    double squared = pair_dot(chord, chord);
    double share = along <= 0 ? 0 : along >= squared ? 1 : along / squared;

    away = (Pair){away.x - share * chord.x, away.y - share * chord.y};
    return pair_dot(away, away);
}

/* The disk that is moved along a ring. */
typedef struct {
    const Frame *frame;
    const Radius *radius;
    Pair steps;    /* the radius, in the steps of each axis */
    Pair aspect;   /* the world length of a step on each axis, where the longer step is 1 */
    double span;   /* the radius in that unit of length */
    double sine;   /* of the largest angle between consecutive tangents; 2 if a quadrant will do */
    int64_t slack; /* the most that pen_place() is off, in steps */
    bool may_simplify; /* PEN_EXCESS is safe, so corners may be trimmed and pockets closed */
} Pen;

/*
 * A point of the curve that two sides share, at a trimmed corner or a lid, must be beyond the
 * offsets of both despite rounding. So it goes further out by this many radii.
 */
#define PEN_EXCESS 0x1p-40

Pen pen_of(const Frame *frame, const Radius *radius);

/* In radii: no two consecutive tangents meet further from the centre of their arc. */
double pen_longest_mitre(const Pen *pen);

/* In radii: at least twice the distance by which rounding can move a point of a curve. */
double pen_doubt(const Pen *pen);

/* The vector between two vertices, in world directions and in the unit of Pen.span. */
static inline Pair pen_step(const Pen *pen, const Vertex *from, const Vertex *to)
{
    return (Pair){(double)(to->x - from->x) * pen->aspect.x,
                  (double)(to->y - from->y) * pen->aspect.y};
}

/* A vertex to within Pen.slack. That takes GMP if the frame's own slack is too large. */
Vertex pen_place(const Pen *pen, const Vertex *vertex);

/*
 * The corner whose side runs from one vertex to another. The normal comes from the line that the
 * side lies on, whose ends are often simpler and further apart. The caller sets convex.
 */
Corner corner_of(const Pen *pen, const Vertex *at, const Vertex *to, Edge line);

/* An exact vertex at a displacement from another, given in radii, or slightly beyond it. */
Vertex pen_move(const Pen *pen, const Vertex *from, Pair radii);

/*
 * The same for at most one radius on each axis, but the rounding never carries the vertex over a
 * grid line that the disk does not cross.
 */
Vertex pen_move_clamped(const Pen *pen, const Vertex *from, Pair radii);

#endif
