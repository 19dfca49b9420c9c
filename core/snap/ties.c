/*
 * Move every vertex of a shape and of its result from where it was snapped to where its doubles
 * are. The side can only break when a vertex of one meets an edge of the other. Coordinates keep
 * their order beside grid lines, so such a vertex is strictly inside the edge's box, and within the
 * tolerance of its line.
 */
#include "grid/doubles.h"
#include "snap/snap.h"

typedef struct {
    const Vertex *given, *snapped;
    Direction reach; /* of a vertex and an edge together, in steps */
} Ties;

static inline bool strictly_between(int64_t value, int64_t a, int64_t b)
{
    return (value > min64(a, b)) & (value < max64(a, b));
}

static inline bool is_tied(const Vertex *vertex, const Vertex *edge, Direction reach)
{
    if (!(strictly_between(vertex->x, edge[0].x, edge[1].x) &
          strictly_between(vertex->y, edge[0].y, edge[1].y)))
        return false;

    Direction along = steps_between(edge, edge + 1);
    Int128 turn = fixed_turn(edge, edge + 1, vertex);
    Int128 error =
        (Int128)reach.i * (abs64(along.j) + reach.j) + (Int128)reach.j * (abs64(along.i) + reach.i);

    return turn <= error && turn >= -error;
}

/* Each vertex starts one edge. */
static bool edges_are_clear(void *user, uint32_t given, uint32_t snapped)
{
    const Ties *ties = user;

    return !is_tied(&ties->given[given], &ties->snapped[snapped], ties->reach) &&
           !is_tied(&ties->snapped[snapped], &ties->given[given], ties->reach);
}

bool result_has_no_ties(Job *job, const Shape *shape, const BoxTree *edges,
                        const dch_result *result)
{
    const Frame *frame = &shape->frame;
    size_t count = result->point_count + result->ring_count;
    Vertex *snapped = job_alloc(job, count, sizeof *snapped);
    Direction slack = {4 * frame->slack, 4 * frame->slack};
    Ties ties = {shape->paths->at, snapped, direction_add(slack, frame_tolerance(frame), 2)};
    BoxSearch search = {job, edges_are_clear, &ties, box_search_budget(shape->vertices + count)};
    BoxTree tree = {0};

    box_tree_reserve(job, &tree, count, result->ring_count);
    for (size_t r = 0; r < result->ring_count; r++) {
        dch_ring ring = result->rings[r];
        Vertex *at = snapped + ring.first + r;

        for (size_t k = 0; k < ring.count; k++)
            at[k] = vertex_of_point(frame, result_point(frame, result, ring.first + k));
        at[ring.count] = at[0];
        box_tree_start_run(&tree);
        for (size_t k = 0; k < ring.count; k++)
            box_tree_add(job, &tree, (uint32_t)(ring.first + r + k),
                         edge_box(frame, &at[k], &at[k + 1]));
    }
    box_tree_finish(job, &tree);

    bool clear = box_tree_join(&search, edges, &tree);

    job_free(job, tree.nodes.at);
    job_free(job, snapped);
    return clear;
}
