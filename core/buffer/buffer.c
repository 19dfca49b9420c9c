#include "buffer/buffer.h"
#include "base/result.h"
#include "disk/disk.h"
#include "hull/hull.h"

typedef struct {
    Request request;
    double radius;
    Shape shape;
} Buffer;

/* A sink that appends the vertices to an array of Points. */
static bool keep_vertices(Job *job, const Point *vertices, size_t count, void *user)
{
    Points *points = user;

    RESERVE(job, *points, count);
    memcpy(points->at + points->count, vertices, count * sizeof *vertices);
    points->count += count;
    return true;
}

typedef struct {
    dch_result *result;
    Direction base;
    size_t count; /* of the vertices so far, including any that the result had no room for */
} Filling;

/* A sink that writes vertices straight into a result, or only counts them once it is full. */
static bool fill_result(Job *job, const Point *vertices, size_t count, void *user)
{
    Filling *filling = user;
    Direction base = filling->base;
    size_t from = filling->count;

    filling->count += count;
    result_check_size(job, (double)filling->count);
    if (filling->count <= filling->result->point_count) {
        Point *out = filling->result->points + from;

        for (size_t k = 0; k < count; k++)
            out[k] = point_step(vertices[k], base, 1);
    }
    return true;
}

/*
 * The buffer of a single point. The disk's hull is written straight into a result of a little more
 * than its expected size. In the rare case that this is too small, the disk is walked again.
 */
static void buffer_point(Job *job, Metric *metric, const Vertex *centre, dch_result *result)
{
    Filling filling = {
        result,
        {metric->frame->base.i, metric->frame->base.j},
        (size_t)fmin(1.03 * disk_vertices(metric->radius.cells) + 24, DCH_MAX_VERTICES)};

    while (filling.count > result->point_count) {
        result_make_convex(job, result, filling.count);
        filling.count = 0;
        disk_hull(job, metric, centre, fill_result, &filling);
    }
    result->point_count = result->rings->count = filling.count;
    if (filling.count < 3)
        *result = (dch_result){result->points, filling.count, NULL, 0};
}

/* Adds the hull vertices of those arcs of a vertex's disk that are exposed. */
static void add_disk(Job *job, Metric *metric, const Exposure *exposure, const Path *path,
                     const Vertex *centre, Sines sines, Points *points)
{
    Side side = exposure->extremes.side;
    Sines parts[2];
    int count = exposure_of_disk(exposure, path, centre, sines, parts);

    if (count == 0)
        return;

    /*
     * The disk's row 0 is within half a cell of the stored centre, which may be off by the slack.
     */
    Disk disk = disk_around(job, metric, centre, side);
    double height = exposure->radius.y;
    double doubt = 0.5 + (double)metric->frame->slack / (double)metric->frame->unit;

    for (int k = 0; k < count; k++) {
        int64_t low = (int64_t)floor(height * parts[k].low - doubt);
        int64_t high = (int64_t)ceil(height * parts[k].high + doubt);

        disk_arc(job, &disk, side == RIGHT ? (Rows){low, high} : (Rows){-high, -low}, keep_vertices,
                 points);
    }
}

/*
 * Widens one side of the hull by every exposed disk and band. The first vertex of a ring or of a
 * single point needs no disk, since it is also the last.
 */
static void add_side(Job *job, Bands *bands, Exposure *exposure, Side side, Hull *hull,
                     Hull *waiting)
{
    const Shape *shape = exposure->extremes.shape;
    Points *points = hull_side(waiting, side);

    exposure_turn_to(job, exposure, side);
    RESERVE(job, *points, 256);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        Sines before = {0};
        bool closed = vertex_order(&shape->frame, path->at, path->at + path->count - 1) == 0;

        for (const Vertex *vertex = path->at; vertex < path->at + path->count; vertex++) {
            Sines sines = exposure_of(exposure, vertex);

            if (sines.low <= sines.high && (vertex > path->at || !closed))
                add_disk(job, bands->metric, exposure, path, vertex, sines, points);
            if (vertex > path->at && (exposure_of_band(exposure, vertex - 1, vertex, sines) ||
                                      exposure_of_band(exposure, vertex - 1, vertex, before)))
                band_points(job, bands, vertex - 1, vertex, side, points);
            before = sines;
            hull_merge_many(job, hull, waiting);
            job_tick(job, 4);
        }
    }
    hull_merge(job, hull, waiting);
}

/* The buffer of any shape by a positive radius. */
static void buffer_shape(Job *job, Metric *metric, const Buffer *buffer, Hull *hull)
{
    const Shape *shape = &buffer->shape;
    Pair radius = metric->radius.cells;
    Hull waiting = {0};
    Exposure exposure;

    /*
     * The shape's own grid points matter only under a small radius. Under a larger one, a point
     * that is in no disk or band has grid points of the shape on both sides, and so is not a
     * vertex.
     */
    if (radius.x <= 1 && radius.y <= 1)
        shape_hull(job, &buffer->request, shape, hull);
    exposure_open(job, &exposure, shape, radius);

    Bands bands = {.metric = metric, .depth = exposure.depth};

    add_side(job, &bands, &exposure, LEFT, hull, &waiting);
    add_side(job, &bands, &exposure, RIGHT, hull, &waiting);
}

static void find_buffer(Job *job, void *argument)
{
    Buffer *buffer = argument;
    const Shape *shape = &buffer->shape;
    Metric *metric = disk_load_shape(job, &buffer->request, buffer->radius, &buffer->shape);
    Hull hull = {0};

    if (!metric)
        return;

    Pair growth = buffer->radius > 0 ? metric->radius.cells : (Pair){0, 0};

    disk_check_size(job, growth, buffer->radius);
    disk_check_lines(job, &shape->frame, growth);
    if (buffer->radius < 0) {
        eroded_hull(job, metric, &buffer->request, shape, &hull);
    } else if (shape->vertices == 2 &&
               vertex_order(&shape->frame, shape->paths->at, shape->paths->at + 1) == 0) {
        buffer_point(job, metric, shape->paths->at, buffer->request.result);
    } else {
        buffer_shape(job, metric, buffer, &hull);
    }
    hull_export(job, &hull, shape->frame.base, buffer->request.result);
}

dch_status dch_buffer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                      double radius, dch_result *result)
{
    if (radius == 0)
        return dch_hull(context, grid, shape, result);
    return request_answer(context, find_buffer,
                          &(Buffer){.request = {grid, shape, result}, .radius = radius}.request);
}
