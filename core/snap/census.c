#include "snap/census.h"

#include "area/crossings.h"
#include "snap/tangle.h"

enum {
    DENSE_CROSSINGS_PER_NODE = 8, /* fewer are quick to find one by one */
};

typedef struct {
    const Noding *noding;
    Box focus;
    bool *crosses; /* for each node: the sample has a crossing on its edge */
} CensusSample;

static bool sampled_edges_cross(const void *items, size_t first, size_t second)
{
    const CensusSample *sample = items;
    const Noding *noding = sample->noding;
    const Node *nodes[] = {&noding->nodes.at[first], &noding->nodes.at[second]};
    const Vertex *a = node_edge(noding, nodes[0]);
    const Vertex *b = node_edge(noding, nodes[1]);

    if (nodes[0]->last || nodes[1]->last ||
        !boxes_meet(node_box(noding, nodes[0]), sample->focus) ||
        !edges_roughly_cross((Edge){a, a + 1}, (Edge){b, b + 1}))
        return false;
    sample->crosses[first] = sample->crosses[second] = true;
    return true;
}

/*
 * A shape within the limit must not be refused for an unlucky sample. So too_many needs a hundred
 * crossings in the sample, and an estimate eight standard deviations past the limit. The length is
 * that of the edges that were seen to cross, so it is never overestimated.
 */
Census census_take(Job *job, const Noding *noding, Box focus, size_t samples)
{
    size_t count = noding->nodes.count;
    CensusSample sample = {noding, focus, job_zeroed(job, count, sizeof(bool))};
    double crossings = estimate_pairs(job, &sample, count, sampled_edges_cross, samples);
    double each = (double)count * (double)count / 2 / (double)samples;
    double allowed =
        CROSSINGS_TO_NODE + CROSSINGS_PER_EDGE * (double)(count + noding->dropped_vertices);
    int64_t length = 0;

    for (size_t k = 0; k < count && crossings > 0; k++) {
        length += sample.crosses[k] ? tangle_edge_length(noding, &noding->nodes.at[k]) : 0;
        job_tick(job, 1);
    }
    job_free(job, sample.crosses);
    return (Census){.crossings = (int64_t)fmin(crossings, allowed),
                    .too_many = crossings > fmax(allowed + 8 * sqrt(allowed * each), 100 * each),
                    .dense = length <= LONGEST_TANGLE && crossings > (double)length &&
                             crossings > DENSE_CROSSINGS_PER_NODE * (double)count};
}
