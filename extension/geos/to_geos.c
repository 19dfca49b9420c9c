/* GEOS's constructors take over their parts even when they fail, and then return NULL. */
#include "bridge.h"

typedef struct {
    GEOSContextHandle_t geos;
    const dch_grid *grid;
    const dch_result *result;
    double *coordinates;  /* room for any ring */
    GEOSGeometry **parts; /* room for every ring: finished polygons, then the rings of the next */
} Builder;

static GEOSGeometry *make_path(const Builder *builder, const dch_point *points, size_t count)
{
    bool ring = count > 2;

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

static GEOSGeometry *make_polygons(const Builder *builder, bool multi)
{
    const dch_result *result = builder->result;
    GEOSGeometry **parts = builder->parts;
    unsigned polygons = 0;
    unsigned count = 0;

    for (size_t r = 0; r < result->ring_count; r++) {
        dch_ring ring = result->rings[r];

        parts[count++] = make_path(builder, result->points + ring.first, ring.count);
        if (parts[count - 1] && (r + 1 == result->ring_count || !result->rings[r + 1].hole)) {
            parts[polygons] = GEOSGeom_createPolygon_r(builder->geos, parts[polygons],
                                                       parts + polygons + 1, count - polygons - 1);
            count = ++polygons;
        }
        if (!parts[count - 1]) {
            for (unsigned k = 0; k + 1 < count; k++)
                GEOSGeom_destroy_r(builder->geos, parts[k]);
            return NULL;
        }
    }
    if (multi || polygons > 1)
        return GEOSGeom_createCollection_r(builder->geos, GEOS_MULTIPOLYGON, parts, polygons);
    return polygons == 1 ? parts[0] : GEOSGeom_createEmptyPolygon_r(builder->geos);
}

dch_status dch_geos_write(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                          const dch_result *result, bool multi, GEOSGeometry **geometry)
{
    size_t doubles = 2 * (result->point_count + 1);
    double *block = bridge_allocate(context, doubles * sizeof(double) +
                                                 result->ring_count * sizeof(GEOSGeometry *));

    *geometry = NULL;
    if (!block)
        return bridge_fail(context, DCH_NO_MEMORY, "out of memory");

    Builder builder = {geos, grid, result, block, (GEOSGeometry **)(block + doubles)};

    *geometry = result->ring_count == 0 && result->point_count > 0
                    ? make_path(&builder, result->points, result->point_count)
                    : make_polygons(&builder, multi);
    bridge_release(context, block);
    return *geometry ? DCH_OK
                     : bridge_fail(context, DCH_NO_MEMORY, "GEOS could not build the result");
}
