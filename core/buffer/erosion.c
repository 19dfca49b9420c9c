#include "buffer/erosion.h"

#include "area/simple.h"
#include "base/sort.h"
#include "buffer/eroded_search.h"
#include "buffer/halfplanes.h"
#include "disk/disk.h"
#include "hull/hull.h"

/* Where the methods were measured to take about as long as each other. */
enum {
    EDGES_PER_HULL_VERTEX = 4,
    FEW_ROWS_IN_RADIUS = 32,
    ROWS_PER_VERTEX = 8,
};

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

/* Tries the search on a convex ring, if its hull will have far fewer vertices than the ring has. */
static bool search_dense_ring(const Reach *reach, const Erosion *erosion, Hull *hull)
{
    const Frame *frame = reach->metric->frame;
    Direction box = steps_between(&frame->low, &frame->high);
    Pair radius = {(double)box.i * reach->per_unit / 2, (double)box.j * reach->per_unit / 2};
    size_t count = erosion->corners.count;

    if ((double)count < EDGES_PER_HULL_VERTEX * disk_vertices(radius))
        return false;

    Vertex *corners = job_alloc(reach->job, count, sizeof *corners);

    for (size_t k = 0; k < count; k++)
        corners[k] = *erosion->corners.at[k];
    return search_eroded(reach, (Paths){&(Path){corners, count, 1}, 1, 0}, hull);
}

/* Erodes the convex hull of a ring that is convex, or was so before a rounded axis moved it. */
static void erode_convex(const Reach *reach, const Path *ring, Hull *hull)
{
    Job *job = reach->job;
    const Frame *frame = reach->metric->frame;
    Erosion erosion = {.metric = reach->metric};
    ConvexSides sides = {0};

    find_corners(job, &erosion, ring);
    if (erosion.corners.count < 4 || search_dense_ring(reach, &erosion, hull))
        return;
    halfplanes_sides(job,
                     &(HalfPlanes){erosion.corners.count - 1, make_side, &erosion,
                                   edge_rows(frame, (Edge){&frame->low, &frame->high})},
                     &sides);
    sides_hull(job, &sides, hull);
}

/* Tries the search, unless the rings cross so often that their outline would be costly. */
static bool search_shape(const Reach *reach, const Shape *shape, Hull *hull)
{
    Job *job = reach->job;
    bool simple = shape_proves_simple(job, shape);

    if (!simple && shape_is_tangled(job, shape, RINGS_ALONE, CROSSINGS_TO_BUILD))
        return false;
    return search_eroded(reach, outline_rings(job, shape, simple), hull);
}

/* Whether the grid is so coarse that visiting every row is quicker than the search. */
static bool has_few_rows(const Reach *reach, const Shape *shape)
{
    double rows = (double)(shape->frame.high.y - shape->frame.low.y) * reach->per_unit;

    return reach->radius.y < FEW_ROWS_IN_RADIUS && rows < ROWS_PER_VERTEX * (double)shape->vertices;
}

void eroded_hull(Job *job, Metric *metric, const Request *request, const Shape *shape, Hull *hull)
{
    Reach reach = reach_open(job, metric, true, false);
    HullBuilder builder = {.hull = hull};

    shape_check_polygonal(job, shape);
    if (erodes_away(&reach))
        return;
    if (is_convex_polygon(job, request, shape)) {
        erode_convex(&reach, shape->paths, hull);
    } else if (has_few_rows(&reach, shape) || !search_shape(&reach, shape, hull)) {
        sweep_eroded(job, metric, shape, DCH_POINTS,
                     (TrapezoidSink){.take = gather_trapezoid, .user = &builder});
        hull_merge(job, hull, &builder.waiting);
    }
}
