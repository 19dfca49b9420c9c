#include "convex.h"

#include "trapezoid.h"

/* Finds the first occupied row from the bottom (way 1) or the top (way -1). */
static bool occupied_end(Job *job, const Flanks *flanks, int way, int64_t *row)
{
    const Stair *left = way > 0 ? flanks->left.at : &LAST(flanks->left);
    const Stair *right = way > 0 ? flanks->right.at : &LAST(flanks->right);
    int64_t end = way > 0 ? LAST(flanks->left).rows.last : flanks->left.at[0].rows.first;

    for (;;) {
        Trapezoid slab = {left, right, rows_common(left->rows, right->rows)};
        int64_t far = *rows_end(&slab.rows, -way);

        if (trapezoid_trim(job, &slab, way)) {
            *row = *rows_end(&slab.rows, way);
            return true;
        }
        if (far == end)
            return false;
        left += far == (way > 0 ? left->rows.last : left->rows.first) ? way : 0;
        right += far == (way > 0 ? right->rows.last : right->rows.first) ? way : 0;
        job_tick(job, 1);
    }
}

Rows flanks_occupied(Job *job, const Flanks *flanks)
{
    Rows rows = {0, -1};

    if (flanks->left.count > 0 && occupied_end(job, flanks, 1, &rows.first))
        occupied_end(job, flanks, -1, &rows.last);
    return rows;
}

/*
 * Between occupied rows, the right side's point in an empty row is left of the whole region, so the
 * chain drops it by itself. That is why a sliver needs no more than trimming.
 */
void flanks_chain(Job *job, const Flanks *flanks, Rows occupied, Side side, Points *chain)
{
    const Stairs *stairs = side == LEFT ? &flanks->left : &flanks->right;

    RESERVE(job, *chain, 64);
    for (size_t k = 0; k < stairs->count; k++) {
        Rows rows = rows_common(stairs->at[k].rows, occupied);

        if (rows_empty(rows))
            continue;

        Stair stair = stair_shifted(stair_slice(&stairs->at[k], rows), side == RIGHT ? -1 : 0);

        chain_add_stair(job, chain, side, &stair);
    }
}

void flanks_hull(Job *job, const Flanks *flanks, Hull *hull)
{
    Rows occupied = flanks_occupied(job, flanks);

    flanks_chain(job, flanks, occupied, LEFT, &hull->left);
    flanks_chain(job, flanks, occupied, RIGHT, &hull->right);
}

/* A ring is convex if it always turns one way, and rises once and falls once. */
bool ring_is_convex(Job *job, const Frame *frame, const Path *ring, Convexity *convexity)
{
    size_t edges = ring->count - 1;
    const Vertex *previous = &ring->at[edges - 1];
    bool rising = vertex_order(frame, previous, ring->at) < 0;
    int reversals = 0;

    *convexity = (Convexity){0};
    for (size_t k = 0; k < edges; previous = &ring->at[k++]) {
        const Vertex *vertex = &ring->at[k];
        int turn = vertex_turn(frame, previous, vertex, vertex + 1);

        if (rising != (vertex_order(frame, vertex, vertex + 1) < 0)) {
            rising = !rising;
            reversals++;
            *(rising ? &convexity->lowest : &convexity->highest) = k;
        }
        if (turn * convexity->turn < 0 || reversals > 2)
            return false;
        convexity->turn = turn != 0 ? turn : convexity->turn;
        job_tick(job, 1);
    }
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

/* Climbs one side of a ring from its lowest vertex. A row goes to the first edge to reach it. */
static void climb(Job *job, const Frame *frame, const Path *ring, Convexity convexity, Side side,
                  Stairs *stairs)
{
    size_t edges = ring->count - 1;
    size_t k = convexity.lowest;
    int64_t row = line_after(frame, ring->at[k].y);
    int64_t top = line_before(frame, ring->at[convexity.highest].y);

    stairs->count = 0;
    RESERVE(job, *stairs, (size_t)min64((int64_t)edges, top - row + 1));
    while (row <= top) {
        size_t next = side == convexity.turn ? (k + 1 == edges ? 0 : k + 1) : (k ? k : edges) - 1;
        Edge edge = {&ring->at[k], &ring->at[next]};

        if (edge.high->y >= row * frame->unit && edge.high->y > edge.low->y) {
            Rows rows = {row, line_before(frame, edge.high->y)};

            stairs->at[stairs->count++] =
                stair_shifted(stair_of_edge(frame, edge, rows, side), side == RIGHT);
            row = rows.last + 1;
        }
        k = next;
        job_tick(job, 1);
    }
}

void ring_flanks(Job *job, const Frame *frame, const Path *ring, Convexity convexity,
                 Flanks *flanks)
{
    climb(job, frame, ring, convexity, LEFT, &flanks->left);
    climb(job, frame, ring, convexity, RIGHT, &flanks->right);
}

bool convex_hull(Job *job, const Shape *shape, Hull *hull)
{
    Convexity convexity;
    Flanks flanks = {0};

    if (shape->count != 1 || shape->polygons != 1 ||
        !ring_is_convex(job, &shape->frame, shape->paths, &convexity) || convexity.turn == 0)
        return false;
    ring_flanks(job, &shape->frame, shape->paths, convexity, &flanks);
    flanks_hull(job, &flanks, hull);
    return true;
}
