#include "hull/convex.h"

#include "stair/trapezoid.h"

enum {
    VERTICES_PER_SLAB = 256,
};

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

/* A ring that is climbed from its lowest vertex, some rows at a time. */
typedef struct {
    const Frame *frame;
    const Path *ring;
    int turn;
    size_t left, right; /* the vertex that each side has reached */
    Rows rows;          /* those still to climb */
} Ascent;

static Ascent ascent_of(const Frame *frame, const Path *ring, Convexity convexity)
{
    Edge height = {&ring->at[convexity.lowest], &ring->at[convexity.highest]};

    return (Ascent){
        frame, ring, convexity.turn, convexity.lowest, convexity.lowest, edge_rows(frame, height)};
}

/* Climbs one side to the top row, and returns the vertex reached. A row goes to its first edge. */
static size_t climb(Job *job, const Ascent *ascent, Side side, int64_t top, Stairs *stairs)
{
    const Frame *frame = ascent->frame;
    const Vertex *ring = ascent->ring->at;
    size_t edges = ascent->ring->count - 1;
    size_t k = side == LEFT ? ascent->left : ascent->right;
    int64_t row = ascent->rows.first;

    stairs->count = 0;
    RESERVE(job, *stairs, (size_t)min64((int64_t)edges, top - row + 1));
    while (row <= top) {
        size_t next = side == ascent->turn ? (k + 1 == edges ? 0 : k + 1) : (k ? k : edges) - 1;
        Edge edge = {&ring[k], &ring[next]};

        if (edge.high->y >= row * frame->unit && edge.high->y > edge.low->y) {
            Rows rows = {row, min64(line_before(frame, edge.high->y), top)};

            stairs->at[stairs->count++] =
                stair_shifted(stair_of_edge(frame, edge, rows, side), side == RIGHT);
            row = rows.last + 1;
        }
        k = row <= top ? next : k;
        job_tick(job, 1);
    }
    return k;
}

static void ascend(Job *job, Ascent *ascent, int64_t top, Flanks *flanks)
{
    ascent->left = climb(job, ascent, LEFT, top, &flanks->left);
    ascent->right = climb(job, ascent, RIGHT, top, &flanks->right);
    ascent->rows.first = top + 1;
}

void ring_flanks(Job *job, const Frame *frame, const Path *ring, Convexity convexity,
                 Flanks *flanks)
{
    Ascent ascent = ascent_of(frame, ring, convexity);

    ascend(job, &ascent, ascent.rows.last, flanks);
}

bool convex_hull(Job *job, const Shape *shape, Hull *hull)
{
    Convexity convexity;
    Flanks flanks = {0};

    if (shape->count != 1 || shape->polygons != 1 ||
        !ring_is_convex(job, &shape->frame, shape->paths, &convexity) || convexity.turn == 0)
        return false;

    /* A large ring goes in slabs, so that their stairs share memory. */
    Ascent ascent = ascent_of(&shape->frame, shape->paths, convexity);
    int64_t slabs = 1 + (int64_t)shape->vertices / VERTICES_PER_SLAB;

    for (; slabs > 0 && !rows_empty(ascent.rows); slabs--) {
        Rows rows = ascent.rows;

        ascend(job, &ascent, rows.first + (rows.last - rows.first) / slabs, &flanks);
        flanks_hull(job, &flanks, hull);
    }
    return true;
}
