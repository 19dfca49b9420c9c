#include "hull/extremes.h"

#include "base/marks.h"

enum {
    /* More than the error of a few operations on doubles below 2^61, each wrong by up to 2^8. */
    ROUNDING_STEPS = 1 << 12,
};

/* The low bits of a key, which hold the index of its vertex. */
static inline int64_t index_mask(const Shape *shape)
{
    return (INT64_C(1) << bit_length((int64_t)shape->vertices)) - 1;
}

/*
 * Finds the leftmost and the rightmost vertex of each bucket. A vertex's key is its x, with the low
 * bits replaced by its index. So a minimum and a maximum choose the vertices without a branch. The
 * highest vertices go one bucket further up, which they have to themselves.
 */
static void fill_buckets(Job *job, Extremes *extremes)
{
    const Shape *shape = extremes->shape;
    const Vertex *vertices = shape->paths->at;
    Bucket *buckets = extremes->buckets;
    int64_t bottom = extremes->bottom;
    int64_t top = shape->frame.high.y;
    int64_t mask = index_mask(shape);
    int shift = extremes->shift;

    for (size_t k = 0, count = extremes->bucket_count; k < count; k++)
        buckets[k] = (Bucket){INT64_MAX, -INT64_MAX};
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        int64_t first = path->at - vertices;
        int64_t end = first + (int64_t)path->count - (path->polygon != 0);

        for (int64_t k = first; k < end; k++) {
            Bucket *bucket = &buckets[((vertices[k].y - bottom) >> shift) + (vertices[k].y == top)];
            int64_t key = (vertices[k].x & ~mask) | k;

            *bucket = (Bucket){min64(bucket->leftmost, key), max64(bucket->rightmost, key)};
        }
        job_tick(job, 1 + path->count / 16);
    }
}

void extremes_open(Job *job, Extremes *extremes, const Shape *shape)
{
    uint64_t height = (uint64_t)(shape->frame.high.y - shape->frame.low.y);
    uint64_t wanted = shape->vertices | 32;
    int shift = __builtin_clzll(wanted) - __builtin_clzll(height | wanted) + 1;
    int64_t bottom = shape->frame.low.y + 1 - (INT64_C(1) << shift);
    size_t buckets = (size_t)((shape->frame.high.y - bottom) >> shift) + 2;

    *extremes =
        (Extremes){.shape = shape, .bottom = bottom, .shift = shift, .bucket_count = buckets};
    extremes->known = job_alloc(job, shape->vertices, sizeof(bool));
    extremes->buckets = job_alloc(job, buckets, sizeof(Bucket));
    extremes->limits = job_alloc(job, buckets, sizeof(int64_t));
    RESERVE(job, extremes->found, buckets > shape->vertices ? buckets : shape->vertices);
    fill_buckets(job, extremes);
}

static inline int64_t key_of(Bucket bucket, Side side)
{
    return side == LEFT ? bucket.leftmost : bucket.rightmost;
}

/*
 * Lists, from the bottom up, the buckets' vertices that are further out than all those below them
 * or all those above them. No other vertex can be a corner of the hull. Returns their number.
 */
ALWAYS_INLINE size_t list_staircase(Extremes *extremes, Side side)
{
    const Vertex *vertices = extremes->shape->paths->at;
    const Bucket *buckets = extremes->buckets;
    const Vertex **found = extremes->found.at;
    int64_t *from_above = extremes->limits;
    int64_t mask = index_mask(extremes->shape);
    int64_t outermost = -INT64_MAX;
    size_t bucket_count = extremes->bucket_count;
    size_t count = 0;

    for (size_t k = bucket_count; k-- > 0;) {
        from_above[k] = outermost;
        outermost = max64(outermost, side * key_of(buckets[k], side));
    }
    outermost = -INT64_MAX;
    for (size_t done = 0; done < bucket_count; done += BATCH) {
        MarkBits kept = 0;

        for (size_t k = 0; k < batch_size(done, bucket_count); k++) {
            int64_t reach = side * key_of(buckets[done + k], side);

            kept |= mark_if(reach > min64(outermost, from_above[done + k]), k);
            outermost = max64(outermost, reach);
        }
        while (kept)
            found[count++] = vertices + (key_of(buckets[done + take_mark(&kept)], side) & mask);
    }
    return count;
}

ALWAYS_INLINE void guess_side(Job *job, Extremes *extremes, Side side)
{
    const Shape *shape = extremes->shape;
    const Vertex **best = extremes->found.at;
    size_t listed = list_staircase(extremes, side);
    size_t count = 0;

    extremes->side = side;
    memset(extremes->known, 0, shape->vertices);

    /* Graham's scan over the staircase. It may round, since this is only a guess. */
    for (size_t k = 0; k < listed; k++) {
        while (count >= 2 && !bends_in(side, steps_between(best[count - 2], best[count - 1]),
                                       steps_between(best[count - 1], best[k])))
            count--;
        best[count++] = best[k];
    }
    job_tick(job, extremes->bucket_count);
    for (size_t k = 0; k < count; k++)
        extremes->known[best[k] - shape->paths->at] = true;
    extremes->found.count = count;
}

/* Each side gets its own copy of the code, in which multiplying by the side costs nothing. */
void extremes_guess(Job *job, Extremes *extremes, Side side)
{
    if (side == LEFT)
        guess_side(job, extremes, LEFT);
    else
        guess_side(job, extremes, RIGHT);
}

/* The lower end of the chain's edge that reaches a row from below. The chain has an edge. */
static inline const Point *edge_at(const Points *chain, int64_t row)
{
    const Point *edge = chain->at;

    for (size_t left = chain->count - 1; left > 1; left -= left / 2) {
        const Point *middle = edge + left / 2;

        edge = middle->j < row ? middle : edge;
    }
    return edge;
}

/* True only if a vertex is within the chain's rows and strictly behind it, whatever its slack. */
static inline bool hides(const Points *chain, Side side, const Frame *frame, const Vertex *vertex)
{
    int64_t unit = frame->unit;

    if (chain->count < 2)
        return false;

    const Point *edge = edge_at(chain, line_after(frame, vertex->y));
    Direction up = direction_between(edge[0], edge[1]);
    Direction out = {vertex->x - edge->i * unit, vertex->y - edge->j * unit};
    Int128 inward = cross((Direction){side * up.i, up.j}, (Direction){side * out.i, out.j});
    int64_t slack = vertex->source ? frame->slack : 0;

    return ((uint64_t)out.j <= (uint64_t)(up.j * unit)) &
           (inward > (Int128)slack * (abs64(up.i) + up.j));
}

/*
 * Sets each bucket's limit, such that any vertex in the bucket with a smaller side * x is behind
 * the chain. The limit is the furthest in that the chain comes within the bucket, less a margin for
 * rounding and for a vertex's slack. Buckets that hold an end of the chain, or lie past one, hide
 * nothing.
 */
ALWAYS_INLINE void find_limits(Extremes *extremes, const Points *chain, Side side)
{
    const Frame *frame = &extremes->shape->frame;
    int64_t *limit = extremes->limits;
    int64_t *end = limit + extremes->bucket_count;
    int64_t unit = frame->unit;
    double slack = (double)frame->slack;
    int64_t height = INT64_C(1) << extremes->shift;
    int64_t bucket_top = extremes->bottom + height;
    int64_t innermost = INT64_MIN; /* so far, in the bucket that `limit` points to */

    for (; chain->count > 0 && bucket_top <= chain->at[0].j * unit; bucket_top += height)
        *limit++ = INT64_MIN;
    for (size_t k = 1; k < chain->count; k++) {
        Point low = chain->at[k - 1];
        Point high = chain->at[k];
        double slope = (double)(side * (high.i - low.i)) / (double)(high.j - low.j);
        int64_t margin = ROUNDING_STEPS + (int64_t)(slack * (1 + fabs(slope)));
        int64_t start = side * low.i * unit - margin;

        innermost = min64(innermost, start);
        for (; bucket_top <= high.j * unit; bucket_top += height) {
            int64_t at_top = start + (int64_t)(slope * (double)(bucket_top - low.j * unit));

            *limit++ = min64(innermost, at_top);
            innermost = at_top;
        }
        innermost = min64(innermost, side * high.i * unit - margin);
    }
    while (limit < end)
        *limit++ = INT64_MIN;
}

ALWAYS_INLINE void find_beyond(Job *job, Extremes *extremes, const Points *chain, Side side)
{
    const Shape *shape = extremes->shape;
    const Vertex *first = shape->paths->at;
    const Vertex **found = extremes->found.at;
    const int64_t *limits = extremes->limits;
    int64_t bottom = extremes->bottom;
    int shift = extremes->shift;
    bool *known = extremes->known;
    size_t count = 0;

    find_limits(extremes, chain, side);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        size_t corners = path->polygon ? path->count - 1 : 0;

        for (size_t done = 0; done < corners; done += BATCH) {
            const Vertex *batch = path->at + done;
            bool *batch_known = known + (batch - first);
            MarkBits near = 0;
            MarkBits beyond = 0;

            for (size_t k = batch_size(done, corners); k-- > 0;) {
                bool is_near = side * batch[k].x >= limits[(batch[k].y - bottom) >> shift];

                near = 2 * near + (is_near & !batch_known[k]);
            }
            while (near) {
                size_t k = take_mark(&near);

                beyond |= mark_if(!hides(chain, side, &shape->frame, batch + k), k);
            }
            while (beyond) {
                size_t k = take_mark(&beyond);

                batch_known[k] = true;
                found[count++] = batch + k;
            }
            job_tick(job, BATCH / 4);
        }
    }
    extremes->found.count = count;
}

void extremes_beyond(Job *job, Extremes *extremes, const Points *chain)
{
    if (extremes->side == LEFT)
        find_beyond(job, extremes, chain, LEFT);
    else
        find_beyond(job, extremes, chain, RIGHT);
}
