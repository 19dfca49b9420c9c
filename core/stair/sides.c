#include "stair/sides.h"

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
        Trapezoid between = {left, right, rows_common(left->rows, right->rows)};
        int64_t far = *rows_end(&between.rows, -heading);

        if (trapezoid_trim(job, &between, heading)) {
            *row = *rows_end(&between.rows, heading);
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
 * A thin region can have empty rows between its occupied rows, and they need no special care. In an
 * empty row, the last column before the right side is also to the left of the region. That point is
 * therefore left of the segment between any occupied rows above and below it, and the chain drops
 * it. The left side is the mirror image.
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

/*
 * Lists the stairs of one side of a convex ring, from its lowest vertex up. A row that passes
 * through a vertex belongs to the lower edge.
 */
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
