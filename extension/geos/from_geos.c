/*
 * Reads a GEOSGeometry as a dch_shape. The same code walks the geometry twice: first to count its
 * paths and vertices, and then to copy them into one block of memory.
 */
#include "bridge.h"

#include <string.h>

#include "sequence.h"

enum {
    WKB_LINESTRING = 2,
    WKB_HEADER = 1 + 2 * sizeof(uint32_t), /* a byte order, a type and a count */
    VERTEX = 2 * sizeof(double),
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
    return bridge_unreadable(copy->context);
}

static dch_status curved(const Copy *copy)
{
    return bridge_fail(copy->context, DCH_UNSUPPORTED, "geom must have straight edges");
}

static dch_status copy_line(Copy *copy, const GEOSGeometry *line)
{
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(copy->geos, line);
    unsigned count = 0;

    if (!sequence || !GEOSCoordSeq_getSize_r(copy->geos, sequence, &count))
        return unreadable(copy);
    if (copy->paths && count > 0 &&
        !sequence_to_array(copy->geos, sequence, copy->coordinates + 2 * copy->vertex_count))
        return unreadable(copy);
    copy->vertex_count += count;
    return DCH_OK;
}

/*
 * Copies the straight sections of a compound curve from its 2D WKB, in this machine's byte order.
 */
static dch_status copy_sections(Copy *copy, const unsigned char *wkb, size_t size)
{
    for (size_t at = WKB_HEADER; at + WKB_HEADER <= size;) {
        struct {
            uint32_t type, count;
        } section;

        memcpy(&section, wkb + at + 1, sizeof section);
        at += WKB_HEADER;

        size_t bytes = (size_t)section.count * VERTEX;

        if (section.type != WKB_LINESTRING && section.count > 0)
            return curved(copy);
        if (bytes > size - at)
            return unreadable(copy);
        if (copy->paths)
            memcpy(copy->coordinates + 2 * copy->vertex_count, wkb + at, bytes);
        copy->vertex_count += section.count;
        at += bytes;
    }
    return DCH_OK;
}

/* The C API of GEOS 3.13 shows the sections of a compound curve only through a writer. */
static dch_status copy_compound(Copy *copy, const GEOSGeometry *compound)
{
    GEOSWKBWriter *writer = GEOSWKBWriter_create_r(copy->geos);
    size_t size = 0;

    if (!writer)
        return unreadable(copy);
    GEOSWKBWriter_setOutputDimension_r(copy->geos, writer, 2);

    unsigned char *wkb = GEOSWKBWriter_write_r(copy->geos, writer, compound, &size);
    dch_status status = wkb ? copy_sections(copy, wkb, size) : unreadable(copy);

    GEOSFree_r(copy->geos, wkb);
    GEOSWKBWriter_destroy_r(copy->geos, writer);
    return status;
}

static dch_status copy_path(Copy *copy, const GEOSGeometry *curve, dch_path_kind kind)
{
    int type = curve ? GEOSGeomTypeId_r(copy->geos, curve) : -1;
    size_t first = copy->vertex_count;
    dch_status status = DCH_OK;

    if (type < 0)
        return unreadable(copy);
    if (type == BRIDGE_CIRCULARSTRING)
        status = GEOSisEmpty_r(copy->geos, curve) == 1 ? DCH_OK : curved(copy);
    else
        status = type == BRIDGE_COMPOUNDCURVE ? copy_compound(copy, curve) : copy_line(copy, curve);
    if (copy->paths)
        copy->paths[copy->path_count] =
            (dch_path){kind, copy->coordinates + 2 * first, copy->vertex_count - first, VERTEX};
    copy->path_count++;
    return status;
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
    if (bridge_is_path(type))
        return copy_path(copy, geometry, DCH_LINE);
    if (bridge_is_polygon(type))
        return copy_polygon(copy, geometry);
    if (type > BRIDGE_MULTISURFACE)
        return curved(copy);
    if (type == GEOS_GEOMETRYCOLLECTION)
        status = bridge_check_depth(copy->context, depth);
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
        return bridge_out_of_memory(context);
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
