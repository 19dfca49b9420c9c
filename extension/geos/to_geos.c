/*
 * Builds GEOS geometries from the core's results. GEOS's constructors take over their parts, and
 * return NULL if they fail.
 */
#include "bridge.h"

#include "sequence.h"

/*
 * GEOS's constructor of a polygon or a collection first allocates a list of the parts, and owns the
 * parts only once that has succeeded. Its caller cannot tell that failure from a later one, and so
 * would either leak the parts or free them twice. So this tries an allocation of the same size
 * beforehand. If that fails, it destroys the parts and returns false.
 */
static bool can_hand_over(GEOSContextHandle_t geos, GEOSGeometry **parts, unsigned count)
{
    /* A compiler may remove an allocation that is never used. */
    void *volatile list = malloc((count + 1) * sizeof(GEOSGeometry *));
    bool room = list != NULL;

    free(list);
    for (unsigned k = 0; k < count && !room; k++)
        GEOSGeom_destroy_r(geos, parts[k]);
    return room;
}

GEOSGeometry *bridge_collect(GEOSContextHandle_t geos, int type, GEOSGeometry **parts,
                             unsigned count)
{
    return can_hand_over(geos, parts, count) ? GEOSGeom_createCollection_r(geos, type, parts, count)
                                             : NULL;
}

/* The coordinates and the list of parts share one allocation, which starts with the coordinates. */
dch_status builder_open(dch_context *context, Builder *builder, size_t points, size_t parts)
{
    size_t doubles = 2 * (points + 1);

    builder->coordinates =
        bridge_allocate(context, doubles * sizeof(double) + parts * sizeof(GEOSGeometry *));
    if (!builder->coordinates)
        return bridge_out_of_memory(context);
    builder->parts = (GEOSGeometry **)(builder->coordinates + doubles);
    return DCH_OK;
}

void builder_close(dch_context *context, Builder *builder)
{
    while (builder->count > 0)
        GEOSGeom_destroy_r(builder->geos, builder->parts[--builder->count]);
    bridge_release(context, builder->coordinates);
}

static bool add_part(Builder *builder, GEOSGeometry *part)
{
    if (part)
        builder->parts[builder->count++] = part;
    return part != NULL;
}

/* A ring, a line or a point, from the first `count` points of the builder's coordinates. */
static GEOSGeometry *make_path(const Builder *builder, size_t count, bool ring)
{
    GEOSCoordSequence *sequence =
        sequence_from_array(builder->geos, builder->coordinates, (unsigned)count);

    if (!sequence)
        return NULL;
    if (ring)
        return GEOSGeom_createLinearRing_r(builder->geos, sequence);
    return count == 1 ? GEOSGeom_createPoint_r(builder->geos, sequence)
                      : GEOSGeom_createLineString_r(builder->geos, sequence);
}

/* Replaces the rings that were added since the last polygon, if any, by a polygon. */
static bool finish_polygon(Builder *builder)
{
    GEOSGeometry **rings = builder->parts + builder->polygons;
    unsigned count = builder->count - builder->polygons;

    if (count == 0)
        return true;
    builder->count = builder->polygons++;
    return can_hand_over(builder->geos, rings, count) &&
           add_part(builder,
                    GEOSGeom_createPolygon_r(builder->geos, rings[0], rings + 1, count - 1));
}

bool builder_add_ring(Builder *builder, size_t count, bool shell)
{
    return (!shell || finish_polygon(builder)) &&
           add_part(builder, make_path(builder, count, true));
}

GEOSGeometry *builder_take_polygons(Builder *builder, bool multi)
{
    if (!finish_polygon(builder))
        return NULL;

    unsigned count = builder->count;

    builder->count = 0;
    if (multi || count > 1)
        return bridge_collect(builder->geos, GEOS_MULTIPOLYGON, builder->parts, count);
    return count == 1 ? builder->parts[0] : GEOSGeom_createEmptyPolygon_r(builder->geos);
}

static GEOSGeometry *make_polygons(Builder *builder, const dch_grid *grid, const dch_result *result,
                                   bool multi)
{
    for (size_t r = 0; r < result->ring_count; r++) {
        dch_ring ring = result->rings[r];
        const dch_point *points = result->points + ring.first;

        dch_grid_coordinates(grid, points, ring.count, builder->coordinates);
        dch_grid_coordinates(grid, points, 1, builder->coordinates + 2 * ring.count);
        if (!builder_add_ring(builder, ring.count + 1, !ring.hole))
            return NULL;
    }
    return builder_take_polygons(builder, multi);
}

static GEOSGeometry *make_line(const Builder *builder, const dch_grid *grid,
                               const dch_point *points, size_t count)
{
    dch_grid_coordinates(grid, points, count, builder->coordinates);
    return make_path(builder, count, false);
}

dch_status dch_geos_write(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                          const dch_result *result, bool multi, GEOSGeometry **geometry)
{
    Builder builder = {.geos = geos};
    dch_status status = builder_open(context, &builder, result->point_count, result->ring_count);

    *geometry = NULL;
    if (status != DCH_OK)
        return status;
    *geometry = result->ring_count == 0 && result->point_count > 0
                    ? make_line(&builder, grid, result->points, result->point_count)
                    : make_polygons(&builder, grid, result, multi);
    builder_close(context, &builder);
    return bridge_check_built(context, *geometry);
}

/*
 * A snapped row's points or lines. A MULTIPOINT keeps empty members, and a MULTILINESTRING does
 * not.
 */
static GEOSGeometry *make_lines(Builder *builder, const dch_grid *grid, const dch_snapped *snapped,
                                bool points, bool multi)
{
    for (size_t k = 0; k < snapped->line_count; k++) {
        dch_line line = snapped->lines[k];

        if (line.count == 0 && !points)
            continue;
        if (!add_part(builder,
                      line.count == 0
                          ? GEOSGeom_createEmptyPoint_r(builder->geos)
                          : make_line(builder, grid, snapped->points + line.first, line.count)))
            return NULL;
    }

    GEOSGeometry **parts = builder->parts;
    unsigned count = builder->count;

    builder->count = 0;
    if (multi || count > 1)
        return bridge_collect(builder->geos, points ? GEOS_MULTIPOINT : GEOS_MULTILINESTRING, parts,
                              count);
    if (count == 1)
        return parts[0];
    return points ? GEOSGeom_createEmptyPoint_r(builder->geos)
                  : GEOSGeom_createEmptyLineString_r(builder->geos);
}

dch_status dch_geos_write_snapped(dch_context *context, GEOSContextHandle_t geos,
                                  const dch_grid *grid, const dch_snapped *snapped, int type,
                                  GEOSGeometry **geometry)
{
    *geometry = NULL;
    if (type < 0 || type == GEOS_GEOMETRYCOLLECTION || type > BRIDGE_MULTISURFACE)
        return bridge_fail(context, DCH_INVALID, "type must be one of points, lines or polygons");
    if (bridge_is_polygon(type) || type == GEOS_MULTIPOLYGON || type == BRIDGE_MULTISURFACE)
        return dch_geos_write(context, geos, grid, &snapped->polygons, !bridge_is_polygon(type),
                              geometry);

    Builder builder = {.geos = geos};
    dch_status status = builder_open(context, &builder, snapped->point_count, snapped->line_count);
    bool multi =
        type == GEOS_MULTIPOINT || type == GEOS_MULTILINESTRING || type == BRIDGE_MULTICURVE;

    if (status != DCH_OK)
        return status;
    *geometry =
        make_lines(&builder, grid, snapped, type == GEOS_POINT || type == GEOS_MULTIPOINT, multi);
    builder_close(context, &builder);
    return bridge_check_built(context, *geometry);
}
