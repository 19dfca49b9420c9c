/*
 * Routed edges meet only at their ends, so rings touch only where a point occurs twice, and a hash
 * table finds those points. When a ring returns to a point, the stretch between the two visits is
 * cut off as a loop. A loop of two edges has no area, and is dropped:
 *
 *   +---+       +---+
 *   |   P-------Q   |     The ring passes P, Q, Q and P. It gives the
 *   +---+       +---+     loops Q...Q and P...P, and PQP is dropped.
 *
 * If no ring comes back to a loop that has been cut off, the loops touch as the branches of a tree
 * do. Then they cannot cross, or cut an area in two, so they are the rings of valid polygons. A
 * loop is a hole if an odd number of loops lie around it.
 */
#include "snap/loops.h"

#include "area/export.h"
#include "snap/point_table.h"

enum {
    COLLISIONS_PER_POINT = 8, /* in the hash table, beyond which a sweep is quicker */
    NESTING_COST = 16,        /* of two loops that may nest, beyond the outer one's edges */
};

/* What is known of a loop, beyond its Loop. */
typedef struct {
    Box box;
    uint32_t polygon;
    uint32_t depth; /* the number of loops around it */
} LoopPlace;

typedef struct {
    uint32_t outer, inner;
} Nesting;

typedef struct {
    Job *job;
    const Noding *noding;
    Points points;
    Loops loops;
    ARRAY(LoopPlace) places; /* one for each loop */
    ARRAY(Nesting) nestings;
    BoxSearch search;
} LoopFinder;

/* ---- Cutting rings into loops ---- */

/* Adds the loop through the given points of the route, and starts it at its lowest. */
static void add_loop(LoopFinder *finder, const Point *route, const uint32_t *indexes, size_t count,
                     size_t polygon)
{
    Point *points = finder->points.at + finder->points.count;
    Point low = route[indexes[0]];
    Point high = low;
    size_t lowest = 0;

    for (size_t k = 1; k < count; k++) {
        Point at = route[indexes[k]];

        low = (Point){min64(low.i, at.i), min64(low.j, at.j)};
        high = (Point){max64(high.i, at.i), max64(high.j, at.j)};
    }
    for (size_t k = 0; k < count; k++) {
        if (route[indexes[k]].j == low.j && point_before(route[indexes[k]], route[indexes[lowest]]))
            lowest = k;
    }
    for (size_t k = 0; k < count; k++) {
        points[k] = route[indexes[k + lowest < count ? k + lowest : k + lowest - count]];
        job_tick(finder->job, 1);
    }
    PUSH(finder->job, finder->loops,
         ((Loop){.ring = {finder->points.count, count, false}, .shell = finder->points.count}));
    PUSH(finder->job, finder->places,
         ((LoopPlace){squares_box(finder->noding, low, high), (uint32_t)polygon, 0}));
    finder->points.count += count;
}

/* False if a ring comes to a loop that has been cut off, from itself or from another ring. */
static bool cut_into_loops(LoopFinder *finder, const RoutedRings *routed)
{
    Job *job = finder->job;
    const Point *route = routed->points.at;
    size_t count = routed->points.count;
    PointTable visits = point_table(job, route, count);
    uint32_t *stack = job_alloc(job, count, sizeof *stack); /* the points in no loop yet */
    uint32_t k = 0;
    bool apart = true;

    RESERVE(job, finder->points, count);
    for (size_t r = 0; apart && r < routed->rings.count; r++) {
        size_t height = 0;

        for (size_t end = k + routed->rings.at[r].count; apart && k < end; k++) {
            uint32_t first = point_table_add(&visits, k);
            size_t top = height;

            job_tick(job, 1);
            apart = visits.collisions <= COLLISIONS_PER_POINT * count;
            if (first == k) {
                stack[height++] = k;
                continue;
            }
            while (height > 0 && stack[height - 1] > first)
                height--;
            apart &= height > 0 && stack[height - 1] == first;
            if (apart && top - height >= 2)
                add_loop(finder, route, stack + height - 1, top - height + 1,
                         routed->rings.at[r].polygon);
        }
    }
    job_free(job, visits.slots);
    job_free(job, stack);
    return apart;
}

/* ---- Shells and holes ---- */

/* Lists two loops if the box of `outer` holds that of `inner`, and charges for the test to come. */
static void note_nesting(LoopFinder *finder, uint32_t outer, uint32_t inner)
{
    Box a = finder->places.at[outer].box;
    Box b = finder->places.at[inner].box;

    if (a.low_x > b.low_x || a.low_y > b.low_y || a.high_x < b.high_x || a.high_y < b.high_y)
        return;
    PUSH(finder->job, finder->nestings, ((Nesting){outer, inner}));
    finder->search.budget -= NESTING_COST + (int64_t)finder->loops.at[outer].ring.count;
}

static bool visit_loops(void *user, uint32_t first, uint32_t second)
{
    note_nesting(user, first, second);
    note_nesting(user, second, first);
    return true;
}

/* Lists the pairs of loops that may nest. False if testing them would cost more than a sweep. */
static bool list_nestings(LoopFinder *finder)
{
    Job *job = finder->job;
    BoxTree tree = {0};

    box_tree_reserve(job, &tree, finder->loops.count, finder->loops.count);
    for (uint32_t k = 0; k < finder->loops.count; k++) {
        box_tree_start_run(&tree);
        box_tree_add(job, &tree, k, finder->places.at[k].box);
    }
    box_tree_finish(job, &tree);
    finder->search = (BoxSearch){job, visit_loops, finder, box_search_budget(finder->points.count)};

    bool listed = box_tree_join(&finder->search, &tree, &tree);

    job_free(job, tree.nodes.at);
    return listed;
}

static inline Point doubled(Point point)
{
    return (Point){2 * point.i, 2 * point.j};
}

/*
 * Whether one loop lies inside another. They may share a vertex but no edge, so the ray starts in
 * the middle of an edge. Coordinates are doubled to keep that point whole.
 */
static bool is_nested(const LoopFinder *finder, Nesting pair)
{
    dch_ring outer = finder->loops.at[pair.outer].ring;
    const Point *at = finder->points.at + outer.first;
    const Point *edge = finder->points.at + finder->loops.at[pair.inner].ring.first;
    Point middle = {edge[0].i + edge[1].i, edge[0].j + edge[1].j};
    Point from = doubled(at[outer.count - 1]);
    bool inside = false;

    for (size_t k = 0; k < outer.count; k++) {
        Point to = doubled(at[k]);

        if ((from.j > middle.j) != (to.j > middle.j))
            inside ^= (point_turn(from, to, middle) > 0) == (to.j > from.j);
        from = to;
    }
    job_tick(finder->job, outer.count);
    return inside;
}

/*
 * Finds the holes and their shells. False if a hole and its shell come from different polygons:
 * those overlap, and their union is not what the even-odd rule gives.
 */
static bool find_holes(LoopFinder *finder)
{
    LoopPlace *places = finder->places.at;
    Loop *loops = finder->loops.at;
    size_t kept = 0;

    for (size_t k = 0; k < finder->nestings.count; k++) {
        Nesting pair = finder->nestings.at[k];

        if (is_nested(finder, pair)) {
            finder->nestings.at[kept++] = pair;
            places[pair.inner].depth++;
        }
    }
    for (size_t k = 0; k < kept; k++) {
        Nesting pair = finder->nestings.at[k];

        job_tick(finder->job, 1);
        if (places[pair.inner].depth % 2 == 0 ||
            places[pair.inner].depth != places[pair.outer].depth + 1)
            continue;
        if (places[pair.inner].polygon != places[pair.outer].polygon)
            return false;
        loops[pair.inner].ring.hole = true;
        loops[pair.inner].shell = loops[pair.outer].ring.first;
    }
    return true;
}

/* Makes a shell run counter-clockwise and a hole clockwise, from the same lowest vertex. */
static void orient(Job *job, Point *at, dch_ring ring)
{
    job_tick(job, ring.count);
    if ((point_turn(at[ring.count - 1], at[0], at[1]) < 0) == ring.hole)
        return;
    for (size_t a = 1, b = ring.count - 1; a < b; a++, b--) {
        Point point = at[a];

        at[a] = at[b];
        at[b] = point;
    }
}

bool export_as_loops(Job *job, const Noding *noding, const RoutedRings *routed, Point base,
                     dch_result *result)
{
    LoopFinder finder = {.job = job, .noding = noding};
    bool found = cut_into_loops(&finder, routed) &&
                 (finder.loops.count < 2 || (list_nestings(&finder) && find_holes(&finder)));

    for (size_t k = 0; found && k < finder.loops.count; k++)
        orient(job, finder.points.at + finder.loops.at[k].ring.first, finder.loops.at[k].ring);
    if (found)
        loops_export(job, &finder.points, &finder.loops, base, result);
    job_free(job, finder.nestings.at);
    job_free(job, finder.places.at);
    job_free(job, finder.loops.at);
    job_free(job, finder.points.at);
    return found;
}
