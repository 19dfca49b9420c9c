/*
 * A strip tree over the boundary of an area, which tells whether a grid point survives erosion.
 *
 * Each node stands for a stretch of a ring, and has a convex strip around it: the points within
 * some width of a segment, the axis. If a point is more than the radius outside the strip, no edge
 * of the stretch is too near, and a ray from the point crosses the stretch an odd number of times
 * just if it crosses the chord between its ends. So one descent settles both the distance and the
 * even-odd rule.
 *
 * Positions and lengths are in radii.
 */
#ifndef DCH_BUFFER_STRIP_TREE_H
#define DCH_BUFFER_STRIP_TREE_H

#include "buffer_cells/buffer_cells.h"

/* The points less than one radius from a segment. It is a disk if the segment has no length. */
typedef struct {
    Pair from, to;
    double per_square; /* the reciprocal of the squared length, or 0 */
} UnitCapsule;

typedef struct StripNode StripNode;

struct StripNode {
    UnitCapsule axis; /* for a single edge, the edge itself */
    double width;
    Pair from, to;             /* the chord */
    const StripNode *child[2]; /* NULL for a single edge */
    const Vertex *edge;        /* the first vertex of the stretch */
    bool is_group;             /* a stretch of about GROUP_EDGES edges */
};

typedef struct {
    const Reach *reach;
    double doubt; /* bounds the error of a distance */
    const StripNode *root;
    StripNode *nodes;
    size_t count;
    const StripNode *suspect; /* the group to search first, or NULL */
    size_t visits;            /* to nodes, by all the queries so far */
} StripTree;

/* A bound on the error of a distance in doubles. The tree needs it to be far below one radius. */
static inline double distance_doubt(const Reach *reach)
{
    return 4 * pair_dot(reach->error, reach->per_radius);
}

static inline UnitCapsule capsule_disk(Pair centre)
{
    return (UnitCapsule){centre, centre, 0};
}

/* The point of a capsule's segment that is nearest to a given point. */
static inline Pair capsule_foot(const UnitCapsule *capsule, Pair point)
{
    Pair along = pair_step(capsule->to, capsule->from, -1);
    double share = pair_dot(pair_step(point, capsule->from, -1), along) * capsule->per_square;

    share = share > 0 ? share : 0;
    return pair_step(capsule->from, along, share < 1 ? share : 1);
}

static inline double capsule_square_distance(const UnitCapsule *capsule, Pair point)
{
    Pair away = pair_step(point, capsule_foot(capsule, point), -1);

    return pair_dot(away, away);
}

/* Builds the tree of at least one ring. */
StripTree strip_tree_of(const Reach *reach, Paths rings);

/*
 * Whether a grid point is in the area, and at least the radius from its boundary. The answer is
 * exact. If it is no, the obstacle is set to a capsule that holds the point, and in which nothing
 * survives. `clear` is the first vertex of an edge that is known to be far enough away, or NULL.
 */
bool strip_tree_survives(StripTree *tree, Point point, const Vertex *clear, UnitCapsule *obstacle);

#endif
