#include "hull/extremes.h"

void extremes_open(Job *job, Extremes *extremes, const Shape *shape)
{
    uint64_t height = (uint64_t)(shape->frame.high.y - shape->frame.low.y);
    uint64_t wanted = shape->vertices | 32;
    int shift = __builtin_clzll(wanted) - __builtin_clzll(height | wanted) + 1;
    size_t buckets = (size_t)(height >> shift) + 1;

    *extremes = (Extremes){.shape = shape, .shift = shift, .buckets = buckets};
    extremes->known = job_alloc(job, shape->vertices, sizeof(bool));
    extremes->limits = job_alloc(job, buckets, sizeof(int64_t));
    RESERVE(job, extremes->found, buckets > shape->vertices ? buckets : shape->vertices);
}

void extremes_guess(Job *job, Extremes *extremes, Side side)
{
    const Shape *shape = extremes->shape;
    const Vertex **best = extremes->found.at;
    int64_t *outermost = extremes->limits;
    int64_t bottom = shape->frame.low.y;
    int shift = extremes->shift;
    size_t filled = 0;
    size_t count = 0;

    extremes->side = side;
    memset(extremes->known, 0, shape->vertices);
    for (size_t k = 0; k < extremes->buckets; k++) {
        outermost[k] = INT64_MIN;
        best[k] = NULL;
    }
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        const Vertex *end = path->at + path->count - (path->polygon != 0);

        for (const Vertex *v = path->at; v < end; v++) {
            int64_t bucket = (v->y - bottom) >> shift;
            const Vertex *choice[] = {best[bucket], v}; /* a branch would be mispredicted often */

            best[bucket] = choice[side * v->x > outermost[bucket]];
            outermost[bucket] = max64(outermost[bucket], side * v->x);
        }
        job_tick(job, 1 + path->count / 16);
    }
    for (size_t k = 0; k < extremes->buckets; k++) {
        best[filled] = best[k];
        filled += best[k] != NULL;
    }

    /* Graham's scan over the buckets' vertices. It may round, since this is only a guess. */
    for (size_t k = 0; k < filled; k++) {
        while (count >= 2 && !bends_in(side, steps_between(best[count - 2], best[count - 1]),
                                       steps_between(best[count - 1], best[k])))
            count--;
        best[count++] = best[k];
    }
    job_tick(job, filled);
    for (size_t k = 0; k < count; k++)
        extremes->known[best[k] - shape->paths->at] = true;
    extremes->found.count = count;
}

/* The lower end of the chain's edge at a height in steps. The chain has at least one edge. */
static inline const Point *edge_at(const Points *chain, int64_t unit, int64_t y)
{
    const Point *edge = chain->at;

    for (size_t left = chain->count - 1; left > 1; left -= left / 2)
        edge += edge[left / 2].j * unit < y ? left / 2 : 0;
    return edge;
}

/* True only if a vertex is within the chain's rows and strictly behind it, whatever its slack. */
static inline bool hides(const Points *chain, Side side, const Frame *frame, const Vertex *vertex)
{
    int64_t unit = frame->unit;

    if (chain->count < 2 || vertex->y < chain->at[0].j * unit || vertex->y > LAST(*chain).j * unit)
        return false;

    const Point *edge = edge_at(chain, unit, vertex->y);
    Direction up = direction_between(edge[0], edge[1]);
    Int128 inward = cross(up, (Direction){vertex->x - edge->i * unit, vertex->y - edge->j * unit});
    int64_t slack = vertex->source ? frame->slack : 0;

    return (side == RIGHT ? inward : -inward) > (Int128)slack * (abs64(up.i) + up.j);
}

/*
 * Sets each bucket's limit, such that any vertex in the bucket with a smaller side * x is behind
 * the chain. The limit is the innermost end of any of the chain's edges that meet the bucket.
 * Buckets at or past the chain's top and bottom hide nothing.
 */
static void find_limits(Extremes *extremes, const Points *chain)
{
    const Frame *frame = &extremes->shape->frame;
    int64_t *limits = extremes->limits;
    int64_t bucket = 0;
    int64_t previous = INT64_MIN;

    for (size_t k = 0; k < chain->count; k++) {
        int64_t outermost = extremes->side * chain->at[k].i * frame->unit - frame->slack;
        int64_t last = (chain->at[k].j * frame->unit - frame->low.y) >> extremes->shift;
        int64_t limit = min64(previous, outermost);

        if (k > 0)
            limits[bucket - 1] = min64(limits[bucket - 1], limit);
        for (; bucket <= last; bucket++)
            limits[bucket] = limit;
        previous = outermost;
    }
    for (bucket = max64(bucket - 1, 0); bucket < (int64_t)extremes->buckets; bucket++)
        limits[bucket] = INT64_MIN;
}

void extremes_beyond(Job *job, Extremes *extremes, const Points *chain)
{
    const Shape *shape = extremes->shape;
    const Vertex *first = shape->paths->at;
    const Vertex **found = extremes->found.at;
    const int64_t *limits = extremes->limits;
    int64_t bottom = shape->frame.low.y;
    int shift = extremes->shift;
    Side side = extremes->side;
    bool *known = extremes->known;
    size_t near = 0;
    size_t count = 0;

    /* The test cannot be predicted, so it advances a count instead of taking a branch. */
    find_limits(extremes, chain);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        const Vertex *end = path->at + (path->polygon ? path->count - 1 : 0);

        for (const Vertex *v = path->at; v < end; v++) {
            found[near] = v;
            near += (size_t)(side * v->x >= limits[(v->y - bottom) >> shift]) & !known[v - first];
        }
        job_tick(job, 1 + path->count / 16);
    }
    for (size_t k = 0; k < near; k++) {
        const Vertex *v = found[count] = found[k];

        known[v - first] = !hides(chain, side, &shape->frame, v);
        count += known[v - first];
        job_tick(job, 1);
    }
    extremes->found.count = count;
}
