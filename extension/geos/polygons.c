#include "polygons.h"

#include <float.h>
#include <string.h>

enum {
    SHORTEST_RING = 4,
    RINGS_PER_POLL = 1 << 12,
    MOST_NESTING_STEPS = 1 << 22, /* holes times vertices: some tens of milliseconds */
    PILE_DEPTH = 16,              /* a pile has more rings' boxes than this over an average point */
    PILE_PAIRS = 1 << 16,         /* and about this many pairs of boxes that overlap, or more */
    LATTICE_BITS = 48, /* the core takes twice as many cells, which leaves room to round */
};

dch_status bridge_geos_failed(Bridge bridge)
{
    dch_status status = bridge_poll(bridge.context);

    return status == DCH_OK ? bridge_check_built(bridge.context, NULL) : status;
}

void polygons_replace(Bridge bridge, GEOSGeometry **slot, GEOSGeometry *polygons)
{
    if (*slot)
        GEOSGeom_destroy_r(bridge.geos, *slot);
    *slot = polygons;
}

bool polygons_envelope(Bridge bridge, const GEOSGeometry *polygons, GeosEnvelope *envelope)
{
    return GEOSGeom_getXMin_r(bridge.geos, polygons, &envelope->along[AXIS_X].least) &&
           GEOSGeom_getXMax_r(bridge.geos, polygons, &envelope->along[AXIS_X].greatest) &&
           GEOSGeom_getYMin_r(bridge.geos, polygons, &envelope->along[AXIS_Y].least) &&
           GEOSGeom_getYMax_r(bridge.geos, polygons, &envelope->along[AXIS_Y].greatest);
}

static size_t count_holes(Bridge bridge, const GEOSGeometry *polygons)
{
    int parts = GEOSGetNumGeometries_r(bridge.geos, polygons);
    size_t holes = 0;

    for (int k = 0; k < parts; k++) {
        const GEOSGeometry *part = GEOSGetGeometryN_r(bridge.geos, polygons, k);

        if (GEOSGeomTypeId_r(bridge.geos, part) == GEOS_POLYGON)
            holes += (size_t)GEOSGetNumInteriorRings_r(bridge.geos, part);
    }
    return holes;
}

bool polygons_nest_slowly(Bridge bridge, const GEOSGeometry *polygons)
{
    size_t vertices = (size_t)GEOSGetNumCoordinates_r(bridge.geos, polygons);

    return count_holes(bridge, polygons) * vertices > MOST_NESTING_STEPS;
}

bool polygons_may_be_misjudged(Bridge bridge, const GEOSGeometry *polygons)
{
    return !BRIDGE_GEOS_3_10 && GEOSGetNumGeometries_r(bridge.geos, polygons) > 1 &&
           count_holes(bridge, polygons) > 0;
}

/*
 * GEOS decides wherever it can do so quickly and rightly, and the core decides the rest. GEOS is
 * preferred because users will check the pieces with it, so its verdict counts even where its
 * arithmetic underflows.
 */
dch_status polygons_valid(Bridge bridge, const GEOSGeometry *polygons, bool *valid)
{
    if (!polygons_nest_slowly(bridge, polygons)) {
        /* GEOSisValid_r() would also send a notice. */
        *valid = GEOSisValidDetail_r(bridge.geos, polygons, 0, NULL, NULL) == 1;
        if (!*valid || !polygons_may_be_misjudged(bridge, polygons))
            return DCH_OK;
    }

    dch_shape shape;
    dch_status status = dch_geos_read(bridge.context, bridge.geos, polygons, &shape);

    if (status == DCH_OK)
        status = dch_check_valid(bridge.context, &shape, NULL);
    dch_geos_shape_free(bridge.context, &shape);
    *valid = status == DCH_OK;
    return status == DCH_INVALID ? DCH_OK : status;
}

/* Writes a path's mapped coordinates. They may overwrite the path's own, if those are packed. */
static void map_path(const dch_path *path, const AxisMap maps[AXES], double *mapped)
{
    size_t stride = path->stride ? path->stride : AXES * sizeof(double);

    for (size_t k = 0; k < path->count; k++) {
        double at[AXES];

        memcpy(at, (const char *)path->coordinates + k * stride, sizeof at);
        for (int axis = 0; axis < AXES; axis++) {
            const AxisMap *map = &maps[axis];
            double value = at[axis] + map->before;

            value = (map->exponent ? ldexp(value, map->exponent) : value) + map->after;
            *mapped++ = value < map->bounds.least      ? map->bounds.least
                        : value > map->bounds.greatest ? map->bounds.greatest
                                                       : value;
        }
    }
}

dch_status polygons_of_shape(Bridge bridge, const dch_shape *shape, const AxisMap maps[AXES],
                             GEOSGeometry **polygons)
{
    Builder builder = {.geos = bridge.geos};
    size_t longest = 0;
    bool starts = true;

    for (size_t k = 0; k < shape->count; k++)
        longest = shape->paths[k].count > longest ? shape->paths[k].count : longest;
    *polygons = NULL;

    dch_status status = builder_open(bridge.context, &builder, longest, shape->count);

    for (size_t k = 0; k < shape->count && status == DCH_OK; k++) {
        const dch_path *path = &shape->paths[k];

        starts |= path->kind != DCH_HOLE;
        if (path->kind == DCH_LINE || path->count < SHORTEST_RING)
            continue;
        map_path(path, maps, builder.coordinates);
        if (!builder_add_ring(&builder, path->count, starts))
            status = bridge_geos_failed(bridge);
        else if ((k + 1) % RINGS_PER_POLL == 0)
            status = bridge_poll(bridge.context);
        starts = false;
    }
    if (status == DCH_OK) {
        *polygons = builder_take_polygons(&builder, false);
        status = bridge_check_built(bridge.context, *polygons);
    }
    builder_close(bridge.context, &builder);
    return status;
}

dch_status polygons_copy(Bridge bridge, const GEOSGeometry *geometry, const AxisMap maps[AXES],
                         GEOSGeometry **polygons)
{
    dch_shape shape;
    dch_status status = dch_geos_read(bridge.context, bridge.geos, geometry, &shape);

    *polygons = NULL;
    if (status == DCH_OK)
        status = polygons_of_shape(bridge, &shape, maps, polygons);
    dch_geos_shape_free(bridge.context, &shape);
    return status;
}

dch_status polygons_map(Bridge bridge, const AxisMap maps[AXES], GEOSGeometry **geometry)
{
    GEOSGeometry *polygons = NULL;
    dch_status status = polygons_copy(bridge, *geometry, maps, &polygons);

    polygons_replace(bridge, geometry, polygons);
    return status;
}

GeosEnvelope path_envelope(const dch_path *path)
{
    GeosEnvelope envelope = {{{INFINITY, -INFINITY}, {INFINITY, -INFINITY}}};
    const double *at = path->coordinates;

    for (size_t k = 0; k < AXES * path->count; k++) {
        Interval *extent = &envelope.along[k % AXES];

        *extent = (Interval){fmin(extent->least, at[k]), fmax(extent->greatest, at[k])};
    }
    return envelope;
}

/*
 * The extent of a shape from dch_geos_read(). GEOS's envelope would miss a hole outside its shell.
 */
static Interval extent_of(const dch_shape *shape, int axis)
{
    Interval extent = {INFINITY, -INFINITY};

    for (size_t r = 0; r < shape->count; r++) {
        Interval more = path_envelope(&shape->paths[r]).along[axis];

        extent = (Interval){fmin(extent.least, more.least), fmax(extent.greatest, more.greatest)};
    }
    return extent.least <= extent.greatest ? extent : (Interval){0};
}

/*
 * A map from the integers to evenly spaced doubles, centred on an interval. The spacing is the
 * smallest power of two at which those doubles exist, and the core can span the interval.
 */
static AxisMap lattice_over(Interval interval)
{
    AxisMap map = SAME_AXIS;
    double step = fmax(ldexp(interval_length(interval), 1 - LATTICE_BITS),
                       fmax(interval_magnitude(interval) * DBL_EPSILON, DBL_TRUE_MIN));

    map.exponent = ilogb(step);
    map.after = ldexp(round(ldexp(interval.least / 2 + interval.greatest / 2, -map.exponent)),
                      map.exponent);
    return map;
}

static double box_area(const dch_shape *shape)
{
    return interval_length(extent_of(shape, AXIS_X)) * interval_length(extent_of(shape, AXIS_Y));
}

/* Whether so many rings' boxes overlap that the rings are likely to cross very often. */
static bool is_pile(const dch_shape *shape)
{
    double depth = 0;

    for (size_t k = 0; k < shape->count; k++)
        depth += box_area(&(dch_shape){&shape->paths[k], 1});
    depth /= box_area(shape);
    return depth > PILE_DEPTH && depth * (double)shape->count > PILE_PAIRS;
}

/*
 * Snaps by dch_outer. The vertices are first rounded in place, so that an edge that nothing crosses
 * stays a single edge.
 */
static dch_status snap_outwards(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                                dch_result *result)
{
    for (size_t r = 0; r < shape->count; r++) {
        double *at = (double *)shape->paths[r].coordinates;

        for (size_t k = 0; k < AXES * shape->paths[r].count; k++)
            at[k] = round(at[k]);
    }
    return dch_outer(context, grid, shape, result);
}

/*
 * Makes valid polygons with integer coordinates. Nearest snapping adds the fewest vertices, so it
 * comes first. But it pays for every crossing, even deep inside other parts, so a pile of
 * overlapping parts is snapped outwards instead.
 */
static dch_status snap_to_integers(Bridge bridge, const dch_shape *shape, GEOSGeometry **polygons)
{
    dch_context *context = bridge.context;
    dch_grid *grid = NULL;
    dch_snapped snapped = {0};
    dch_status status = dch_grid_new_square(context, 1, &grid);

    if (status == DCH_OK)
        status = is_pile(shape) ? DCH_TOO_LARGE : dch_snap(context, grid, shape, &snapped);
    if (status == DCH_TOO_LARGE)
        status = snap_outwards(context, grid, shape, &snapped.polygons);
    if (status == DCH_OK)
        status = dch_geos_write(context, bridge.geos, grid, &snapped.polygons, false, polygons);
    dch_snapped_free(context, &snapped);
    dch_grid_free(context, grid);
    return status;
}

/*
 * Makes polygons valid by snapping them with the core, on a grid about as fine as their doubles.
 * GEOSMakeValid() would give another region: neither of its methods fills each polygon by the
 * even-odd rule and then unites the polygons.
 */
static dch_status repair(Bridge bridge, const GeosEnvelope *within, GEOSGeometry **polygons)
{
    AxisMap onto[AXES] = {SAME_AXIS, SAME_AXIS};
    AxisMap back[AXES];
    dch_shape shape;
    dch_status status = dch_geos_read(bridge.context, bridge.geos, *polygons, &shape);

    for (int axis = 0; axis < AXES; axis++) {
        Interval extent = within ? within->along[axis] : extent_of(&shape, axis);
        AxisMap *map = &onto[axis];

        back[axis] = lattice_over(extent);
        map->before = -back[axis].after;
        map->exponent = -back[axis].exponent;
        if (within)
            map->bounds = (Interval){floor(ldexp(extent.least + map->before, map->exponent)) + 1,
                                     ceil(ldexp(extent.greatest + map->before, map->exponent)) - 1};
    }
    polygons_replace(bridge, polygons, NULL);
    for (size_t k = 0; k < shape.count; k++)
        map_path(&shape.paths[k], onto, (double *)shape.paths[k].coordinates);
    if (status == DCH_OK)
        status = snap_to_integers(bridge, &shape, polygons);
    dch_geos_shape_free(bridge.context, &shape);
    return status == DCH_OK ? polygons_map(bridge, back, polygons) : status;
}

dch_status polygons_make_valid(Bridge bridge, const GeosEnvelope *within, GEOSGeometry **polygons)
{
    bool valid = false;
    dch_status status = bridge_poll(bridge.context);

    if (status == DCH_OK)
        status = polygons_valid(bridge, *polygons, &valid);
    if (status != DCH_OK || valid)
        return status;
    status = bridge_poll(bridge.context);
    return status == DCH_OK ? repair(bridge, within, polygons) : status;
}
