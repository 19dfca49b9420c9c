/*
 * Move every vertex of a shape and of its result from where it was snapped to where its doubles
 * are. The side can only break when a vertex of one passes an edge of the other. Coordinates keep
 * their order beside grid lines, so such a vertex is tied: strictly inside the edge's box, and
 * within the tolerance of its line. The turn in doubles then tells whether it has passed. If two
 * edges then cross, and the shape is still simple, the side is surely broken.
 */
#include "inner_outer/inner_outer.h"

typedef struct {
    Job *job;
    Snap *snap;
    const Point *snapped;
    Direction hair;  /* of a vertex and an edge together, in steps */
    int8_t *weights; /* of the shape's rings; 0 until one is needed */
    Doubles given;   /* unmoved; loaded when first needed */
    bool crossed;    /* some two edges cross, in those doubles too */
} Ties;

/* The first vertex of an edge of the shape or of the result, beside an edge of the other. */
typedef struct {
    uint32_t given, snapped;
    bool on_given; /* the edge is the shape's */
} Tie;

static inline bool is_tied(const Vertex *vertex, const Vertex *edge, Direction hair)
{
    if (max64(past_ends(vertex->x, edge[0].x, edge[1].x),
              past_ends(vertex->y, edge[0].y, edge[1].y)) >= 0)
        return false;

    Direction along = steps_between(edge, edge + 1);
    Int128 turn = fixed_turn(edge, edge + 1, vertex);
    Int128 error =
        (Int128)hair.i * (abs64(along.j) + hair.j) + (Int128)hair.j * (abs64(along.i) + hair.i);

    return turn <= error && turn >= -error;
}

/* The turn from the tie's edge to its vertex, or to the vertex after that. */
static int turn_in_doubles(const Ties *ties, const Shape *doubles, Tie tie, uint32_t after)
{
    const Vertex *at = doubles->paths->at + tie.given;
    const Point *snapped = ties->snapped + tie.snapped + (tie.on_given ? after : 0);
    Vertex ends[2];

    for (int k = 0; k <= !tie.on_given; k++)
        ends[k] = frame_place_pair(ties->job, &doubles->frame,
                                   frame_written(&ties->snap->shape.frame, snapped[k]));
    return tie.on_given ? vertex_turn(&doubles->frame, at, at + 1, ends)
                        : vertex_turn(&doubles->frame, ends, ends + 1, at + after);
}

static bool cross_in_doubles(const Ties *ties, const Shape *doubles, Tie tie)
{
    Tie other = {tie.given, tie.snapped, !tie.on_given};

    return doubles->vertices == ties->snap->shape.vertices &&
           turn_in_doubles(ties, doubles, tie, 0) * turn_in_doubles(ties, doubles, tie, 1) < 0 &&
           turn_in_doubles(ties, doubles, other, 0) * turn_in_doubles(ties, doubles, other, 1) < 0;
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

static void blame(const Ties *ties, Tie tie)
{
    const Shape *shape = &ties->snap->shape;
    const Vertex *at = shape->paths->at + tie.given;
    const Path *ring = shape_path_of(shape, at);

    PUSH(ties->job, ties->snap->culprits, ((Edge){at, at + 1}));
    if (!tie.on_given)
        PUSH(ties->job, ties->snap->culprits,
             ((Edge){at > ring->at ? at - 1 : at + ring->count - 2, at}));
}

/* A vertex that was on an edge may go to its safe side. False if the cells merged two vertices. */
static bool settle(Ties *ties, Tie tie, const Vertex *edge)
{
    Snap *snap = ties->snap;
    const Shape *shape = &snap->shape;
    const Vertex *at = shape->paths->at + tie.given;
    int before = tie.on_given ? vertex_turn(&shape->frame, at, at + 1, edge)
                              : vertex_turn(&shape->frame, edge, edge + 1, at);

    if (snap_doubles(ties->job, snap)->vertices != shape->vertices)
        return false;
    if (before == 0)
        before = snap->bias * (tie.on_given ? weight_of(ties, tie.given) : -1);
    if (before * turn_in_doubles(ties, &snap->doubles.shape, tie, 0) >= 0)
        return true;
    blame(ties, tie);
    if (snap->doubles.moved && ties->given.shape.count == 0)
        doubles_load(ties->job, &ties->given, &snap->request, false);
    ties->crossed = ties->crossed ||
                    (cross_in_doubles(ties, &snap->doubles.shape, tie) &&
                     (!snap->doubles.moved || cross_in_doubles(ties, &ties->given.shape, tie)));
    return true;
}

/* Each vertex starts one edge. */
static bool settle_edges(void *user, uint32_t given, uint32_t snapped)
{
    Ties *ties = user;
    const Shape *shape = &ties->snap->shape;
    const Vertex *at = shape->paths->at + given;
    const Vertex edge[] = {vertex_of_point(&shape->frame, ties->snapped[snapped]),
                           vertex_of_point(&shape->frame, ties->snapped[snapped + 1])};

    return (!is_tied(at, edge, ties->hair) || settle(ties, (Tie){given, snapped, false}, edge)) &&
           (!is_tied(edge, at, ties->hair) || settle(ties, (Tie){given, snapped, true}, edge));
}

bool ties_keep_side(Job *job, Snap *snap, Boundary *boundary)
{
    const Frame *frame = &snap->shape.frame;
    Direction slack = {4 * frame->slack, 4 * frame->slack};

    if (boundary->rings.count == 0)
        boundary_of_result(job, frame, snap->request.result, boundary);

    Ties ties = {job, snap, boundary->points.at,
                 .hair = direction_add(slack, frame_tolerance(frame), 2)};
    BoxSearch search = {job, settle_edges, &ties,
                        box_search_budget(snap->shape.vertices + boundary->points.count)};

    snap->culprits.count = 0;

    bool settled = box_tree_join(&search, &snap->edges, &boundary->edges);
    bool kept = settled && snap->culprits.count == 0;

    if (!settled || !ties.crossed || !shape_proves_simple(job, &snap->doubles.shape) ||
        (snap->doubles.moved && !shape_proves_simple(job, &ties.given.shape)))
        snap->culprits.count = 0;
    return kept;
}
