/* The functions that read one geometry, call the core once, and write one geometry. */
#include "bridge.h"

typedef struct {
    dch_context *context;
    GEOSContextHandle_t geos;
    const dch_grid *grid;
    const GEOSGeometry *geometry;
    dch_shape shape;
    dch_result found;
} GeosCall;

/* Writes the result if all has gone well, and frees the call's shape and result in any case. */
static dch_status finish(GeosCall *call, dch_status status, bool multi, GEOSGeometry **result)
{
    *result = NULL;
    if (status == DCH_OK)
        status = dch_geos_write(call->context, call->geos, call->grid, &call->found, multi, result);
    if (status == DCH_OK)
        GEOSSetSRID_r(call->geos, *result, GEOSGetSRID_r(call->geos, call->geometry));
    dch_result_free(call->context, &call->found);
    dch_geos_shape_free(call->context, &call->shape);
    return status;
}

typedef dch_status (*CoreFunction)(dch_context *, const dch_grid *, const dch_shape *,
                                   dch_result *);

/* With keep_multi, any input but a single polygon gives a MULTIPOLYGON. */
static dch_status operate(GeosCall call, CoreFunction operation, bool keep_multi,
                          GEOSGeometry **result)
{
    dch_status status = dch_geos_read(call.context, call.geos, call.geometry, &call.shape);
    bool multi = status == DCH_OK && keep_multi &&
                 !bridge_is_polygon(GEOSGeomTypeId_r(call.geos, call.geometry));

    if (status == DCH_OK)
        status = operation(call.context, call.grid, &call.shape, &call.found);
    return finish(&call, status, multi, result);
}

dch_status dch_geos_hull(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                         const GEOSGeometry *geometry, GEOSGeometry **result)
{
    return operate((GeosCall){context, geos, grid, geometry, {0}, {0}}, dch_hull, false, result);
}

dch_status dch_geos_inner(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                          const GEOSGeometry *geometry, GEOSGeometry **result)
{
    return operate((GeosCall){context, geos, grid, geometry, {0}, {0}}, dch_inner, true, result);
}

dch_status dch_geos_outer(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                          const GEOSGeometry *geometry, GEOSGeometry **result)
{
    return operate((GeosCall){context, geos, grid, geometry, {0}, {0}}, dch_outer, true, result);
}

dch_status dch_geos_buffer(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                           const GEOSGeometry *geometry, double radius, GEOSGeometry **result)
{
    GeosCall call = {.context = context, .geos = geos, .grid = grid, .geometry = geometry};
    dch_status status = dch_geos_read(context, geos, geometry, &call.shape);

    if (status == DCH_OK)
        status = dch_buffer(context, grid, &call.shape, radius, &call.found);
    return finish(&call, status, false, result);
}

dch_status dch_geos_offset(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                           const GEOSGeometry *geometry, double radius, GEOSGeometry **result)
{
    GeosCall call = {.context = context, .geos = geos, .grid = grid, .geometry = geometry};
    dch_status status = dch_geos_read(context, geos, geometry, &call.shape);
    int type = status == DCH_OK ? GEOSGeomTypeId_r(geos, geometry) : -1;

    if (status == DCH_OK)
        status = dch_offset(context, grid, &call.shape, radius, &call.found);
    return finish(&call, status, !bridge_is_path(type) && !bridge_is_polygon(type), result);
}
