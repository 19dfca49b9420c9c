/* GEOS's constructors take over their parts even when they fail, and then return NULL. */
#include "bridge.h"

typedef struct {
    GEOSContextHandle_t geos;
    const dch_grid *grid;
    double *coordinates;  /* room for any path */
    GEOSGeometry **parts; /* room for every path; finished polygons precede the next rings */
} Builder;

static GEOSGeometry *make_path(const Builder *builder, const dch_point *points, size_t count,
                               bool ring)
{
    dch_grid_coordinates(builder->grid, points, count, builder->coordinates);
    dch_grid_coordinates(builder->grid, points, 1, builder->coordinates + 2 * count);

    GEOSCoordSequence *sequence = GEOSCoordSeq_copyFromBuffer_r(builder->geos, builder->coordinates,
                                                                (unsigned)count + ring, 0, 0);

    if (!sequence)
        return NULL;
    if (ring)
        return GEOSGeom_createLinearRing_r(builder->geos, sequence);
    return count == 1 ? GEOSGeom_createPoint_r(builder->geos, sequence)
                      : GEOSGeom_createLineString_r(builder->geos, sequence);
}

static GEOSGeometry *abandon(const Builder *builder, unsigned parts)
{
    for (unsigned k = 0; k < parts; k++)
        GEOSGeom_destroy_r(builder->geos, builder->parts[k]);
    return NULL;
}

static GEOSGeometry *make_polygons(const Builder *builder, const dch_result *result, bool multi)
{
    GEOSGeometry **parts = builder->parts;
    unsigned polygons = 0;
    unsigned count = 0;

    for (size_t r = 0; r < result->ring_count; r++) {
        dch_ring ring = result->rings[r];

        parts[count++] =
            make_path(builder, result->points + ring.first, ring.count, ring.count > 2);
        if (parts[count - 1] && (r + 1 == result->ring_count || !result->rings[r + 1].hole)) {
            parts[polygons] = GEOSGeom_createPolygon_r(builder->geos, parts[polygons],
                                                       parts + polygons + 1, count - polygons - 1);
            count = ++polygons;
        }
        if (!parts[count - 1])
            return abandon(builder, count - 1);
    }
    if (multi || polygons > 1)
        return GEOSGeom_createCollection_r(builder->geos, GEOS_MULTIPOLYGON, parts, polygons);
    return polygons == 1 ? parts[0] : GEOSGeom_createEmptyPolygon_r(builder->geos);
}

/* One block, which starts with the coordinates. */
static dch_status reserve(dch_context *context, Builder *builder, size_t points, size_t parts)
{
    size_t doubles = 2 * (points + 1);

    builder->coordinates =
        bridge_allocate(context, doubles * sizeof(double) + parts * sizeof(GEOSGeometry *));
    if (!builder->coordinates)
        return bridge_fail(context, DCH_NO_MEMORY, "out of memory");
    builder->parts = (GEOSGeometry **)(builder->coordinates + doubles);
    return DCH_OK;
}

dch_status dch_geos_write(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                          const dch_result *result, bool multi, GEOSGeometry **geometry)
{
    Builder builder = {.geos = geos, .grid = grid};
    dch_status status = reserve(context, &builder, result->point_count, result->ring_count);

    *geometry = NULL;
    if (status != DCH_OK)
        return status;
    *geometry =
        result->ring_count == 0 && result->point_count > 0
            ? make_path(&builder, result->points, result->point_count, result->point_count > 2)
            : make_polygons(&builder, result, multi);
    bridge_release(context, builder.coordinates);
    return bridge_check_built(context, *geometry);
}

/* A MULTIPOINT keeps its empty members, and a MULTILINESTRING does not. */
static GEOSGeometry *make_lines(const Builder *builder, const dch_snapped *snapped, bool points,
                                bool multi)
{
    GEOSGeometry **parts = builder->parts;
    unsigned count = 0;

    for (size_t k = 0; k < snapped->line_count; k++) {
        dch_line line = snapped->lines[k];

        if (line.count == 0 && !points)
            continue;
        parts[count] = line.count == 0
                           ? GEOSGeom_createEmptyPoint_r(builder->geos)
                           : make_path(builder, snapped->points + line.first, line.count, false);
        if (!parts[count])
            return abandon(builder, count);
        count++;
    }
    if (multi || count > 1)
        return GEOSGeom_createCollection_r(
            builder->geos, points ? GEOS_MULTIPOINT : GEOS_MULTILINESTRING, parts, count);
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

    Builder builder = {.geos = geos, .grid = grid};
    dch_status status = reserve(context, &builder, snapped->point_count, snapped->line_count);
    bool multi =
        type == GEOS_MULTIPOINT || type == GEOS_MULTILINESTRING || type == BRIDGE_MULTICURVE;

    if (status != DCH_OK)
        return status;
    *geometry = make_lines(&builder, snapped, type == GEOS_POINT || type == GEOS_MULTIPOINT, multi);
    bridge_release(context, builder.coordinates);
    return bridge_check_built(context, *geometry);
}
