/*
 * Move every vertex of a shape and of its result from where it was snapped to where its doubles
 * are. The side can only break when a vertex of one passes an edge of the other. Coordinates keep
 * their order beside grid lines, so such a vertex is tied: strictly inside the edge's box, and
 * within the tolerance of its line. The turn in doubles then tells whether it has passed.
 */
#include "snap/snap.h"

typedef struct {
    Job *job;
    Snap *snap;
    const Point *snapped;
    Direction reach; /* of a vertex and an edge together, in steps */
    int8_t *weights; /* of the shape's rings; 0 until one is needed */
} Ties;

static inline bool is_tied(const Vertex *vertex, const Vertex *edge, Direction reach)
{
    if (max64(past_ends(vertex->x, edge[0].x, edge[1].x),
              past_ends(vertex->y, edge[0].y, edge[1].y)) >= 0)
        return false;

    Direction along = steps_between(edge, edge + 1);
    Int128 turn = fixed_turn(edge, edge + 1, vertex);
    Int128 error =
        (Int128)reach.i * (abs64(along.j) + reach.j) + (Int128)reach.j * (abs64(along.i) + reach.i);

    return turn <= error && turn >= -error;
}

static Vertex written(const Ties *ties, uint32_t snapped)
{
    return frame_place_pair(ties->job, &ties->snap->doubles.shape.frame,
                            frame_written(&ties->snap->shape.frame, ties->snapped[snapped]));
}

/* 1 if the area is on the left of a given edge, and otherwise -1. */
static int weight_of(Ties *ties, uint32_t given)
{
    const Shape *shape = &ties->snap->shape;
    const Path *ring = shape_path_of(shape, shape->paths->at + given);

    if (!ties->weights)
        ties->weights = job_zeroed(ties->job, shape->count, sizeof *ties->weights);
    if (ties->weights[ring - shape->paths] == 0)
        ties->weights[ring - shape->paths] = (int8_t)ring_weight(ties->job, shape, ring);
    return ties->weights[ring - shape->paths];
}

/* A vertex that was on an edge may go to its safe side. Vertices that cells merge leave no proof.
 */
static bool stays(Ties *ties, uint32_t given, uint32_t snapped, const Vertex *edge, bool on_given)
{
    const Shape *shape = &ties->snap->shape;
    const Shape *doubles = snap_doubles(ties->job, ties->snap);
    const Vertex *at = shape->paths->at + given;
    const Vertex *moved = doubles->paths->at + given;
    Vertex ends[] = {written(ties, snapped), written(ties, snapped + !on_given)};

    if (doubles->vertices != shape->vertices)
        return false;

    int before = on_given ? vertex_turn(&shape->frame, at, at + 1, edge)
                          : vertex_turn(&shape->frame, edge, edge + 1, at);
    int after = on_given ? vertex_turn(&doubles->frame, moved, moved + 1, ends)
                         : vertex_turn(&doubles->frame, ends, ends + 1, moved);

    if (before == 0)
        before = ties->snap->bias * (on_given ? weight_of(ties, given) : -1);
    return before * after >= 0;
}

/* Each vertex starts one edge. */
static bool edges_stay(void *user, uint32_t given, uint32_t snapped)
{
    Ties *ties = user;
    const Shape *shape = &ties->snap->shape;
    const Vertex *at = shape->paths->at + given;
    const Vertex edge[] = {vertex_of_point(&shape->frame, ties->snapped[snapped]),
                           vertex_of_point(&shape->frame, ties->snapped[snapped + 1])};

    return (!is_tied(at, edge, ties->reach) || stays(ties, given, snapped, edge, false)) &&
           (!is_tied(edge, at, ties->reach) || stays(ties, given, snapped, edge, true));
}

bool ties_keep_side(Job *job, Snap *snap, Boundary *boundary)
{
    const Frame *frame = &snap->shape.frame;
    Direction slack = {4 * frame->slack, 4 * frame->slack};

    if (boundary->rings.count == 0)
        boundary_of_result(job, frame, snap->request.result, boundary);

    Ties ties = {job, snap, boundary->points.at, direction_add(slack, frame_tolerance(frame), 2),
                 NULL};
    BoxSearch search = {job, edges_stay, &ties,
                        box_search_budget(snap->shape.vertices + boundary->points.count)};

    return box_tree_join(&search, &snap->edges, &boundary->edges);
}
