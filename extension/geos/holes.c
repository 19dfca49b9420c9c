/*
 * To find a hole's shell, GEOS's overlay compares the hole with every vertex of that shell, and
 * cannot be interrupted meanwhile. So the holes that the cut cannot change are kept out of the main
 * overlay, and put back afterwards. Such a hole is lone: it lies within the window, touches no
 * other ring and holds no other polygon. The lone holes are overlaid by themselves, as holes of the
 * window, which gives each the direction and the first vertex that the main overlay would have
 * given it.
 *
 * Users store pieces, so the holes must also come in the overlay's order. A group is a set of rings
 * that are connected by touching. In each polygon, the holes in the shell's group come first, and
 * then the other groups in the order of the input.
 */
#include "holes.h"

typedef struct {
    GeosEnvelope envelope;
    bool within;    /* the ring is a hole in the window's interior */
    bool connected; /* for the first ring of a group: some ring of it will be part of a shell */
    bool lone;
    size_t owner; /* for a lone hole, the part of the result that holds it */
} Ring;

typedef struct {
    Bridge bridge;
    dch_shape input;
    Ring *rings;     /* for each path of the input */
    size_t *groups;  /* for each path, the first ring of its group */
    dch_path *paths; /* room for the input's paths and one more */
    size_t lone_count;
    GEOSGeometry *rest; /* the intersection without the lone holes */
    dch_shape holes;    /* the window, and then the lone holes as the overlay gives them */
} Split;

static const AxisMap UNMOVED[AXES] = {{.bounds = {-INFINITY, INFINITY}},
                                      {.bounds = {-INFINITY, INFINITY}}};

static bool lies_within(GeosEnvelope inner, GeosEnvelope outer)
{
    for (int axis = 0; axis < AXES; axis++) {
        if (inner.along[axis].least <= outer.along[axis].least ||
            inner.along[axis].greatest >= outer.along[axis].greatest)
            return false;
    }
    return true;
}

/*
 * Marks the lone holes. A hole whose envelope covers a shell's may hold that polygon, so is not
 * lone.
 */
static dch_status find_lone_holes(Split *split, GeosEnvelope window)
{
    const dch_shape *input = &split->input;
    Ring *rings = split->rings;
    dch_status status = DCH_OK;

    for (size_t k = 0; k < input->count; k++) {
        GeosEnvelope envelope = path_envelope(&input->paths[k]);
        bool within = input->paths[k].kind == DCH_HOLE && lies_within(envelope, window);
        Ring *first = &rings[split->groups[k]];

        rings[k] = (Ring){.envelope = envelope, .within = within, .owner = SIZE_MAX};
        first->connected |= !within;
        first->lone = within && first == &rings[k];
    }
    for (size_t shell = 0; shell < input->count && status == DCH_OK; shell++) {
        if (input->paths[shell].kind != DCH_SHELL)
            continue;
        for (size_t k = 0; k < input->count; k++)
            rings[k].lone &= !envelope_covers(rings[k].envelope, rings[shell].envelope);
        status = bridge_poll(split->bridge.context);
    }
    for (size_t k = 0; k < input->count; k++)
        split->lone_count += rings[k].lone;
    return status;
}

/*
 * Intersects the window with polygons made of the first `count` of split->paths, followed by the
 * rings of the input whose flag `lone` has the given value.
 */
static dch_status overlay_some(Split *split, size_t count, bool lone, const GEOSGeometry *window,
                               GEOSGeometry **result)
{
    Bridge bridge = split->bridge;

    for (size_t k = 0; k < split->input.count; k++) {
        if (split->rings[k].lone == lone)
            split->paths[count++] = split->input.paths[k];
    }

    dch_status status =
        polygons_of_shape(bridge, &(dch_shape){split->paths, count}, UNMOVED, result);

    if (status == DCH_OK)
        polygons_replace(bridge, result, GEOSIntersection_r(bridge.geos, *result, window));
    return status;
}

/* Fills split->holes, or leaves it empty if the overlay fails. */
static dch_status overlay_lone_holes(Split *split, const GEOSGeometry *window)
{
    Bridge bridge = split->bridge;
    GEOSGeometry *pierced = NULL;
    dch_shape frame;
    dch_status status = dch_geos_read(bridge.context, bridge.geos, window, &frame);

    if (status == DCH_OK) {
        split->paths[0] = frame.paths[0];
        status = overlay_some(split, 1, true, window, &pierced);
    }
    if (status == DCH_OK && pierced)
        status = dch_geos_read(bridge.context, bridge.geos, pierced, &split->holes);
    polygons_replace(bridge, &pierced, NULL);
    dch_geos_shape_free(bridge.context, &frame);
    return status;
}

/*
 * Makes one part of split->rest the owner of the lone holes in it, and adds their number to
 * *claimed.
 */
static dch_status claim_holes(Split *split, size_t part, size_t *claimed)
{
    Bridge bridge = split->bridge;
    const GEOSGeometry *polygon = GEOSGetGeometryN_r(bridge.geos, split->rest, (int)part);
    GeosEnvelope envelope;

    if (GEOSGeomTypeId_r(bridge.geos, polygon) != GEOS_POLYGON ||
        !polygons_envelope(bridge, polygon, &envelope))
        return DCH_OK;

    const GEOSPreparedGeometry *indexed = GEOSPrepare_r(bridge.geos, polygon);
    dch_status status = indexed ? bridge_poll(bridge.context) : bridge_geos_failed(bridge);

    for (size_t k = 0; k < split->input.count && status == DCH_OK; k++) {
        Ring *hole = &split->rings[k];

        if (!hole->lone || hole->owner != SIZE_MAX || !envelope_covers(envelope, hole->envelope))
            continue;

        const double *at = split->input.paths[k].coordinates;
        GEOSGeometry *vertex = GEOSGeom_createPointFromXY_r(bridge.geos, at[AXIS_X], at[AXIS_Y]);
        int inside = vertex ? GEOSPreparedIntersects_r(bridge.geos, indexed, vertex) : 2;

        polygons_replace(bridge, &vertex, NULL);
        hole->owner = inside == 1 ? part : SIZE_MAX;
        *claimed += inside == 1;
        status = inside == 2 ? bridge_geos_failed(bridge) : bridge_poll(bridge.context);
    }
    if (indexed)
        GEOSPreparedGeom_destroy_r(bridge.geos, indexed);
    return status;
}

/*
 * For a hole of split->rest, returns an index into the input: the lone holes before that index come
 * before this hole. The hole is recognized by its envelope, which in valid polygons no other hole
 * has.
 */
static size_t place_of(const Split *split, const dch_path *hole)
{
    GeosEnvelope envelope = path_envelope(hole);

    for (size_t k = 0; k < split->input.count; k++) {
        const Ring *ring = &split->rings[k];

        if (ring->within && envelope_covers(envelope, ring->envelope) &&
            envelope_covers(ring->envelope, envelope))
            return split->rings[split->groups[k]].connected ? 0 : split->groups[k];
    }
    return 0;
}

/* Lists the rings of the result: the polygons of the rest, with their lone holes merged in. */
static dch_status merge_holes(const Split *split, const dch_shape *rest, dch_path *merged,
                              size_t *count)
{
    const dch_path *path = rest->paths;
    const dch_path *end = path + rest->count;
    dch_status status = DCH_OK;

    /* After its polygons, the rest has points or lines where the input only touches the window. */
    for (size_t part = 0; path < end && path->kind == DCH_SHELL && status == DCH_OK; part++) {
        const dch_path *lone = split->holes.paths + 1;
        size_t k = 0;

        for (bool more = true; more && status == DCH_OK;) {
            merged[(*count)++] = *path++;
            more = path < end && path->kind == DCH_HOLE;
            for (size_t place = more ? place_of(split, path) : split->input.count; k < place; k++) {
                if (split->rings[k].owner == part)
                    merged[(*count)++] = *lone;
                lone += split->rings[k].lone;
            }
            status = bridge_poll(split->bridge.context);
        }
    }
    return status;
}

static dch_status put_back(const Split *split, GEOSGeometry **result)
{
    Bridge bridge = split->bridge;
    dch_shape rest;
    dch_status status = dch_geos_read(bridge.context, bridge.geos, split->rest, &rest);

    if (status != DCH_OK)
        return status;

    dch_path *merged =
        bridge_allocate(bridge.context, (rest.count + split->holes.count) * sizeof *merged);
    dch_shape shape = {merged, 0};

    status = merged ? merge_holes(split, &rest, merged, &shape.count)
                    : bridge_out_of_memory(bridge.context);
    if (status == DCH_OK)
        status = polygons_of_shape(bridge, &shape, UNMOVED, result);
    bridge_release(bridge.context, merged);

    /* The analyzer wrongly supposes that the context's allocator can change during a call. */
    /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc) */
    dch_geos_shape_free(bridge.context, &rest);
    return status;
}

/*
 * Intersects with the lone holes set aside. Leaves the result NULL, for the plain overlay to find,
 * if no hole is lone, or if an overlay failed or snapped rings together.
 */
static dch_status intersect_split(Split *split, const GEOSGeometry *window, GEOSGeometry **result)
{
    Bridge bridge = split->bridge;
    GeosEnvelope bounds = {0};
    size_t claimed = 0;
    dch_status status = dch_check_valid(bridge.context, &split->input, split->groups);

    if (status != DCH_OK)
        return status == DCH_INVALID ? DCH_OK : status;
    polygons_envelope(bridge, window, &bounds);
    status = find_lone_holes(split, bounds);
    if (status != DCH_OK || split->lone_count == 0)
        return status;
    status = overlay_lone_holes(split, window);
    if (status != DCH_OK || split->holes.count != split->lone_count + 1)
        return status;
    status = overlay_some(split, 0, false, window, &split->rest);

    int parts = split->rest ? GEOSGetNumGeometries_r(bridge.geos, split->rest) : 0;

    for (int part = 0; part < parts && status == DCH_OK; part++)
        status = claim_holes(split, (size_t)part, &claimed);
    return status == DCH_OK && claimed == split->lone_count ? put_back(split, result) : status;
}

/* Runs intersect_split() with the memory that it needs. */
static dch_status try_split(Bridge bridge, const GEOSGeometry *polygons, const GEOSGeometry *window,
                            GEOSGeometry **result)
{
    dch_context *context = bridge.context;
    Split split = {.bridge = bridge};
    dch_status status = dch_geos_read(context, bridge.geos, polygons, &split.input);
    size_t count = split.input.count + 1;

    if (status != DCH_OK)
        return status;
    split.rings =
        bridge_allocate(context, count * (sizeof(Ring) + sizeof(dch_path) + sizeof(size_t)));
    if (split.rings) {
        split.paths = (dch_path *)(split.rings + count);
        split.groups = (size_t *)(split.paths + count);
        status = intersect_split(&split, window, result);
    } else {
        status = bridge_out_of_memory(context);
    }
    polygons_replace(bridge, &split.rest, NULL);
    dch_geos_shape_free(context, &split.holes);
    dch_geos_shape_free(context, &split.input);
    bridge_release(context, split.rings);
    return status;
}

dch_status holes_intersect(Bridge bridge, const GEOSGeometry *polygons, const GEOSGeometry *window,
                           GEOSGeometry **result)
{
    dch_status status = DCH_OK;

    *result = NULL;
    if (polygons_nest_slowly(bridge, polygons))
        status = try_split(bridge, polygons, window, result);
    if (status == DCH_OK && !*result)
        status = bridge_poll(bridge.context);
    if (status == DCH_OK && !*result)
        *result = GEOSIntersection_r(bridge.geos, polygons, window);
    return status;
}
