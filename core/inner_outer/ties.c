/*
 * A quick proof that a result which is on its side in cells is on its side in doubles too.
 *
 * Imagine that each vertex of the input and of the result slides from its position in cells to the
 * position of its doubles. The result can leave its side only if a vertex of one passes through an
 * edge of the other. No coordinate crosses a grid line on the way, and all the result's coordinates
 * are on grid lines. So such a vertex must be a tie: strictly inside the edge's box, and within
 * rounding error of the edge's line.
 *
 *     in cells:   a-------v-------b     in doubles:           v
 *                        / \                          a------/-\------b
 *                       /   \                               /   \
 *
 *     The result's vertex v is on the input's edge ab in cells, but beyond it in doubles.
 *
 * One join of the edges' boxes finds all ties, and an exact turn in doubles tells whether each has
 * flipped to the other side of its edge. If none has, the side is kept.
 */
#include "inner_outer/side.h"

typedef struct {
    Job *job;
    SidedCall *call;
    const Point *points; /* of the result's boundary */
    Direction doubt;     /* the most that a vertex and an edge together can move, in steps */
    int8_t *weights;     /* ring_weight() of each ring of the input; 0 until it is needed */
    Ties *flipped;
} TieSearch;

static inline bool is_inside_box(const Vertex *vertex, const Vertex *edge)
{
    return max64(past_ends(vertex->x, edge[0].x, edge[1].x),
                 past_ends(vertex->y, edge[0].y, edge[1].y)) < 0;
}

/* The most by which fixed_turn() from an edge to a vertex in its box can change in doubles. */
static inline Int128 turn_error(const Vertex *edge, Direction doubt)
{
    Direction along = steps_between(edge, edge + 1);

    return (Int128)doubt.i * (abs64(along.j) + doubt.j) +
           (Int128)doubt.j * (abs64(along.i) + doubt.i);
}

/* Whether a vertex is within the error of an edge's line. */
static inline bool is_near_line(const Vertex *vertex, const Vertex *edge, Int128 error)
{
    return (UInt128)(fixed_turn(edge, edge + 1, vertex) + error) <= 2 * (UInt128)error;
}

/*
 * The sign of the turn from a tie's edge to its vertex (after = 0), or to the next vertex of that
 * ring (after = 1).
 */
static int turn_in_doubles(Job *job, const SidedCall *call, const Shape *doubles,
                           const Point *points, Tie tie, uint32_t after)
{
    const Vertex *at = doubles->paths->at + tie.input;
    const Point *point = points + tie.result + (tie.on_input ? after : 0);
    Vertex ends[2];

    for (int k = 0; k <= !tie.on_input; k++)
        ends[k] =
            frame_place_pair(job, &doubles->frame, frame_written(&call->shape.frame, point[k]));
    return tie.on_input ? vertex_turn(&doubles->frame, at, at + 1, ends)
                        : vertex_turn(&doubles->frame, ends, ends + 1, at + after);
}

/* 1 if the area is on the left of the input's edge from a vertex, and otherwise -1. */
static int weight_at(TieSearch *search, const Vertex *at)
{
    const Shape *shape = &search->call->shape;
    const Path *ring = shape_path_of(shape, at);

    if (!search->weights)
        search->weights = job_zeroed(search->job, shape->count, sizeof *search->weights);
    if (search->weights[ring - shape->paths] == 0)
        search->weights[ring - shape->paths] = (int8_t)ring_weight(search->job, shape, ring);
    return search->weights[ring - shape->paths];
}

/*
 * Lists a tie if it has flipped. A vertex that is exactly on the edge in cells may leave it towards
 * the safe side: for dch_inner, a vertex of the result into the input, or a vertex of the input out
 * of the result.
 *
 * Returns false if vertices that differ in doubles are one in cells. The two forms of the input
 * then number their vertices differently, and the proof gives up.
 */
NEVER_INLINE bool check_tie(TieSearch *search, Tie tie)
{
    SidedCall *call = search->call;
    const Shape *shape = &call->shape;
    const Shape *doubles = input_doubles(search->job, call);
    const Vertex *at = shape->paths->at + tie.input;
    const Vertex result_edge[] = {vertex_of_point(&shape->frame, search->points[tie.result]),
                                  vertex_of_point(&shape->frame, search->points[tie.result + 1])};
    int safe = tie.on_input ? vertex_turn(&shape->frame, at, at + 1, result_edge)
                            : vertex_turn(&shape->frame, result_edge, result_edge + 1, at);

    if (doubles->vertices != shape->vertices)
        return false;
    if (safe == 0)
        safe = call->bias * (tie.on_input ? weight_at(search, at) : -1);
    if (safe * turn_in_doubles(search->job, call, doubles, search->points, tie, 0) < 0)
        PUSH(search->job, *search->flipped, tie);
    return true;
}

/* Tests the first vertex of an edge of the input against the edges of a strand. */
static inline bool check_input_vertex(TieSearch *search, uint32_t input, Strand strand)
{
    const Shape *shape = &search->call->shape;
    const Vertex *at = shape->paths->at + input;
    Vertex edge[] = {vertex_of_point(&shape->frame, search->points[strand.first]),
                     vertex_of_point(&shape->frame, search->points[strand.last])};

    if (!is_inside_box(at, edge))
        return true;
    for (uint32_t k = strand.first; k < strand.last; k++, edge[0] = edge[1]) {
        edge[1] = vertex_of_point(&shape->frame, search->points[k + 1]);
        if (is_inside_box(at, edge))
            return !is_near_line(at, edge, turn_error(edge, search->doubt)) ||
                   check_tie(search, (Tie){input, k, false});
    }
    return true;
}

/* Tests the first vertex of each edge against the other's edges. Every vertex starts some edge. */
static bool check_strand(void *user, uint32_t input, uint32_t item)
{
    TieSearch *search = user;
    const Shape *shape = &search->call->shape;
    const Vertex edge[] = {shape->paths->at[input], shape->paths->at[input + 1]};
    Int128 error = turn_error(edge, search->doubt);
    Strand strand = strand_of_item(item);

    for (uint32_t k = strand.first; k < strand.last; k++) {
        Vertex vertex = vertex_of_point(&shape->frame, search->points[k]);

        if (is_near_line(&vertex, edge, error) && is_inside_box(&vertex, edge) &&
            !check_tie(search, (Tie){input, k, true}))
            return false;
    }
    return check_input_vertex(search, input, strand);
}

bool ties_keep_side(Job *job, SidedCall *call, const Boundary *boundary, const BoxTree *unchecked,
                    Ties *flipped)
{
    const Frame *frame = &call->shape.frame;
    Direction slack = {4 * frame->slack, 4 * frame->slack};
    TieSearch search = {.job = job,
                        .call = call,
                        .points = boundary->points.at,
                        .doubt = direction_add(slack, frame_tolerance(frame), 2),
                        .flipped = flipped};
    BoxSearch join = {job, check_strand, &search,
                      box_search_budget(call->shape.vertices + boundary->points.count)};

    flipped->count = 0;
    if (box_tree_join(&join, &call->edges, unchecked))
        return flipped->count == 0;
    flipped->count = 0;
    return false;
}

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

/*
 * A flipped tie alone does not show that the side is broken, but a crossing of the result with a
 * simple input does. The result need only keep its side of one reading of the input, moved to grid
 * lines or as given, so the crossing must be in both.
 */
static bool surely_break_side(Job *job, const SidedCall *call, const Point *points, Ties flipped)
{
    const Shape *doubles = &call->doubles.shape;
    bool moved = call->doubles.moved;
    Doubles unmoved = {0};

    if (moved)
        doubles_load(job, &unmoved, &call->request, false);
    for (size_t k = 0; k < flipped.count; k++) {
        if (edges_cross_in(job, call, doubles, points, flipped.at[k]) &&
            (!moved || edges_cross_in(job, call, &unmoved.shape, points, flipped.at[k])))
            return shape_proves_simple(job, doubles) &&
                   (!moved || shape_proves_simple(job, &unmoved.shape));
        job_tick(job, 4);
    }
    return false;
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
 * At a straight vertex the ties blame one edge, but the excess blames all the edges in line, so the
 * two can give different results. Stored results depend on the choice: the ties are used if a
 * search edge by edge stays within its budget. So that search is run if it can make a difference.
 */
ChangedEdges ties_blame(Job *job, SidedCall *call, const Boundary *boundary, Ties *flipped)
{
    ChangedEdges blamed = edges_at(job, call, *flipped);

    if (blamed.count == 0 || has_straight_end(job, call, blamed)) {
        BoxTree edges = {0};

        boundary_index(job, &call->shape.frame, boundary, 1, &edges);
        ties_keep_side(job, call, boundary, &edges, flipped);
        job_free(job, edges.nodes.at);
        job_free(job, blamed.at);
        blamed = edges_at(job, call, *flipped);
    }
    if (blamed.count > 0 && !surely_break_side(job, call, boundary->points.at, *flipped))
        blamed.count = 0;
    return blamed;
}
