/*
 * Whether polygons are valid, as the OGC defines it. Rings that are simple and apart are proved so
 * by a tree of boxes. Any others go through one plane sweep, which stops at the first fault.
 *
 * Each ring is weighted as if it were simple: 1 within a shell and -1 within a hole. Then:
 *
 * - no two edges may overlap;
 * - the winding number must be 0 or 1 everywhere, and each stretch of area must have rings of one
 *   polygon on both sides. So every hole is in its own shell, and no two polygons share area;
 * - the rings of a polygon, joined wherever they touch, must form no cycle. A cycle is a ring that
 *   meets itself, two rings that cross, or a chain of holes that cuts the interior in two.
 */
#include <float.h>

#include "area/disjoint_sets.h"
#include "area/simple.h"
#include "base/sort.h"

/* An edge of a ring arrives at an event, or leaves it. */
typedef struct {
    int64_t ring;
} Incidence;

/* An active edge's index is its ring. Its label is the polygon to its east, or 0 for none. */
typedef struct {
    const Shape *shape;
    size_t *joined; /* a union-find of touching rings; a set's root is its first ring */
    ARRAY(Incidence) incidences;
    size_t ends; /* edge ends seen at events; too few if an edge hid in a bundle */
} Validator;

_Noreturn static void fail_invalid(Job *job, const char *reason)
{
    job_fail(job, DCH_INVALID, NULL, "geom is not valid: %s", reason);
}

/*
 * Unites the rings of each polygon that meet at an event, and fails if that closes a cycle. A ring
 * has two incidences each time that it passes, so every second incidence is enough.
 */
static void join_rings(Job *job, Validator *validator)
{
    const Path *rings = validator->shape->paths;

    SORT_BY(job, validator->incidences, ring);
    for (size_t k = 2; k < validator->incidences.count; k += 2) {
        size_t first = (size_t)validator->incidences.at[k - 2].ring;
        size_t second = (size_t)validator->incidences.at[k].ring;

        if (rings[first].polygon != rings[second].polygon)
            continue;
        first = set_root(validator->joined, first);
        second = set_root(validator->joined, second);
        if (first == second)
            fail_invalid(job, "a ring meets itself, or rings cut a polygon's interior in two");
        validator->joined[first > second ? first : second] = first > second ? second : first;
    }
}

static void check_event(Job *job, const SweepEvent *event, void *user)
{
    Validator *validator = user;
    const Shape *shape = validator->shape;
    size_t west = event->west->label;

    validator->incidences.count = 0;
    for (const ActiveEdge *in = event->in; in < event->in + event->in_count; in++) {
        validator->ends += vertex_order(&shape->frame, in->segment->span.high, event->at) == 0;
        PUSH(job, validator->incidences, ((Incidence){(int64_t)in->index}));
    }
    for (size_t k = 0; k < event->out_count; k++) {
        ActiveEdge *out = event->out[k];
        const Path *ring = shape_path_of(shape, out->segment->span.low);

        if (out->winding != (west == 0) || (west != 0 && west != ring->polygon))
            fail_invalid(job, "rings cross, overlap or are wrongly nested");
        out->index = (size_t)(ring - shape->paths);
        out->label = west = west == 0 ? ring->polygon : 0;
        validator->ends += vertex_order(&shape->frame, out->segment->span.low, event->at) == 0;
        PUSH(job, validator->incidences, ((Incidence){(int64_t)out->index}));
    }
    if (validator->incidences.count > 2)
        join_rings(job, validator);
}

static void sweep_rings(Job *job, Validator *validator)
{
    const Shape *shape = validator->shape;
    Segments segments = {0};

    RESERVE(job, segments, shape->vertices);
    for (size_t r = 0; r < shape->count; r++) {
        const Path *ring = &shape->paths[r];

        if (ring->count < 4)
            fail_invalid(job, "a ring has fewer than three different vertices");

        int weight = ring_weight(job, shape, ring);

        for (size_t k = 1; k < ring->count; k++)
            segments_add(job, &segments, &shape->frame, &ring->at[k - 1], &ring->at[k], weight);
    }
    sweep_plane(job, &shape->frame, &segments, UP, check_event, validator);
    if (validator->ends != 2 * segments.count)
        fail_invalid(job, "edges overlap");
}

/* A grid that rounds nothing, and whose cells are small beside the coordinates. */
static dch_grid grid_for(Job *job, const dch_shape *shape)
{
    Pair most = {0, 0};

    for (const dch_path *path = shape->paths; path < shape->paths + shape->count; path++) {
        for (size_t k = 0; k < path->count; k++) {
            Pair at = path_pair(path, k);

            most = (Pair){fmax(most.x, fabs(at.x)), fmax(most.y, fabs(at.y))};
            job_tick(job, 1);
        }
    }

    /* shape_load() refuses what is not finite. */
    return grid_unrounded(&(dch_grid){
        .x = {.name = 'x', .size = fmax(0x1p-20 * fmin(most.x, DBL_MAX), DBL_MIN)},
        .y = {.name = 'y', .size = fmax(0x1p-20 * fmin(most.y, DBL_MAX), DBL_MIN)},
        .rows = UP,
    });
}

typedef struct {
    const dch_shape *shape;
    size_t *groups;
} ValidityRequest;

/* Writes each path's group. The caller's indexes count empty paths, which shape_load() drops. */
static void write_groups(Job *job, const Validator *validator, const ValidityRequest *request)
{
    size_t *path_of = job_alloc(job, request->shape->count, sizeof *path_of);

    for (size_t p = 0, ring = 0; p < request->shape->count; p++) {
        path_of[ring] = p;
        request->groups[p] =
            request->shape->paths[p].count > 0 ? path_of[set_root(validator->joined, ring++)] : p;
        job_tick(job, 1);
    }
}

static void check_valid(Job *job, void *argument)
{
    const ValidityRequest *request = argument;
    const dch_shape *given = request->shape;
    dch_grid grid = grid_for(job, given);
    Shape shape;

    shape_load(job, &shape, &grid, given, (Framing){0});
    shape_check_polygonal(job, &shape);
    for (size_t p = 1; p < given->count; p++) {
        const dch_path *path = &given->paths[p];

        /* An empty shell is dropped on loading, and its first hole would pass for a shell. */
        if (path->kind == DCH_HOLE && path[-1].kind == DCH_SHELL && path[-1].count == 0)
            fail_invalid(job, "an empty shell has holes");
    }

    Validator validator = {.shape = &shape, .joined = job_alloc(job, shape.count, sizeof(size_t))};

    for (size_t r = 0; r < shape.count; r++)
        validator.joined[r] = r;
    if (shape.count > 0 && !shape_proves_simple(job, &shape))
        sweep_rings(job, &validator);
    if (request->groups)
        write_groups(job, &validator, request);
}

dch_status dch_check_valid(dch_context *context, const dch_shape *shape, size_t *groups)
{
    return job_do(context, check_valid, &(ValidityRequest){shape, groups});
}
