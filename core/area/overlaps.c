/*
 * Collinear edges get nearly the same key, so after a sort only near neighbours need an exact test.
 */
#include "area/overlaps.h"

#include "base/sort.h"

enum {
    MOST_KEY_BITS = 40,
    TESTS_PER_EDGE = 4, /* the proof gives up after this many, as when many edges share a line */
};

typedef struct {
    int64_t key;
    Edge edge; /* in the order of vertex_order() */
} KeyedEdge;

typedef ARRAY(KeyedEdge) KeyedEdges;

bool line_key(const Frame *frame, Edge edge, double scale, int64_t *key)
{
    Pair step = {(double)(edge.high->x - edge.low->x), (double)(edge.high->y - edge.low->y)};
    double length = fabs(step.x) + fabs(step.y);
    double offset = step.x * (double)edge.low->y - step.y * (double)edge.low->x;

    /* The key errs by less than scale * (2^-48 + 32 * slack / length). */
    if ((edge.low->source || edge.high->source) && length < 128 * scale * (double)frame->slack)
        return false;
    *key = (int64_t)(scale / length * (step.x + 0.7 * 0x1p-60 * offset));
    return true;
}

/* Lists the rings' edges with their keys. False if an edge has no length or no key. */
static bool key_edges(Job *job, const Shape *shape, KeyedEdges *edges)
{
    int bits = (int)min64(2 * (int64_t)bit_length((int64_t)shape->vertices) + 1, MOST_KEY_BITS);
    double scale = (double)(INT64_C(1) << bits);

    RESERVE(job, *edges, shape->vertices);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        for (size_t k = 1; path->polygon && k < path->count; k++) {
            Edge edge = {&path->at[k - 1], &path->at[k]};
            int order = vertex_order(&shape->frame, edge.low, edge.high);
            KeyedEdge keyed = {.edge = order < 0 ? edge : edge_reverse(edge)};

            if (order == 0 || !line_key(&shape->frame, keyed.edge, scale, &keyed.key))
                return false;
            PUSH(job, *edges, keyed);
            job_tick(job, 1);
        }
    }
    return true;
}

static bool overlap(const Frame *frame, Edge a, Edge b)
{
    return vertex_order(frame, a.low, b.high) < 0 && vertex_order(frame, b.low, a.high) < 0 &&
           vertex_turn(frame, a.low, a.high, b.low) == 0 &&
           vertex_turn(frame, a.low, a.high, b.high) == 0;
}

bool edges_may_overlap(Job *job, const Shape *shape)
{
    KeyedEdges edges = {0};
    size_t tests_left = TESTS_PER_EDGE * shape->vertices;
    bool may = !key_edges(job, shape, &edges);

    if (!may)
        SORT_BY(job, edges, key);
    for (const KeyedEdge *a = edges.at, *end = a + edges.count; a < end && !may; a++) {
        for (const KeyedEdge *b = a + 1; b < end && b->key - a->key <= 1 && !may; b++) {
            may = tests_left-- == 0 || overlap(&shape->frame, a->edge, b->edge);
            job_tick(job, 4);
        }
        job_tick(job, 1);
    }
    job_free(job, edges.at);
    return may;
}
