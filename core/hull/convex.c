#include "hull/convex.h"

#include "hull/ring_body.h"
#include "stair/sides.h"
#include "walk/walk.h"

enum {
    /*
     * Measured times, in rounds of Euclid's algorithm: of a stair besides its rounds, and of one
     * vertex of the walk. The second is doubled, so that the walk goes on only where it clearly
     * wins.
     */
    STAIR_TIME = 3,
    VERTEX_TIME = 2 * 160,

    /* The walk gets this fraction of its budget at the start, and earns the rest as it goes. */
    ADVANCE = 32,

    /* With a smaller advance than this, the walk is not worth starting. */
    LEAST_ADVANCE = 8,
};

/* A walk around a ring, and what it has found. */
typedef struct {
    RingBody ring;
    size_t budget; /* the vertices that it can find in the time that stairs would take */
    size_t allowed, edges_passed, last_exit;
    Hull found;
} RingWalk;

/*
 * The budget of a walk. A ring has at most one stair for each edge, and two for each row. A stair
 * takes a round of Euclid's algorithm for about each bit in its number of rows.
 */
static size_t walk_budget(const Shape *shape)
{
    const Frame *frame = &shape->frame;
    int64_t rows = line_before(frame, frame->high.y - frame->low.y) + 1;
    int64_t stairs = min64((int64_t)shape->vertices, 2 * rows);
    int64_t rounds = bit_length(2 * rows) - bit_length(stairs) + 1;

    return (size_t)(stairs * (STAIR_TIME + rounds) / VERTEX_TIME);
}

/*
 * Keeps a point of the walk, and says whether to go on. Beyond its advance, the walk may spend the
 * same share of its budget as it has passed of the ring's edges. So where the hull is large it
 * stops early, and little time is lost.
 */
static bool keep_point(Job *job, const Walk *walk, void *user)
{
    RingWalk *state = user;
    size_t edges = state->ring.edges;

    PUSH(job, state->found.left, walk->at);
    PUSH(job, state->found.right, walk->at);
    if (state->found.left.count <= state->allowed && state->found.left.count > 1)
        return true;
    if (walk->steps == 0) /* the ring's only grid point */
        return true;

    size_t exit = ring_body_exit(job, &state->ring, (Line){walk->at, walk->along});

    if (state->found.left.count > 1) {
        state->edges_passed += (exit + edges - state->last_exit) % edges;
        state->allowed = state->budget / ADVANCE + state->budget * state->edges_passed / edges;
    }
    state->last_exit = exit;
    return state->found.left.count <= state->allowed;
}

/* Finds the hull by the walk, or returns false and leaves it empty if the budget runs out. */
static bool walk_ring(Job *job, const Shape *shape, Convexity convexity, size_t budget, Hull *hull)
{
    RingWalk state = {.ring = ring_body(&shape->frame, shape->paths, convexity),
                      .budget = budget,
                      .allowed = budget / ADVANCE};
    bool finished = walk_past_vertices(job, &state.ring.body, keep_point, &state);

    if (finished)
        hull_merge(job, hull, &state.found);
    job_free(job, state.found.right.at);
    job_free(job, state.found.left.at);
    return finished;
}

void convex_hull_by_walk(Job *job, const Shape *shape, Convexity convexity, Hull *hull)
{
    walk_ring(job, shape, convexity, SIZE_MAX, hull);
}

void convex_hull_by_stairs(Job *job, const Shape *shape, Convexity convexity, Hull *hull)
{
    ConvexSides sides = {0};

    ring_sides(job, &shape->frame, shape->paths, convexity, &sides);
    sides_hull(job, &sides, hull);
}

bool convex_hull(Job *job, const Shape *shape, Hull *hull)
{
    Convexity convexity;

    if (shape->count != 1 || shape->polygons != 1 ||
        !ring_is_convex(job, &shape->frame, shape->paths, &convexity) || convexity.turn == 0)
        return false;

    size_t budget = walk_budget(shape);

    if (budget / ADVANCE < LEAST_ADVANCE || !walk_ring(job, shape, convexity, budget, hull))
        convex_hull_by_stairs(job, shape, convexity, hull);
    return true;
}
