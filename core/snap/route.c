/*
 * An edge meets its hot squares in order along both axes. Its route must go through its two ends
 * and its magnets. Between two of those squares, the route is the shortest path that leaves every
 * pin on the side where the edge left it.
 *
 * That path is found as in Quickhull. Of the pins on the wrong side of the chord from A to B, the
 * furthest is on the path, and divides the problem in two:
 *
 *             p               The edge passed above the pins p and q. The chord AB passes
 *          /     \            below them, so the route bends at p. The chord pB clears q.
 *       /      q    \
 *     A - - - - - - - B
 */
#include "snap/route.h"

#include "base/result.h"
#include "base/sort.h"
#include "grid/doubles.h"

typedef struct {
    Job *job;
    const Noding *noding;
    Router *router;
    const Node *from;
    Direction signs; /* of the edge's direction: 1 or -1 on each axis */
} RoutedEdge;

/*
 * Decides exactly whether a slanted edge meets a square: it must pass between the two corners that
 * lie furthest to its sides. A square includes its lower left corner, and no other corner.
 */
static bool meets_square(const RoutedEdge *routed, Point square)
{
    const Frame *frame = &routed->noding->shape.frame;
    const Vertex *edge = node_edge(routed->noding, routed->from);
    bool rises = routed->signs.i == routed->signs.j;
    Vertex lower = vertex_of_point(frame, (Point){square.i + rises, square.j});
    Vertex upper = vertex_of_point(frame, (Point){square.i + !rises, square.j + 1});
    int turn = vertex_turn(frame, edge, edge + 1, &lower);

    return turn == 0 ? !rises : turn == -vertex_turn(frame, edge, edge + 1, &upper);
}

/* A key that sorts squares along the edge. */
static inline int64_t order_of(const RoutedEdge *routed, Point square)
{
    return routed->signs.i * square.i + routed->signs.j * square.j;
}

/*
 * Adds a node's square to those of the edge, unless the edge clearly misses it. A square that is
 * missed by less than Noding.rounding is kept as a pin, which can matter only to
 * flips_in_doubles().
 */
static bool add_square(void *user, uint32_t unused, uint32_t index)
{
    RoutedEdge *routed = user;
    const Noding *noding = routed->noding;
    const Node *node = &noding->nodes.at[index];
    Passage passage = edge_passage(noding, routed->from, node->square);

    (void)unused;
    if (passage == SQUARE_MISSED)
        return true;

    const Vertex *edge = node_edge(noding, routed->from);
    Vertex centre = square_centre(&noding->shape.frame, node->square);
    bool met = passage == SQUARE_MET || meets_square(routed, node->square);
    int side = met && node->magnet ? 0 : vertex_turn(&noding->shape.frame, edge, edge + 1, &centre);

    PUSH(routed->job, routed->router->squares,
         ((HotSquare){order_of(routed, node->square), node->square, (int8_t)side}));
    return true;
}

/*
 * On a rounded axis, grid points move a little when they are written as doubles. A pin that is just
 * clear of a chord, by the positive `turn`, may then lie on the chord or across it, which would
 * make the result invalid. Returns whether that happens, so that the route can bend at the pin.
 */
static bool flips_in_doubles(const RoutedEdge *routed, Point from, Point to, Point pin, Int128 turn)
{
    const Frame *frame = &routed->noding->shape.frame;
    Direction rounding = routed->noding->rounding;
    Direction along = direction_between(from, to);

    /* Most pins are too far away to flip. The first test also keeps the second from overflow. */
    if (turn > (Int128)abs64(along.i) + abs64(along.j) ||
        turn * frame->unit >
            (Int128)rounding.i * abs64(along.j) + (Int128)rounding.j * abs64(along.i) ||
        pin.i <= min64(from.i, to.i) || pin.i >= max64(from.i, to.i) ||
        pin.j <= min64(from.j, to.j) || pin.j >= max64(from.j, to.j))
        return false;

    Direction next = {1, 1}; /* square k of a centred frame is around grid point k + 1 */

    job_tick(routed->job, 64);
    return frame_written_turn(frame, point_step(from, next, 1), point_step(to, next, 1),
                              point_step(pin, next, 1)) != sign(point_turn(from, to, pin));
}

/*
 * The index of the pin that is furthest on the wrong side of the chord from square `first` to
 * square `last`, or `first` if the chord clears all the pins. A pin counts as on the wrong side if
 * it is on the chord, or if it flips_in_doubles(). Of pins that are equally far, position decides,
 * so that the direction of the edge does not change the route.
 */
static size_t tightest_pin(const RoutedEdge *routed, size_t first, size_t last)
{
    const HotSquare *at = routed->router->squares.at;
    size_t found = first;
    Int128 least = 0;

    for (size_t k = first + 1; k < last; k++) {
        Int128 clear = at[k].side * point_turn(at[first].square, at[last].square, at[k].square);

        job_tick(routed->job, 1);
        if (at[k].order == at[first].order || at[k].order == at[last].order ||
            (found != first &&
             (clear > least || (clear == least && point_before(at[found].square, at[k].square)))))
            continue;
        if (clear <= 0 ||
            flips_in_doubles(routed, at[first].square, at[last].square, at[k].square, clear)) {
            found = k;
            least = clear;
            routed->router->bent_for_doubles |= clear > 0;
        }
    }
    return found;
}

/* Appends the route after square `first`, up to square `last`. Only pins lie between the two. */
static void pull_taut(const RoutedEdge *routed, size_t first, size_t last, Points *route)
{
    Router *router = routed->router;

    PUSH(routed->job, router->pending, last);
    while (router->pending.count > 0) {
        size_t pin = tightest_pin(routed, first, LAST(router->pending));

        if (pin != first) {
            PUSH(routed->job, router->pending, pin);
        } else {
            first = router->pending.at[--router->pending.count];
            PUSH(routed->job, *route, router->squares.at[first].square);
        }
    }
}

/*
 * Orders squares along the edge. If a square is listed as a magnet and as a pin, the magnet is
 * first.
 */
static inline bool square_before(const void *first, const void *second, const void *context)
{
    const HotSquare *a = first;
    const HotSquare *b = second;

    (void)context;
    return a->order != b->order ? a->order < b->order : a->side == 0 && b->side != 0;
}

/* Appends the edge's route, without its start, and empties the router's list of squares. */
static void route_through_squares(const RoutedEdge *routed, Points *route)
{
    Router *router = routed->router;
    Point ends[] = {routed->from->square, routed->from[1].square};

    for (int k = 0; k < 2; k++)
        PUSH(routed->job, router->squares, ((HotSquare){order_of(routed, ends[k]), ends[k], 0}));

    HotSquare *at = router->squares.at;
    size_t start = route->count;

    sort(routed->job, at, router->squares.count, (Ordering){sizeof *at, square_before, NULL});
    for (size_t first = 0, k = 1; k < router->squares.count; k++) {
        if (at[k].side != 0)
            continue;
        if (at[k].order != at[first].order)
            pull_taut(routed, first, k, route);
        first = k;
    }
    for (size_t k = start; router->gains && k + 1 < route->count; k++)
        PUSH(routed->job, *router->gains, ((Gain){route->at[k], routed->from->vertex}));
    router->squares.count = 0;
    result_check_size(routed->job, (double)route->count / 2);
}

/* The first hit of this edge or of a later edge, or NULL if there is none. */
static const Hit *first_hit(const Noding *noding, uint32_t edge)
{
    size_t k = 0;

    for (size_t end = noding->hits.count; k < end;) {
        size_t middle = k + (end - k) / 2;

        if (noding->hits.at[middle].edge < edge)
            k = middle + 1;
        else
            end = middle;
    }
    return k < noding->hits.count ? &noding->hits.at[k] : NULL;
}

void route_path(Job *job, const Noding *noding, Router *router, size_t path, Points *route)
{
    uint32_t edge = noding->first_node[path];
    const Hit *hit = first_hit(noding, edge);
    RoutedEdge routed = {job, noding, router, &noding->nodes.at[edge], {0, 0}};
    BoxSearch search = {job, add_square, &routed, INT64_MAX};

    RESERVE(job, *route, noding->first_node[path + 1] - edge);
    PUSH(job, *route, routed.from->square);
    for (; !routed.from->last; routed.from++, edge++) {
        Point from = routed.from->square;
        Point to = routed.from[1].square;

        routed.signs = (Direction){to.i < from.i ? -1 : 1, to.j < from.j ? -1 : 1};
        for (; hit && hit->edge == edge; hit = hit < &LAST(noding->hits) ? hit + 1 : NULL) {
            add_square(&routed, edge, hit->node);
            job_tick(job, 1);
        }
        if (noding->loose.nodes.count > 0)
            box_tree_search(&search, edge, squares_box(noding, from, to),
                            (Diagonal)(routed.signs.i * routed.signs.j), &noding->loose);
        if (router->squares.count > 0)
            route_through_squares(&routed, route);
        else
            PUSH(job, *route, to);
        job_tick(job, 1);
    }
}
