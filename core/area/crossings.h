/*
 * The limit on crossings, and estimates of their number from a sample of pairs. A sample is
 * pseudo-random and drawn in integers, so it is the same in every call and on every machine.
 */
#ifndef DCH_AREA_CROSSINGS_H
#define DCH_AREA_CROSSINGS_H

#include "grid/shape.h"
#include "stair/stair.h"

typedef enum {
    CROSSINGS_TO_BUILD = 1 << 20, /* for a result that is one geometry */
    CROSSINGS_TO_COUNT = 1 << 22, /* for counting and listing */
    CROSSINGS_TO_NODE = 1 << 25,  /* for nearest snapping */
} CrossingLimit;

enum {
    CROSSINGS_PER_EDGE = 4, /* are allowed on top of each limit */
};

/* Whether the items at two different indexes cross. */
typedef bool (*PairTest)(const void *items, size_t a, size_t b);

/* Estimates how many pairs of the items pass a test, from the given number of random pairs. */
double estimate_pairs(Job *job, const void *items, size_t count, PairTest test, size_t samples);

/* Negative if an edge's ends are on opposite sides of a line, 0 if one is on it, else positive. */
static inline int ends_beside(const Frame *frame, Edge edge, Edge line)
{
    int turn = vertex_turn(frame, line.low, line.high, edge.low);

    return turn == 0 ? 0 : turn * vertex_turn(frame, line.low, line.high, edge.high);
}

/* Whether two edges cross away from their ends. */
static inline bool edges_cross(const Frame *frame, Edge a, Edge b)
{
    return ends_beside(frame, a, b) < 0 && ends_beside(frame, b, a) < 0;
}

/* The same test on the fixed-point positions, so it may err for vertices between steps. */
bool edges_roughly_cross(Edge a, Edge b);

typedef enum {
    RINGS_ALONE,
    RINGS_AND_LINES,
} PathChoice;

/*
 * Whether a sample shows that a shape's edges cross at more points than the limit. Crossings inside
 * another polygon do not count. The chance of wrongly answering true is below 2^-57. A shape at
 * twice the limit may be missed, and a shape at ten times the limit hardly ever is.
 */
bool shape_is_tangled(Job *job, const Shape *shape, PathChoice choice, CrossingLimit limit);

/*
 * Whether the part with the paths from first up to end is tangled, and lies with its whole box
 * inside another polygon. Such a part adds nothing to the shape, so callers skip it rather than
 * work through its crossings or refuse them.
 */
bool part_is_buried(Job *job, const Shape *shape, const Path *first, const Path *end);

/* About how many pairs of a shape's edges cross, hidden or not. */
double shape_estimate_crossings(Job *job, const Shape *shape);

/*
 * Refuses the caller's shape for its crossings. The hint is to split the shape if each part is
 * within the limit, and otherwise to simplify it.
 */
_Noreturn void shape_fail_crossings(Job *job, const Shape *shape, int64_t limit);

/* Refuses edges that dch has drawn, such as an offset curve. The caller's shape may be valid. */
_Noreturn void drawn_edges_fail_crossings(Job *job);

#endif
