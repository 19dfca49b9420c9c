/*
 * Snapping can make rings touch, or flatten parts of them into spikes. Once the spikes are gone,
 * loops.c can nearly always read the result off the rings. Otherwise they go through the plane
 * sweep, unless a tree of their edges proves them simple.
 */
#include "snap/assembly.h"

#include "area/export.h"
#include "area/simple.h"
#include "base/result.h"
#include "snap/loops.h"
#include "snap/route.h"

/*
 * Removes the spikes of a closed route: wherever it goes A, B, A, only A stays. The second loop
 * removes a spike at the point where the route closes. Returns the new count. The route stays
 * closed, or becomes empty if less than a triangle is left.
 */
static size_t cancel_spikes(Job *job, Point *at, size_t count)
{
    size_t kept = 0;
    size_t first = 0;

    for (size_t k = 0; k < count; k++) {
        if (kept >= 2 && point_equal(at[kept - 2], at[k]))
            kept--;
        else
            at[kept++] = at[k];
    }
    job_tick(job, count);
    for (; kept - first >= 4 && point_equal(at[first + 1], at[kept - 2]); first++)
        kept--;
    count = kept - first < 4 ? 0 : kept - first;
    if (first > 0)
        memmove(at, at + first, count * sizeof *at);
    return count;
}

/* Routes the rings among the paths [first, end), and keeps those that do not collapse. */
static void route_rings(Job *job, const Noding *noding, size_t first, size_t end, Router *router,
                        RoutedRings *routed)
{
    const Path *given = noding->shape.paths;
    Points *points = &routed->points;
    size_t nodes = noding->first_node[end] - noding->first_node[first];

    /* The spare room is for the vertices that edges gain. */
    RESERVE(job, *points, nodes + nodes / 8 + 4);
    for (size_t p = first; p < end; p++) {
        size_t start = points->count;

        if (!given[p].polygon)
            continue;
        route_path(job, noding, router, p, points);

        size_t count = cancel_spikes(job, points->at + start, points->count - start);

        points->count = start + count;
        if (count > 0)
            PUSH(job, routed->rings, ((RoutedRing){count, given[p].polygon}));
        result_check_size(job, (double)points->count / 2);
    }
}

/* Gives the routed rings to a shape that has only its frame. */
static void place_rings(Job *job, const RoutedRings *routed, Shape *shape)
{
    Vertex *vertices = job_alloc(job, routed->points.count, sizeof *vertices);

    for (size_t k = 0; k < routed->points.count; k++) {
        vertices[k] = vertex_of_point(&shape->frame, routed->points.at[k]);
        job_tick(job, 1);
    }
    shape->paths = job_alloc(job, routed->rings.count, sizeof *shape->paths);
    for (size_t r = 0; r < routed->rings.count; r++) {
        const RoutedRing *ring = &routed->rings.at[r];

        shape->polygons += r == 0 || ring->polygon != ring[-1].polygon;
        shape->paths[shape->count++] =
            (Path){vertices + shape->vertices, ring->count, shape->polygons};
        shape->vertices += ring->count;
    }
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
    /* Square k of the centred frame is around grid point k + 1. */
    Point base = point_step(noding->shape.frame.base, (Direction){1, 1}, 1);
    Router router = {0};
    RoutedRings routed = {0};

    route_rings(job, noding, first, end, &router, &routed);

    /* The proof that routes meet only at their ends does not cover a bend made for doubles. */
    if (routed.rings.count == 0 ||
        (!router.bent_for_doubles && export_as_loops(job, noding, &routed, base, result)))
        return;

    Outline outline = {.keeps_collinear = true};
    Shape rings = {.frame = noding->shape.frame};

    rings.frame.base = base;
    place_rings(job, &routed, &rings);
    job_free(job, routed.points.at);
    if (shape_proves_simple(job, &rings))
        outline_of_simple_shape(job, &rings, &outline);
    else
        outline_of_routes(job, &rings, &outline);
    outline_export(job, &rings.frame, &outline, result);
}
