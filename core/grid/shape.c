#include "grid/shape.h"

#include "base/cause.h"
#include "base/result.h"

/*
 * This limit bounds the memory of a call. It is large enough that any result can be passed back in,
 * even with the closing vertex of each ring.
 */
enum {
    MOST_VERTICES = 2 * DCH_MAX_VERTICES,
};

void ring_check_closed(Job *job, const dch_path *ring)
{
    Pair first = path_pair(ring, 0);
    Pair last = path_pair(ring, ring->count - 1);

    if (first.x != last.x || first.y != last.y)
        job_fail(job, DCH_INVALID, "A ring must end on its first vertex.",
                 "geom has an unclosed ring, from (%s %s) to (%s %s)", printed(first.x).text,
                 printed(first.y).text, printed(last.x).text, printed(last.y).text);
}

/* Whether a stride is too short for a vertex. A negative stride, cast to size_t, is allowed. */
static bool vertices_overlap(size_t stride)
{
    return stride != 0 && (stride < sizeof(Pair) || -stride < sizeof(Pair));
}

/* For a shape with too many vertices: splitting it helps only if each part is within the limit. */
static dch_remedy remedy_for_size(Job *job, const dch_shape *given)
{
    size_t in_part = 0;

    for (const dch_path *path = given->paths; path < given->paths + given->count; path++) {
        in_part = (path->kind == DCH_HOLE ? in_part : 0) + path->count;
        if (path->count > MOST_VERTICES || in_part > MOST_VERTICES)
            return DCH_REMEDY_SIMPLIFY;
        job_tick(job, 1);
    }
    return DCH_REMEDY_SPLIT;
}

size_t shape_check_paths(Job *job, const dch_shape *given)
{
    size_t vertices = 0;
    size_t points = 0; /* each is stored as two vertices */

    for (size_t p = 0; p < given->count; p++) {
        const dch_path *path = &given->paths[p];

        if (path->kind != DCH_LINE && path->kind != DCH_SHELL && path->kind != DCH_HOLE)
            job_fail(job, DCH_INVALID, NULL, "path %zu has the unknown kind %d", p, path->kind);
        if (path->kind == DCH_HOLE && (p == 0 || path[-1].kind == DCH_LINE))
            job_fail(job, DCH_INVALID, NULL, "path %zu is a hole without a shell", p);
        if (path->count > 1 && vertices_overlap(path->stride))
            job_fail(job, DCH_INVALID, "A stride is in bytes, and 0 means packed.",
                     "path %zu has the stride %td, so its vertices overlap", p,
                     (ptrdiff_t)path->stride);
        vertices += path->count;
        points += path->count == 1;
        if (path->count > MOST_VERTICES || vertices > MOST_VERTICES)
            job_fail(job, DCH_TOO_LARGE, remedy_hint(remedy_for_size(job, given)),
                     "geom has more than 2^25 vertices");
        job_tick(job, 1);
    }
    return vertices + points;
}

void shape_load(Job *job, Shape *shape, const dch_grid *grid, const dch_shape *given,
                Framing framing)
{
    size_t room = shape_check_paths(job, given);
    bool new_polygon = false;

    if (room == 0) {
        *shape = (Shape){0};
        return;
    }
    shape->count = shape->vertices = shape->polygons = shape->lines = 0;
    frame_fit(job, &shape->frame, grid, given, framing);
    shape->paths = job_alloc(job, given->count, sizeof(Path));

    Vertex *vertices = job_alloc(job, room, sizeof(Vertex));

    for (const dch_path *path = given->paths; path < given->paths + given->count; path++) {
        Vertex *at = vertices + shape->vertices;

        new_polygon |= path->kind == DCH_SHELL;
        if (path->count == 0)
            continue;
        if (path->kind == DCH_LINE) {
            shape->lines++;
        } else {
            ring_check_closed(job, path);
            shape->polygons += new_polygon;
            new_polygon = false;
        }

        size_t count = frame_place(job, &shape->frame, path, at);

        if (count == 1)
            at[count++] = at[0];
        shape->paths[shape->count++] =
            (Path){at, count, path->kind == DCH_LINE ? 0 : shape->polygons};
        shape->vertices += count;
    }
}

void shape_check_polygonal(Job *job, const Shape *shape)
{
    if (shape->lines > 0)
        job_fail(job, DCH_INVALID, cause_hint(DCH_CAUSE_NOT_POLYGONAL),
                 "geom must be polygonal, but has points or lines");
}

dch_status request_answer(dch_context *context, void (*work)(Job *, void *), Request *request)
{
    dch_result *result = request->result;

    *result = (dch_result){0};

    dch_status status = job_do(context, work, request);

    if (status != DCH_OK)
        *result = (dch_result){0};
    if (request->grid->rows == DOWN)
        result_mirror(result);
    return status;
}
