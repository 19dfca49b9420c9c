#include "hull/convex.h"

#include "stair/trapezoid.h"

bool sides_occupied_end(Job *job, const ConvexSides *sides, Heading heading, int64_t *row)
{
    if (sides->left.count == 0 || sides->right.count == 0)
        return false;

    const Stair *left = heading == UP ? sides->left.at : &LAST(sides->left);
    const Stair *right = heading == UP ? sides->right.at : &LAST(sides->right);
    int64_t end = heading == UP ? min64(LAST(sides->left).rows.last, LAST(sides->right).rows.last)
                                : max64(sides->left.at->rows.first, sides->right.at->rows.first);

    for (;;) {
        Trapezoid slab = {left, right, rows_common(left->rows, right->rows)};
        int64_t far = *rows_end(&slab.rows, -heading);

        if (trapezoid_trim(job, &slab, heading)) {
            *row = *rows_end(&slab.rows, heading);
            return true;
        }
        if (far == end)
            return false;
        left += far == (heading == UP ? left->rows.last : left->rows.first) ? heading : 0;
        right += far == (heading == UP ? right->rows.last : right->rows.first) ? heading : 0;
        job_tick(job, 1);
    }
}

Rows sides_occupied(Job *job, const ConvexSides *sides)
{
    Rows rows = {0, -1};

    if (sides_occupied_end(job, sides, UP, &rows.first))
        sides_occupied_end(job, sides, DOWN, &rows.last);
    return rows;
}

/*
 * Between occupied rows, the right side's point in an empty row is left of the whole region, so the
 * chain drops it by itself. That is why a sliver needs no more than trimming.
 */
void sides_chain(Job *job, const ConvexSides *sides, Rows occupied, Side side, Points *chain)
{
    const Stairs *stairs = side == LEFT ? &sides->left : &sides->right;

    RESERVE(job, *chain, 64);
    for (size_t k = 0; k < stairs->count; k++) {
        Rows rows = rows_common(stairs->at[k].rows, occupied);

        if (rows_empty(rows))
            continue;

        Stair stair = stair_shifted(stair_slice(&stairs->at[k], rows), side == RIGHT ? -1 : 0);

        chain_add_stair(job, chain, side, &stair);
    }
}

void sides_hull(Job *job, const ConvexSides *sides, Hull *hull)
{
    Rows occupied = sides_occupied(job, sides);

    sides_chain(job, sides, occupied, LEFT, &hull->left);
    sides_chain(job, sides, occupied, RIGHT, &hull->right);
}

/* A ring is convex if it always turns one way, and rises once and falls once. */
bool ring_is_convex(Job *job, const Frame *frame, const Path *ring, Convexity *convexity)
{
    size_t edges = ring->count - 1;
    const Vertex *previous = &ring->at[edges - 1];
    bool rising = vertex_order(frame, previous, ring->at) < 0;
    int reversals = 0;
    int turns[3] = {0};      /* whether it has turned right, gone straight on, and turned left */
    size_t last[2][2] = {0}; /* vertex, by whether the edges before and after it rise */

    for (size_t k = 0; k < edges; previous = &ring->at[k++]) {
        const Vertex *vertex = &ring->at[k];
        bool rose = rising;

        turns[1 + vertex_turn(frame, previous, vertex, vertex + 1)] = 1;
        rising = vertex_order(frame, vertex, vertex + 1) < 0;
        reversals += rose != rising;
        last[rose][rising] = k;
        if ((turns[0] & turns[2]) | (reversals > 2))
            return false;
        job_tick(job, 1);
    }
    *convexity = (Convexity){turns[2] - turns[0], last[false][true], last[true][false]};
    return true;
}

bool was_convex(Job *job, const Request *request, const Shape *shape)
{
    if (shape->count != 1 || shape->polygons != 1)
        return false;

    dch_grid grid = grid_unrounded(request->grid);
    Convexity convexity;
    Shape given;

    shape_load(job, &given, &grid, request->shape, (Framing){0});
    return ring_is_convex(job, &given.frame, given.paths, &convexity);
}

/* Climbs one side of a ring from its lowest vertex. A row goes to its first edge. */
static void climb(Job *job, const Frame *frame, const Path *ring, Convexity convexity, Side side,
                  Stairs *stairs)
{
    size_t edges = ring->count - 1;
    size_t k = convexity.lowest;
    Rows ahead = edge_rows(frame, (Edge){&ring->at[k], &ring->at[convexity.highest]});

    stairs->count = 0;
    RESERVE(job, *stairs, (size_t)min64((int64_t)edges, ahead.last - ahead.first + 1));
    while (!rows_empty(ahead)) {
        size_t next = side == convexity.turn ? (k + 1 == edges ? 0 : k + 1) : (k ? k : edges) - 1;
        Edge edge = {&ring->at[k], &ring->at[next]};

        if (edge.high->y >= ahead.first * frame->unit && edge.high->y > edge.low->y) {
            Rows rows = {ahead.first, line_before(frame, edge.high->y)};

            stairs->at[stairs->count++] =
                stair_shifted(stair_of_edge(frame, edge, rows, side), side == RIGHT);
            ahead.first = rows.last + 1;
        }
        k = next;
        job_tick(job, 1);
    }
}

void ring_sides(Job *job, const Frame *frame, const Path *ring, Convexity convexity,
                ConvexSides *sides)
{
    climb(job, frame, ring, convexity, LEFT, &sides->left);
    climb(job, frame, ring, convexity, RIGHT, &sides->right);
}

bool convex_hull(Job *job, const Shape *shape, Hull *hull)
{
    Convexity convexity;
    ConvexSides sides = {0};

    if (shape->count != 1 || shape->polygons != 1 ||
        !ring_is_convex(job, &shape->frame, shape->paths, &convexity) || convexity.turn == 0)
        return false;
    ring_sides(job, &shape->frame, shape->paths, convexity, &sides);
    sides_hull(job, &sides, hull);
    return true;
}
