/*
 * The underlay of a ring is a union of convex pieces that its offset is known to contain: a capsule
 * around each side, and a disk around each corner. A corner's disk reaches out to the tangents that
 * were drawn for its arc. Whatever is inside the underlay cannot be on the offset's outline.
 *
 * The tests are in doubles, on pieces that are shrunk by far more than every rounding error.
 */
#ifndef DCH_OFFSET_UNDERLAY_H
#define DCH_OFFSET_UNDERLAY_H

#include "offset/pen.h"

typedef ARRAY(Vertex) Curve;

/* The points within some distance of a segment, in radii. */
typedef struct {
    Pair from, to;
    double spread;
} Capsule;

/* A corner, in radii from the underlay's origin. */
typedef struct {
    Pair at;
    Capsule bound;     /* of the stretch of ring that the search tree divides at this corner */
    size_t first, end; /* the vertices of the curve that are the mitres of its arc */
    bool straight;     /* the side that leaves it is not a lid */
} Site;

/* Twice the index of a corner stands for its disk, and the next number for its side's capsule. */
typedef int64_t Piece;

#define NO_PIECE ((Piece)-1)

enum {
    HARD_FINDS = 32,
};

typedef struct {
    Job *job;
    Curve curve;
    Site *sites; /* the first is repeated at the end */
    size_t count;
    Vertex origin;
    Pair scale;      /* radii in a step */
    double doubt;    /* in radii: more than the curve or a test can be off by rounding */
    double farthest; /* in radii: no piece reaches further from its side or corner */

    /*
     * The latest pieces that took a long search, most recently used first. Near the centre of a
     * concave arc the tree can rule out nothing, but a few pieces hold nearly every point.
     */
    Piece hard_finds[HARD_FINDS];
    int hard_find_count;
} Underlay;

/* Makes the underlay of a ring, which refers to its curve, if that has been drawn. The caller frees
 * the sites.
 */
Underlay underlay_of(Job *job, const Pen *pen, const Corners *corners, Curve curve);

/* The underlay of a whole shape that grows, without mitres. The caller frees the sites. */
Underlay underlay_of_shape(Job *job, const Pen *pen, const Shape *shape);

/* A vertex in radii from the underlay's origin. */
Pair underlay_place(const Underlay *underlay, const Pen *pen, const Vertex *vertex);

/* A piece that has a point deep inside it, or NO_PIECE. The guess, if any, is tried first. */
Piece underlay_find(Underlay *underlay, const Vertex *point, Piece guess);

/*
 * True only if all of an edge is deep inside the underlay. The pieces are those found for its ends.
 */
bool underlay_hides(Underlay *underlay, Edge edge, Piece low, Piece high);

/*
 * These take points in radii, from underlay_place(), and leave room for the tangents that would be
 * drawn. The arc has a radius of 1, and runs counter-clockwise between two normals, by at most half
 * a turn.
 */
bool underlay_buries_edge(Underlay *underlay, Pair from, Pair to);
bool underlay_buries_arc(Underlay *underlay, Pair centre, Pair from, Pair to);

/*
 * False for every point on the offset's outline. True for every point between a hidden edge of the
 * curve and the corners that it was drawn from.
 */
bool underlay_holds(Underlay *underlay, const Vertex *point);

#endif
