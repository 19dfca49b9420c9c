#include "locate.h"

enum {
    CROSSINGS_PER_VERTEX = 256,
};

/* The parity of a point in the polygon that last crossed its row. */
typedef struct {
    size_t polygon;
    bool odd;
} Parity;

typedef struct {
    const Frame *frame;
    const Points *points;
    Parity *parity;
    bool *inside;
} Batch;

size_t points_below(const Frame *frame, const Points *points, int64_t y)
{
    size_t low = 0;

    for (size_t high = points->count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (points->at[middle].j * frame->unit < y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The edge spans the row of point k, and ends above it. */
static inline void cross_row(const Batch *batch, size_t k, Edge edge, size_t polygon)
{
    Vertex point = vertex_of_point(batch->frame, batch->points->at[k]);
    Parity *parity = &batch->parity[k];
    int turn = vertex_turn(batch->frame, edge.low, edge.high, &point);

    if (parity->polygon != polygon) {
        batch->inside[k] |= parity->odd;
        *parity = (Parity){polygon, false};
    }
    parity->odd ^= turn < 0;
    batch->inside[k] |= turn == 0;
}

/* The edge ends in the row of point k. */
static void end_in_row(const Batch *batch, size_t k, const Vertex *from, const Vertex *to)
{
    int64_t x = batch->points->at[k].i * batch->frame->unit;
    int64_t other = from->y == to->y ? from->x : to->x;

    batch->inside[k] |= min64(to->x, other) <= x && x <= max64(to->x, other);
}

/* Returns how often the ring crossed a row, or stops soon after that passes the limit. */
static size_t trace(Job *job, const Batch *batch, const Path *ring, size_t limit)
{
    const Point *at = batch->points->at;
    size_t count = batch->points->count;
    int64_t unit = batch->frame->unit;
    size_t below = points_below(batch->frame, batch->points, ring->at[0].y);
    size_t crossings = 0;

    for (const Vertex *to = ring->at + 1; to < ring->at + ring->count && crossings <= limit; to++) {
        size_t before = crossings;

        for (; below < count && at[below].j * unit < to->y; crossings++)
            cross_row(batch, below++, (Edge){to - 1, to}, ring->polygon);
        for (; below > 0 && at[below - 1].j * unit >= to->y; crossings++)
            cross_row(batch, --below, (Edge){to, to - 1}, ring->polygon);
        if (below < count && at[below].j * unit == to->y)
            end_in_row(batch, below, to - 1, to);
        job_tick(job, 1 + crossings - before);
    }
    return crossings;
}

bool locate(Job *job, const Shape *shape, const Points *points, bool *inside)
{
    Batch batch = {&shape->frame, points, job_alloc(job, points->count, sizeof(Parity)), inside};
    size_t limit = CROSSINGS_PER_VERTEX * (shape->vertices + points->count);
    size_t crossings = 0;

    memset(batch.parity, 0, points->count * sizeof(Parity));
    memset(inside, 0, points->count);
    for (size_t p = 0; p < shape->count && crossings <= limit; p++) {
        if (shape->paths[p].polygon)
            crossings += trace(job, &batch, &shape->paths[p], limit - crossings);
    }
    for (size_t k = 0; k < points->count; k++)
        inside[k] |= batch.parity[k].odd;
    job_free(job, batch.parity);
    return crossings <= limit;
}
