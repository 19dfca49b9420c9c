#include "disk/disk.h"

/*
 * A sink for the right side and then the left. Where the top or bottom row has a single grid point,
 * both sides give that point, and the repeat must be dropped.
 */
typedef struct {
    Point first, last;
    VertexSink sink;
    void *user;
} SideJoiner;

static bool join_sides(Job *job, const Point *vertices, size_t count, void *user)
{
    SideJoiner *joiner = user;
    size_t from = point_equal(vertices[0], joiner->last);
    size_t to = count - point_equal(vertices[count - 1], joiner->first);

    joiner->last = vertices[count - 1];
    return from >= to || joiner->sink(job, vertices + from, to - from, joiner->user);
}

void disk_hull(Job *job, Metric *metric, const Vertex *centre, VertexSink sink, void *user)
{
    Disk right = disk_around(job, metric, centre, RIGHT);
    Disk left = disk_around(job, metric, centre, LEFT);
    Point first = {0, right.occupied.first};

    if (rows_empty(right.occupied))
        return;
    body_first(job, &right.body, (Line){first, {1, 0}}, &first.i);
    first = point_step(right.origin, (Direction){first.i, first.j}, 1);

    SideJoiner joiner = {first, first, sink, user};

    if (sink(job, &first, 1, user) && disk_arc(job, &right, right.occupied, join_sides, &joiner))
        disk_arc(job, &left, left.occupied, join_sides, &joiner);
}

/*
 * disk_vertices() is near the truth for a round disk, but may be too high for a narrow one. The
 * estimate here is less than twice the truth for any disk.
 */
void disk_check_size(Job *job, Pair radius, double given)
{
    if (fmin(disk_vertices(radius), 2 * fmin(radius.x, radius.y)) > DCH_MAX_VERTICES)
        job_fail(job, DCH_TOO_LARGE, "Use a larger size.",
                 "radius %s would give a result of more than 2^24 vertices", printed(given).text);
}

void disk_check_lines(Job *job, const Frame *frame, Pair radius)
{
    double unit = (double)frame->unit;

    frame_check_lines(job, frame,
                      (Direction){(int64_t)(radius.x * unit), (int64_t)(radius.y * unit)});
}

Metric *disk_load_shape(Job *job, const Request *request, double radius, Shape *shape)
{
    Radius read = radius_read(job, request->grid, radius, false);

    /* The extra half of a radius is for callers whose estimates lie a little outside the disks. */
    shape_load(job, shape, request->grid, request->shape,
               (Framing){.room = {1.5 * read.cells.x, 1.5 * read.cells.y}});
    return shape->count > 0 ? metric_new(job, &shape->frame, read) : NULL;
}

/* One call of dch_disk_hull(). */
typedef struct {
    Request request;
    double radius;
    dch_visit visit;
    void *user;
    Shape shape;
} DiskStream;

/* A sink that hands each vertex to the caller, in the grid's indexes. */
static bool visit_vertices(Job *job, const Point *vertices, size_t count, void *user)
{
    const DiskStream *stream = user;
    Direction base = {stream->shape.frame.base.i, stream->shape.frame.base.j};

    (void)job;
    for (size_t k = 0; k < count; k++) {
        Point vertex = point_step(vertices[k], base, 1);

        vertex.j *= stream->request.grid->rows;
        if (!stream->visit(stream->user, vertex))
            return false;
    }
    return true;
}

static void stream_disk(Job *job, void *argument)
{
    DiskStream *stream = argument;
    Metric *metric = disk_load_shape(job, &stream->request, stream->radius, &stream->shape);
    const Vertex *centre = stream->shape.paths->at;
    int64_t unit = stream->shape.frame.unit;

    disk_check_lines(job, &stream->shape.frame,
                     stream->radius > 0 ? metric->radius.cells : (Pair){0, 0});
    if (stream->radius < 0)
        shape_check_polygonal(job, &stream->shape); /* fails, as dch_buffer() does for a point */
    else if (stream->radius > 0)
        disk_hull(job, metric, centre, visit_vertices, stream);
    else if (centre->x % unit == 0 && centre->y % unit == 0)
        visit_vertices(job, &(Point){centre->x / unit, centre->y / unit}, 1, stream);
}

dch_status dch_disk_hull(dch_context *context, const dch_grid *grid, double x, double y,
                         double radius, dch_visit visit, void *user)
{
    dch_shape point = {&(dch_path){DCH_LINE, &(Pair){x, y}, 1, sizeof(Pair)}, 1};
    DiskStream stream = {
        .request = {grid, &point, NULL}, .radius = radius, .visit = visit, .user = user};

    return job_do(context, stream_disk, &stream);
}
