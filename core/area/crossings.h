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

/* Tells whether the two items with these different indexes cross. */
typedef bool (*PairTest)(const void *items, size_t a, size_t b);

/* About how many pairs of the items pass a test, judging by so many samples. */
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

/* The same, going by fixed point alone. */
bool edges_roughly_cross(Edge a, Edge b);

typedef enum {
    RINGS_ALONE,
    RINGS_AND_LINES,
} PathChoice;

/*
 * Whether a shape's edges cross at more points than the limit, not counting points inside another
 * polygon. For a shape within the limit, the chance of a sample that says so is below 2^-57. A
 * shape at twice the limit may pass, and one at ten times the limit hardly ever does.
 */
bool shape_is_tangled(Job *job, const Shape *shape, PathChoice choice, CrossingLimit limit);

/* Whether a part is tangled, but adds nothing since another polygon covers its whole box. */
bool part_is_buried(Job *job, const Shape *shape, const Path *first, const Path *end);

/* About how many pairs of a shape's edges cross, hidden or not. */
double shape_estimate_crossings(Job *job, const Shape *shape);

/* Refuses the caller's shape, whose own edges are past the limit, with a hint that suits it. */
_Noreturn void shape_fail_crossings(Job *job, const Shape *shape, int64_t limit);

/* Refuses edges that dch has drawn, such as an offset curve. The caller's shape may be valid. */
_Noreturn void drawn_edges_fail_crossings(Job *job);

#endif
