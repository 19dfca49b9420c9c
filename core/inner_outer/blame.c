/*
 * Names the edges that need a margin from the flipped ties, which spares a sweep for the excess.
 *
 * Nearly always the ties name just the edges that bound the excess. They may not at a straight
 * vertex, where the input nearly touches itself, or where a sliver of the result has gone wholly
 * across an edge. The two can then give different results, and users have stored those. So such a
 * case follows a fixed rule: the ties decide only if the input is simple, in cells and in doubles,
 * and if a search for them edge by edge stays within its budget.
 */
#include "base/sort.h"
#include "inner_outer/ties.h"

/* Whether the two edges of a tie cross in doubles: each has its ends on both sides of the other. */
static bool edges_cross_in(Job *job, const SidedCall *call, const Shape *doubles,
                           const Point *points, Tie tie)
{
    bool cross = doubles->vertices == call->shape.vertices;

    for (int k = 0; cross && k < 2; k++, tie.on_input = !tie.on_input)
        cross = turn_in_doubles(job, call, doubles, points, tie, 0) *
                    turn_in_doubles(job, call, doubles, points, tie, 1) <
                0;
    return cross;
}

static ChangedEdges edges_at(Job *job, const SidedCall *call, Ties flipped)
{
    ChangedEdges blamed = {0};

    for (size_t k = 0; k < flipped.count; k++) {
        const Vertex *at = call->shape.paths->at + flipped.at[k].input;
        const Path *ring = shape_path_of(&call->shape, at);

        PUSH(job, blamed, ((Edge){at, at + 1}));
        /* If the input's own vertex has flipped, the edge that ends there is to blame as well. */
        if (!flipped.at[k].on_input)
            PUSH(job, blamed, ((Edge){at > ring->at ? at - 1 : at + ring->count - 2, at}));
        job_tick(job, 1);
    }
    return blamed;
}

/* Whether some edge is in line with a neighbour in doubles. The outline then makes them one. */
static bool has_straight_end(Job *job, const SidedCall *call, ChangedEdges edges)
{
    const Shape *doubles = &call->doubles.shape;

    for (size_t k = 0; k < edges.count; k++) {
        const Vertex *at = doubles->paths->at + (edges.at[k].low - call->shape.paths->at);
        const Path *ring = shape_path_of(doubles, at);
        const Vertex *before = at > ring->at ? at - 1 : at + ring->count - 2;
        const Vertex *after = at + 2 < ring->at + ring->count ? at + 2 : ring->at + 1;

        if (vertex_turn(&doubles->frame, at, at + 1, before) == 0 ||
            vertex_turn(&doubles->frame, at, at + 1, after) == 0)
            return true;
        job_tick(job, 2);
    }
    return false;
}

/*
 * A flipped tie alone does not show that the side is broken, but a crossing of the result with the
 * input's outline does. The result need only keep its side of one reading of the input, moved to
 * grid lines or as given, so the crossing must be in both.
 */
static bool some_tie_crosses(Job *job, const SidedCall *call, const Shape *unmoved,
                             const Point *points, Ties flipped)
{
    for (size_t k = 0; k < flipped.count; k++) {
        if (edges_cross_in(job, call, &call->doubles.shape, points, flipped.at[k]) &&
            edges_cross_in(job, call, unmoved, points, flipped.at[k]))
            return true;
        job_tick(job, 4);
    }
    return false;
}

/*
 * If no edge has an end off the grid, the input may be its own best result, which the sweep finds.
 */
static bool has_end_off_grid(Job *job, const Frame *frame, ChangedEdges edges)
{
    for (const Edge *edge = edges.at; edge < edges.at + edges.count; edge++) {
        if (edge->low->x % frame->unit || edge->low->y % frame->unit ||
            edge->high->x % frame->unit || edge->high->y % frame->unit)
            return true;
        job_tick(job, 1);
    }
    return false;
}

/* A ring that lies wholly along an edge runs backwards somewhere, and does not cross it there. */
static bool may_lose_sliver(Job *job, const SidedCall *call, const Point *points, Ties flipped)
{
    const Shape *doubles = &call->doubles.shape;

    for (size_t k = 0; k < flipped.count; k++) {
        if (flipped.at[k].backwards &&
            turn_in_doubles(job, call, doubles, points, flipped.at[k], 0) ==
                turn_in_doubles(job, call, doubles, points, flipped.at[k], 1))
            return true;
        job_tick(job, 4);
    }
    return false;
}

typedef struct {
    const Shape *shape, *unmoved;
    Direction doubt;
} GapTest;

/* Whether rounding cannot bring a vertex onto an edge, unless it is one of the edge's ends. */
static bool stays_off(const GapTest *test, uint32_t vertex, uint32_t edge)
{
    const Vertex *at = test->shape->paths->at;
    const Vertex *given = test->unmoved->paths->at;

    return past_ends(at[vertex].x, at[edge].x, at[edge + 1].x) > test->doubt.i ||
           past_ends(at[vertex].y, at[edge].y, at[edge + 1].y) > test->doubt.j ||
           !is_near_line(at + vertex, at + edge, 2 * turn_error(at + edge, test->doubt)) ||
           vertex_order(&test->unmoved->frame, given + vertex, given + edge) == 0 ||
           vertex_order(&test->unmoved->frame, given + vertex, given + edge + 1) == 0;
}

static bool edges_stay_apart(void *user, uint32_t a, uint32_t b)
{
    return stays_off(user, a, b) && stays_off(user, a + 1, b) && stays_off(user, b, a) &&
           stays_off(user, b + 1, a);
}

/* True only if no other edge can pass through one of the edges on its way to doubles. */
static bool stand_alone(Job *job, const SidedCall *call, const Shape *unmoved, ChangedEdges edges)
{
    GapTest test = {&call->shape, unmoved, tie_doubt(&call->shape.frame)};
    BoxSearch search = {job, edges_stay_apart, &test, box_search_budget(call->shape.vertices)};
    Frame wide = call->shape.frame;
    bool alone = unmoved->vertices == call->shape.vertices;

    wide.slack += max64(test.doubt.i, test.doubt.j);
    for (const Edge *edge = edges.at; alone && edge < edges.at + edges.count; edge++)
        alone =
            box_tree_search(&search, (uint32_t)(edge->low - call->shape.paths->at),
                            edge_box(&wide, edge->low, edge->high), DIAGONAL_NONE, &call->edges);
    return alone;
}

/* Searches for the ties again, edge by edge, and applies the fixed rule. */
static bool ties_decide(Job *job, SidedCall *call, const Shape *unmoved, Boundary *boundary,
                        Ties *flipped)
{
    BoxTree edges = {0};

    /* The budget is that of a tree with the rings in their first order, before the export. */
    SORT_BY(job, boundary->rings, first);
    boundary_index(job, &call->shape.frame, boundary, 1, &edges);
    ties_keep_side(job, call, boundary, &edges, flipped);
    job_free(job, edges.nodes.at);
    return some_tie_crosses(job, call, unmoved, boundary->points.at, *flipped) &&
           shape_proves_simple(job, &call->doubles.shape) &&
           (!call->doubles.moved || shape_proves_simple(job, unmoved));
}

ChangedEdges ties_blame(Job *job, SidedCall *call, Boundary *boundary, Ties *flipped)
{
    const Point *points = boundary->points.at;
    const Shape *unmoved = input_doubles(job, call);
    ChangedEdges blamed = edges_at(job, call, *flipped);
    Doubles given;

    if (call->doubles.moved) {
        doubles_load(job, &given, &call->request, false);
        unmoved = &given.shape;
    }
    if (some_tie_crosses(job, call, unmoved, points, *flipped) &&
        has_end_off_grid(job, &call->shape.frame, blamed) && !has_straight_end(job, call, blamed) &&
        !may_lose_sliver(job, call, points, *flipped) && stand_alone(job, call, unmoved, blamed))
        return blamed;
    job_free(job, blamed.at);
    return call->simple && ties_decide(job, call, unmoved, boundary, flipped)
               ? edges_at(job, call, *flipped)
               : (ChangedEdges){0};
}
