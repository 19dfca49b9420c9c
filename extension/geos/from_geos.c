/* Walks a geometry twice: to measure it, and then to copy it into one block. */
#include "bridge.h"

enum {
    DEEPEST = 200,
};

typedef struct {
    dch_context *context;
    GEOSContextHandle_t geos;
    dch_path *paths; /* NULL while measuring */
    double *coordinates;
    size_t path_count, vertex_count;
} Copy;

static dch_status unreadable(const Copy *copy)
{
    return bridge_fail(copy->context, DCH_INVALID, "GEOS could not read geom");
}

static dch_status copy_path(Copy *copy, const GEOSGeometry *line, dch_path_kind kind)
{
    const GEOSCoordSequence *sequence = line ? GEOSGeom_getCoordSeq_r(copy->geos, line) : NULL;
    unsigned count = 0;

    if (!sequence || !GEOSCoordSeq_getSize_r(copy->geos, sequence, &count))
        return unreadable(copy);
    if (copy->paths) {
        double *out = copy->coordinates + 2 * copy->vertex_count;

        if (count > 0 && !GEOSCoordSeq_copyToBuffer_r(copy->geos, sequence, out, 0, 0))
            return unreadable(copy);
        copy->paths[copy->path_count] = (dch_path){kind, out, count, 2 * sizeof *out};
    }
    copy->path_count++;
    copy->vertex_count += count;
    return DCH_OK;
}

static dch_status copy_polygon(Copy *copy, const GEOSGeometry *polygon)
{
    int holes = GEOSGetNumInteriorRings_r(copy->geos, polygon);
    dch_status status = copy_path(copy, GEOSGetExteriorRing_r(copy->geos, polygon), DCH_SHELL);

    for (int k = 0; k < holes && status == DCH_OK; k++)
        status = copy_path(copy, GEOSGetInteriorRingN_r(copy->geos, polygon, k), DCH_HOLE);
    return status;
}

static dch_status copy_geometry(Copy *copy, const GEOSGeometry *geometry, int depth)
{
    int type = GEOSGeomTypeId_r(copy->geos, geometry);
    dch_status status = DCH_OK;

    if (type < 0)
        return unreadable(copy);
    if (type == GEOS_POINT || type == GEOS_LINESTRING || type == GEOS_LINEARRING)
        return copy_path(copy, geometry, DCH_LINE);
    if (type == GEOS_POLYGON)
        return copy_polygon(copy, geometry);
    if (type > GEOS_GEOMETRYCOLLECTION)
        return bridge_fail(copy->context, DCH_UNSUPPORTED, "geom must have straight edges");
    if (type == GEOS_GEOMETRYCOLLECTION && depth == DEEPEST)
        return bridge_fail(copy->context, DCH_TOO_LARGE,
                           "geom has collections nested more than 200 deep");
    for (int k = 0; k < GEOSGetNumGeometries_r(copy->geos, geometry) && status == DCH_OK; k++)
        status = copy_geometry(copy, GEOSGetGeometryN_r(copy->geos, geometry, k), depth + 1);
    return status;
}

dch_status dch_geos_read(dch_context *context, GEOSContextHandle_t geos,
                         const GEOSGeometry *geometry, dch_shape *shape)
{
    Copy size = {.context = context, .geos = geos};
    dch_status status = geometry ? copy_geometry(&size, geometry, 0) : unreadable(&size);

    *shape = (dch_shape){0};
    if (status != DCH_OK || size.path_count == 0)
        return status;

    dch_path *paths = bridge_allocate(context, size.path_count * sizeof(dch_path) +
                                                   size.vertex_count * 2 * sizeof(double));

    if (!paths)
        return bridge_fail(context, DCH_NO_MEMORY, "out of memory");
    *shape = (dch_shape){paths, size.path_count};
    status = copy_geometry(&(Copy){context, geos, paths, (double *)(paths + size.path_count), 0, 0},
                           geometry, 0);
    if (status != DCH_OK)
        dch_geos_shape_free(context, shape);
    return status;
}

void dch_geos_shape_free(dch_context *context, dch_shape *shape)
{
    bridge_release(context, (void *)shape->paths);
    *shape = (dch_shape){0};
}
