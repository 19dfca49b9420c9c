/*
 * Nearest snapping. Each function here snaps a layer, even of one geometry. Each member of a
 * GEOMETRYCOLLECTION is a row of its own in that layer, and the collection is rebuilt from the
 * results.
 */
#include "bridge.h"

#include <string.h>

typedef struct {
    dch_context *context;
    GEOSContextHandle_t geos;
    const dch_grid *grid;
    dch_shape *rows; /* NULL while counting */
    size_t row_count;
    dch_layer *layer;
    size_t next_row;
    size_t vertices; /* of the result that is being built */
} LayerCall;

/*
 * Counts or reads the rows of one geometry. It polls for a cancel itself, as snap_members() does,
 * because the core finishes a small row before its own first poll.
 */
static dch_status read_members(LayerCall *call, const GEOSGeometry *geometry, int depth)
{
    dch_status status = bridge_poll(call->context);

    if (status != DCH_OK)
        return status;
    if (!geometry || GEOSGeomTypeId_r(call->geos, geometry) != GEOS_GEOMETRYCOLLECTION) {
        size_t row = call->row_count++;

        return call->rows ? dch_geos_read(call->context, call->geos, geometry, &call->rows[row])
                          : DCH_OK;
    }
    status = bridge_check_depth(call->context, depth);
    for (int k = 0; k < GEOSGetNumGeometries_r(call->geos, geometry) && status == DCH_OK; k++)
        status = read_members(call, GEOSGetGeometryN_r(call->geos, geometry, k), depth + 1);
    return status;
}

static dch_status read_rows(LayerCall *call, const GEOSGeometry *const *geometries, size_t count)
{
    dch_status status = DCH_OK;

    call->row_count = 0;
    for (size_t k = 0; k < count && status == DCH_OK; k++)
        status = geometries[k] ? read_members(call, geometries[k], 0) : DCH_OK;
    return status;
}

/* Walks the geometries twice, to count their rows and then to read them, and opens the layer. */
static dch_status open_layer(LayerCall *call, const GEOSGeometry *const *geometries, size_t count,
                             const dch_shape *neighbours)
{
    dch_status status = read_rows(call, geometries, count);

    if (status != DCH_OK)
        return status;
    call->rows = bridge_allocate(call->context, (call->row_count + 1) * sizeof *call->rows);
    if (!call->rows)
        return bridge_out_of_memory(call->context);
    status = read_rows(call, geometries, count);
    if (status == DCH_OK)
        status = dch_layer_open(call->context, call->grid, call->rows, call->row_count, neighbours,
                                &call->layer);
    for (size_t k = 0; k < call->row_count; k++)
        dch_geos_shape_free(call->context, &call->rows[k]);
    bridge_release(call->context, call->rows);
    return status;
}

/* Snaps the layer's next row, and writes it as a geometry of the given GEOS type. */
static dch_status snap_row(LayerCall *call, int type, GEOSGeometry **result)
{
    dch_snapped snapped;
    dch_status status = dch_layer_row(call->context, call->layer, call->next_row++, &snapped);

    if (status != DCH_OK)
        return status;
    call->vertices += snapped.point_count + snapped.polygons.point_count;
    if (call->vertices > DCH_MAX_VERTICES)
        status = bridge_fail(call->context, DCH_TOO_LARGE,
                             "the result would have more than 16777216 vertices");
    else
        status =
            dch_geos_write_snapped(call->context, call->geos, call->grid, &snapped, type, result);
    dch_snapped_free(call->context, &snapped);
    return status;
}

static void destroy_all(const LayerCall *call, GEOSGeometry **geometries, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        if (geometries[k])
            GEOSGeom_destroy_r(call->geos, geometries[k]);
        geometries[k] = NULL;
    }
}

/* The analyzer wrongly supposes that the context's allocator can change during a call. */
/* NOLINTBEGIN(clang-analyzer-unix.Malloc) */

/*
 * Snaps the rows of one geometry. read_members() has already bounded the depth of this recursion.
 */
static dch_status snap_members(LayerCall *call, const GEOSGeometry *geometry, GEOSGeometry **result)
{
    int type = GEOSGeomTypeId_r(call->geos, geometry);
    dch_status status = bridge_poll(call->context);

    *result = NULL;
    if (status != DCH_OK)
        return status;
    if (type != GEOS_GEOMETRYCOLLECTION)
        return snap_row(call, type, result);

    unsigned count = (unsigned)GEOSGetNumGeometries_r(call->geos, geometry);
    GEOSGeometry **members = bridge_allocate(call->context, (count + 1) * sizeof(GEOSGeometry *));
    unsigned done = 0;

    if (!members)
        return bridge_out_of_memory(call->context);
    for (; done < count && status == DCH_OK; done++)
        status =
            snap_members(call, GEOSGetGeometryN_r(call->geos, geometry, (int)done), &members[done]);
    if (status == DCH_OK) {
        *result = bridge_collect(call->geos, type, members, count);
        status = bridge_check_built(call->context, *result);
    } else {
        destroy_all(call, members, done);
    }
    bridge_release(call->context, (void *)members);
    return status;
}

static dch_status snap_layer(LayerCall call, const GEOSGeometry *const *geometries, size_t count,
                             const dch_shape *neighbours, GEOSGeometry **results)
{
    dch_status status = open_layer(&call, geometries, count, neighbours);

    for (size_t k = 0; k < count && status == DCH_OK; k++) {
        if (!geometries[k])
            continue;
        call.vertices = 0;
        status = snap_members(&call, geometries[k], &results[k]);
        if (status == DCH_OK)
            GEOSSetSRID_r(call.geos, results[k], GEOSGetSRID_r(call.geos, geometries[k]));
    }
    if (status != DCH_OK)
        destroy_all(&call, results, count);
    dch_layer_close(call.layer);
    return status;
}

/* NOLINTEND(clang-analyzer-unix.Malloc) */

static dch_status check_srids(dch_context *context, GEOSContextHandle_t geos,
                              const GEOSGeometry *const *geometries, size_t count, const char *name)
{
    const GEOSGeometry *first = NULL;

    for (size_t k = 0; k < count; k++) {
        first = first ? first : geometries[k];
        if (geometries[k] && GEOSGetSRID_r(geos, geometries[k]) != GEOSGetSRID_r(geos, first)) {
            char message[sizeof context->message];

            (void)snprintf(message, sizeof message, "%s must have one SRID, but have %d and %d",
                           name, GEOSGetSRID_r(geos, first), GEOSGetSRID_r(geos, geometries[k]));
            return bridge_fail(context, DCH_INVALID, message);
        }
    }
    return DCH_OK;
}

dch_status dch_geos_snap_layer(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                               const GEOSGeometry *const *rows, size_t count,
                               GEOSGeometry **results)
{
    dch_status status = check_srids(context, geos, rows, count, "rows");

    for (size_t k = 0; k < count; k++)
        results[k] = NULL;
    if (status != DCH_OK)
        return status;
    return snap_layer((LayerCall){.context = context, .geos = geos, .grid = grid}, rows, count,
                      NULL, results);
}

/*
 * Reads the neighbours. The reader's messages call every geometry "geom", so this corrects the
 * name.
 */
static dch_status read_neighbours(dch_context *context, GEOSContextHandle_t geos,
                                  const GEOSGeometry *neighbours, dch_shape *shape)
{
    dch_status status = dch_geos_read(context, geos, neighbours, shape);
    const char *name = status == DCH_OK ? NULL : strstr(context->message, "geom");
    char message[sizeof context->message];

    if (!name)
        return status;
    (void)snprintf(message, sizeof message, "%.*sneighbours%s", (int)(name - context->message),
                   context->message, name + strlen("geom"));
    return bridge_fail(context, status, message);
}

dch_status dch_geos_snap_among(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                               const GEOSGeometry *geometry, const GEOSGeometry *neighbours,
                               GEOSGeometry **result)
{
    const GEOSGeometry *both[] = {geometry, neighbours};
    dch_status status = geometry ? check_srids(context, geos, both, 2, "geom and neighbours")
                                 : bridge_unreadable(context);
    dch_shape shape = {0};

    *result = NULL;
    if (status == DCH_OK && neighbours)
        status = read_neighbours(context, geos, neighbours, &shape);
    if (status == DCH_OK)
        status = snap_layer((LayerCall){.context = context, .geos = geos, .grid = grid}, &geometry,
                            1, neighbours ? &shape : NULL, result);
    dch_geos_shape_free(context, &shape);
    return status;
}

dch_status dch_geos_snap(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                         const GEOSGeometry *geometry, GEOSGeometry **result)
{
    return dch_geos_snap_among(context, geos, grid, geometry, NULL, result);
}
