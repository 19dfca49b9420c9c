#include "area/simple.h"

/*
 * A ray to the left from the first vertex of a ring. It finds the winding number of the other rings
 * there.
 */
typedef struct {
    const Shape *shape;
    const Path *ring;
    const int8_t *weights; /* ring_weight() of each ring */
    int own, others;       /* from the rings of the same polygon, and from all others */
} NestingRay;

void shape_edge_tree(Job *job, const Shape *shape, BoxTree *tree)
{
    *tree = (BoxTree){0};
    box_tree_reserve(job, tree, shape->vertices, shape->count);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        box_tree_start_run(tree);
        for (const Vertex *at = path->at; at + 1 < path->at + path->count; at++)
            box_tree_add(job, tree, (uint32_t)(at - shape->paths->at),
                         edge_box(&shape->frame, at, at + 1));
    }
    box_tree_finish(job, tree);
}

static inline bool is_shell(const Shape *shape, const Path *ring)
{
    return ring == shape->paths || ring[-1].polygon != ring->polygon;
}

/*
 * Whether two edges are disjoint, or are neighbours in a ring. Neighbours need no test: an edge
 * that doubles back along its neighbour also touches a third edge, unless the ring is a triangle,
 * which shape_is_simple() tests separately.
 */
static bool edges_are_apart(void *user, uint32_t first, uint32_t second)
{
    if (first + 1 == second || second + 1 == first)
        return true;

    const Shape *shape = user;
    const Frame *frame = &shape->frame;
    const Vertex *a = shape->paths->at + (first < second ? first : second);
    const Vertex *b = shape->paths->at + (first < second ? second : first);

    if (ends_beside(frame, (Edge){b, b + 1}, (Edge){a, a + 1}) > 0 ||
        ends_beside(frame, (Edge){a, a + 1}, (Edge){b, b + 1}) > 0)
        return true;

    const Path *ring = shape_path_of(shape, a);

    return a == ring->at && b + 2 == a + ring->count;
}

/* 1 if a simple ring runs counter-clockwise, and otherwise -1. Also finds its lowest vertex. */
static int ring_orientation(Job *job, const Frame *frame, const Path *ring, size_t *lowest)
{
    const Vertex *at = ring->at;
    size_t least = 0;

    for (size_t k = 1; k + 1 < ring->count; k++) {
        if (event_point_order(frame, event_point(&at[k]), event_point(&at[least])) < 0)
            least = k;
        job_tick(job, 1);
    }
    *lowest = least;
    return vertex_turn(frame, &at[least > 0 ? least - 1 : ring->count - 2], &at[least],
                       &at[least + 1]);
}

int ring_weight(Job *job, const Shape *shape, const Path *ring)
{
    size_t lowest = 0;

    return (is_shell(shape, ring) ? 1 : -1) * ring_orientation(job, &shape->frame, ring, &lowest);
}

/* Adds an edge to the winding numbers, if it belongs to another ring and crosses the ray. */
static bool count_hit(void *user, uint32_t unused, uint32_t edge)
{
    NestingRay *ray = user;
    const Frame *frame = &ray->shape->frame;
    const Vertex *from = ray->shape->paths->at + edge;
    const Path *ring = shape_path_of(ray->shape, from);
    int falls = (vertex_order_y(frame, from, ray->ring->at) > 0) -
                (vertex_order_y(frame, from + 1, ray->ring->at) > 0);

    (void)unused;
    if (ring != ray->ring && falls * vertex_turn(frame, from, from + 1, ray->ring->at) > 0)
        *(ring->polygon == ray->ring->polygon ? &ray->own : &ray->others) +=
            falls * ray->weights[ring - ray->shape->paths];
    return true;
}

/*
 * Given rings that do not touch, true only if each shell lies outside the area of all other rings,
 * and each hole lies inside the area of its own polygon and no other.
 */
static bool rings_nest(Job *job, const Shape *shape, const BoxTree *edges)
{
    int8_t *weights = job_alloc(job, shape->count, sizeof *weights);
    NestingRay ray = {.shape = shape, .weights = weights};
    BoxSearch search = {job, count_hit, &ray, box_search_budget(shape->vertices)};
    bool nested = true;

    for (size_t p = 0; p < shape->count; p++)
        weights[p] = (int8_t)ring_weight(job, shape, &shape->paths[p]);
    for (ray.ring = shape->paths; nested && ray.ring < shape->paths + shape->count; ray.ring++) {
        Box box = edge_box(&shape->frame, ray.ring->at, ray.ring->at);

        box.low_x = ray.own = ray.others = 0;
        nested = box_tree_search(&search, 0, box, DIAGONAL_NONE, edges) && ray.others == 0 &&
                 ray.own == !is_shell(shape, ray.ring);
    }
    job_free(job, weights);
    return nested;
}

bool shape_is_simple(Job *job, const Shape *shape, const BoxTree *edges)
{
    BoxSearch search = {job, edges_are_apart, (void *)shape, box_search_budget(shape->vertices)};

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        const Vertex *at = path->at;

        if (!path->polygon || path->count < 4 ||
            (path->count == 4 && vertex_turn(&shape->frame, at, at + 1, at + 2) == 0))
            return false;
        job_tick(job, 1);
    }
    return box_tree_join(&search, edges, edges) &&
           (shape->count == 1 || rings_nest(job, shape, edges));
}

bool shape_proves_simple(Job *job, const Shape *shape)
{
    BoxTree edges;

    shape_edge_tree(job, shape, &edges);

    bool simple = shape_is_simple(job, shape, &edges);

    job_free(job, edges.nodes.at);
    return simple;
}

/*
 * Adds the half-edges of a ring, with the area on their left. They start at the lowest vertex,
 * which is certain to be a corner and must have the least node number.
 */
static void add_ring(Job *job, const Shape *shape, const Path *ring, Outline *outline)
{
    const Frame *frame = &shape->frame;
    size_t first = outline->edges.count;
    size_t count = ring->count - 1;
    size_t k = 0;
    bool forwards = (ring_orientation(job, frame, ring, &k) > 0) == is_shell(shape, ring);
    size_t step = forwards ? 1 : count - 1;
    const Vertex *start = &ring->at[k];

    k += k + step < count ? step : step - count;
    for (size_t left = count; left > 0; left--) {
        const Vertex *end = &ring->at[k];

        k += k + step < count ? step : step - count;
        job_tick(job, 1);
        if (!outline->keeps_collinear && vertex_turn(frame, start, end, &ring->at[k]) == 0)
            continue;

        size_t index = outline->edges.count++;
        bool rises = event_point_order(frame, event_point(start), event_point(end)) < 0;
        Edge edge = rises ? (Edge){start, end} : (Edge){end, start};

        outline->edges.at[index] = (HalfEdge){.span = edge,
                                              .support = edge,
                                              .rises = rises,
                                              .next = index + 1,
                                              .node = index,
                                              .face = ring->polygon};
        start = end;
    }
    LAST(outline->edges).next = first;
}

void outline_of_simple_shape(Job *job, const Shape *shape, Outline *outline)
{
    outline->edges.count = 0;
    RESERVE(job, outline->edges, shape->vertices);
    for (const Path *ring = shape->paths; ring < shape->paths + shape->count; ring++)
        add_ring(job, shape, ring, outline);
    outline->nodes = outline->edges.count;
    outline->faces = shape->polygons + 1;
}

void outline_of_shape(Job *job, const Shape *shape, bool simple, CrossingLimit limit,
                      Outline *outline)
{
    if (simple)
        outline_of_simple_shape(job, shape, outline);
    else
        outline_of_polygons(job, shape, limit, outline);
}
