/*
 * Snapping can make rings touch, or flatten parts of them into spikes. Most shapes are simple again
 * once the spikes are gone, and their rings are then the result. Otherwise all the shape's rings go
 * through the plane sweep.
 */
#include "snap/assembly.h"

#include "area/export.h"
#include "area/simple.h"
#include "base/result.h"
#include "snap/route.h"

/*
 * Removes the spikes of a closed route: wherever it goes A, B, A, only A stays. The second loop
 * removes a spike at the point where the route closes. The route stays closed, or becomes empty if
 * less than a triangle is left.
 */
static void cancel_spikes(Job *job, Points *route)
{
    Point *at = route->at;
    size_t kept = 0;
    size_t first = 0;

    for (size_t k = 0; k < route->count; k++) {
        if (kept >= 2 && point_equal(at[kept - 2], at[k]))
            kept--;
        else
            at[kept++] = at[k];
        job_tick(job, 1);
    }
    for (; kept - first >= 4 && point_equal(at[first + 1], at[kept - 2]); first++)
        kept--;
    route->count = kept - first < 4 ? 0 : kept - first;
    memmove(at, at + first, route->count * sizeof *at);
}

/*
 * Makes a shape of the routed rings among the paths [first, end). Square k of the centred frame is
 * around grid point k + 1, so the new frame has its base one further along each axis.
 */
static void route_rings(Job *job, const Noding *noding, size_t first, size_t end, Shape *rings)
{
    const Path *given = noding->shape.paths;
    ARRAY(Vertex) vertices = {0};
    Router router = {0};
    Points route = {0};

    *rings = (Shape){.frame = noding->shape.frame};
    rings->frame.base = point_step(rings->frame.base, (Direction){1, 1}, 1);
    rings->paths = job_alloc(job, end - first, sizeof *rings->paths);
    for (size_t p = first, polygon = 0; p < end; p++) {
        if (!given[p].polygon)
            continue;
        route.count = 0;
        route_path(job, noding, &router, p, &route);
        cancel_spikes(job, &route);
        if (route.count == 0)
            continue;
        rings->polygons += given[p].polygon != polygon;
        polygon = given[p].polygon;
        rings->paths[rings->count++] = (Path){NULL, route.count, rings->polygons};
        RESERVE(job, vertices, route.count);
        for (size_t k = 0; k < route.count; k++)
            vertices.at[vertices.count++] = vertex_of_point(&rings->frame, route.at[k]);
        result_check_size(job, (double)vertices.count / 2);
    }
    for (size_t p = 0; p < rings->count; p++) {
        rings->paths[p].at = vertices.at + rings->vertices;
        rings->vertices += rings->paths[p].count;
    }
    job_free(job, route.at);
}

/*
 * The outline of rings that touch: each polygon is filled by the even-odd rule, and the polygons
 * are then united. Routed edges never cross, so one sweep unites them cheaply, however much they
 * overlap.
 */
static void outline_of_routes(Job *job, const Shape *rings, Outline *outline)
{
    Segments parts = {0};

    for (const Path *first = rings->paths; first < rings->paths + rings->count;) {
        Segments part = {0};

        for (const Path *end = shape_part_end(rings, first); first < end; first++)
            segments_add_path(job, &part, &rings->frame, first);
        outline_of_segments(job, &rings->frame, &part, FILL_EVEN_ODD, outline);
        job_free(job, part.at);
        if (rings->polygons > 1)
            segments_add_outline(job, &parts, outline, 1);
    }
    if (rings->polygons > 1)
        outline_of_segments(job, &rings->frame, &parts, FILL_POSITIVE, outline);
}

void assemble_polygons(Job *job, const Noding *noding, size_t first, size_t end, dch_result *result)
{
    Outline outline = {.keeps_collinear = true};
    Shape rings;

    route_rings(job, noding, first, end, &rings);
    if (rings.count == 0)
        return;
    if (shape_proves_simple(job, &rings))
        outline_of_simple_shape(job, &rings, &outline);
    else
        outline_of_routes(job, &rings, &outline);
    outline_export(job, &rings.frame, &outline, result);
}
