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
#include "inner_outer/ties.h"

typedef struct {
    Job *job;
    SidedCall *call;
    const Point *points; /* of the result's boundary */
    Direction doubt;     /* the most that a vertex and an edge together can move, in steps */
    int8_t *weights;     /* ring_weight() of each ring of the input; 0 until it is needed */
    Ties *flipped;
} TieSearch;

int turn_in_doubles(Job *job, const SidedCall *call, const Shape *doubles, const Point *points,
                    Tie tie, uint32_t after)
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
    if (safe * turn_in_doubles(search->job, call, doubles, search->points, tie, 0) >= 0)
        return true;

    Direction given = steps_between(at, at + 1);
    Direction made = steps_between(result_edge, result_edge + 1);

    tie.backwards =
        tie.on_input &&
        weight_at(search, at) * sign((Int128)given.i * made.i + (Int128)given.j * made.j) <= 0;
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
                   check_tie(search, (Tie){.input = input, .result = k});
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
            !check_tie(search, (Tie){.input = input, .result = k, .on_input = true}))
            return false;
    }
    return check_input_vertex(search, input, strand);
}

bool ties_keep_side(Job *job, SidedCall *call, const Boundary *boundary, const BoxTree *unchecked,
                    Ties *flipped)
{
    const Frame *frame = &call->shape.frame;
    TieSearch search = {.job = job,
                        .call = call,
                        .points = boundary->points.at,
                        .doubt = tie_doubt(frame),
                        .flipped = flipped};
    BoxSearch join = {job, check_strand, &search,
                      box_search_budget(call->shape.vertices + boundary->points.count)};

    flipped->count = 0;
    if (box_tree_join(&join, &call->edges, unchecked))
        return flipped->count == 0;
    flipped->count = 0;
    return false;
}
