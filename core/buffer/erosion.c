#include "buffer/erosion.h"

#include "base/sort.h"
#include "buffer/halfplanes.h"

typedef struct {
    Metric *metric;
    ARRAY(const Vertex *) corners; /* counter-clockwise from the lowest, and back to it */
} Outline;

static inline bool lower(const void *a, const void *b, const void *frame)
{
    return vertex_order(frame, *(const Vertex *const *)a, *(const Vertex *const *)b) < 0;
}

static void find_corners(Job *job, Outline *outline, const Path *ring)
{
    const Frame *frame = outline->metric->frame;
    size_t count = ring->count - 1;
    const Vertex **sorted = job_alloc(job, count, sizeof *sorted);
    size_t fixed = 1;

    for (size_t k = 0; k < count; k++)
        sorted[k] = &ring->at[k];
    sort(job, sorted, count, (Ordering){sizeof *sorted, lower, frame});
    for (size_t k = 0; k < 2 * count - 1; k++) {
        const Vertex *next = sorted[k < count ? k : 2 * count - 2 - k];

        fixed = k == count ? outline->corners.count : fixed;
        while (outline->corners.count > fixed &&
               vertex_turn(frame, (&LAST(outline->corners))[-1], LAST(outline->corners), next) <= 0)
            outline->corners.count--;
        PUSH(job, outline->corners, next);
        job_tick(job, 4);
    }
    job_free(job, sorted);
}

static void make_side(const void *user, size_t k, Triple *half)
{
    const Outline *outline = user;

    metric_offset(outline->metric, outline->corners.at[k], outline->corners.at[k + 1], -1, half);
}

void eroded_hull(Job *job, Metric *metric, const Path *ring, Hull *hull)
{
    const Frame *frame = metric->frame;
    Outline outline = {.metric = metric};
    Flanks flanks = {0};

    find_corners(job, &outline, ring);
    if (outline.corners.count < 4)
        return;
    halfplanes_flanks(job,
                      &(HalfPlanes){outline.corners.count - 1, make_side, &outline,
                                    edge_rows(frame, (Edge){&frame->low, &frame->high})},
                      &flanks);
    flanks_hull(job, &flanks, hull);
}
