#include "buffer/erosion.h"

#include "base/sort.h"
#include "buffer/halfplanes.h"

typedef struct {
    Metric *metric;
    ARRAY(const Vertex *) corners; /* counter-clockwise from the lowest, and back to it */
} Erosion;

static inline bool lower(const void *a, const void *b, const void *frame)
{
    return vertex_order(frame, *(const Vertex *const *)a, *(const Vertex *const *)b) < 0;
}

/*
 * Finds the ring's convex hull by Andrew's algorithm: up the right side, then down the left. This
 * drops collinear vertices, and any dent that a rounded axis has made.
 */
static void find_corners(Job *job, Erosion *erosion, const Path *ring)
{
    const Frame *frame = erosion->metric->frame;
    size_t count = ring->count - 1;
    const Vertex **sorted = job_alloc(job, count, sizeof *sorted);
    size_t fixed = 1;

    for (size_t k = 0; k < count; k++)
        sorted[k] = &ring->at[k];
    sort(job, sorted, count, (Ordering){sizeof *sorted, lower, frame});
    for (size_t k = 0; k < 2 * count - 1; k++) {
        const Vertex *next = sorted[k < count ? k : 2 * count - 2 - k];

        fixed = k == count ? erosion->corners.count : fixed;
        while (erosion->corners.count > fixed &&
               vertex_turn(frame, (&LAST(erosion->corners))[-1], LAST(erosion->corners), next) <= 0)
            erosion->corners.count--;
        PUSH(job, erosion->corners, next);
        job_tick(job, 4);
    }
    job_free(job, sorted);
}

/* The half-plane of an edge, moved inwards by the radius. */
static void make_side(const void *user, size_t k, Homogeneous *half)
{
    const Erosion *erosion = user;

    metric_offset(erosion->metric, erosion->corners.at[k], erosion->corners.at[k + 1], INWARD,
                  half);
}

void eroded_hull(Job *job, Metric *metric, const Path *ring, Hull *hull)
{
    const Frame *frame = metric->frame;
    Erosion erosion = {.metric = metric};
    ConvexSides sides = {0};

    find_corners(job, &erosion, ring);
    if (erosion.corners.count < 4)
        return;
    halfplanes_sides(job,
                     &(HalfPlanes){erosion.corners.count - 1, make_side, &erosion,
                                   edge_rows(frame, (Edge){&frame->low, &frame->high})},
                     &sides);
    sides_hull(job, &sides, hull);
}
