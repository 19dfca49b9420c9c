/* What the files of the bridge share. It uses the core through dch.h alone. */
#ifndef DCH_BRIDGE_H
#define DCH_BRIDGE_H

#define GEOS_USE_ONLY_R_API

#include <stdio.h>
#include <stdlib.h>

#include "dch_geos.h"

/* The curve types of GEOS 3.13, by number: the library may be newer than its header was. */
enum {
    BRIDGE_CIRCULARSTRING = 8,
    BRIDGE_COMPOUNDCURVE,
    BRIDGE_CURVEPOLYGON,
    BRIDGE_MULTICURVE,
    BRIDGE_MULTISURFACE,
};

/* A point or a curve: what the core takes as one DCH_LINE path. */
static inline bool bridge_is_path(int type)
{
    return type == GEOS_POINT || type == GEOS_LINESTRING || type == GEOS_LINEARRING ||
           type == BRIDGE_CIRCULARSTRING || type == BRIDGE_COMPOUNDCURVE;
}

static inline bool bridge_is_polygon(int type)
{
    return type == GEOS_POLYGON || type == BRIDGE_CURVEPOLYGON;
}

static inline dch_status bridge_fail(dch_context *context, dch_status status, const char *message)
{
    (void)snprintf(context->message, sizeof context->message, "%s", message);
    context->hint = NULL;
    return status;
}

static inline dch_status bridge_out_of_memory(dch_context *context)
{
    return bridge_fail(context, DCH_NO_MEMORY, "out of memory");
}

/* DCH_CANCELLED if the context asks for it. */
static inline dch_status bridge_poll(dch_context *context)
{
    return context->cancelled && context->cancelled(context->user)
               ? bridge_fail(context, DCH_CANCELLED, "cancelled")
               : DCH_OK;
}

static inline dch_status bridge_unreadable(dch_context *context)
{
    return bridge_fail(context, DCH_INVALID, "GEOS could not read geom");
}

/* For a collection that is inside so many others. */
static inline dch_status bridge_check_depth(dch_context *context, int depth)
{
    return depth < 200 ? DCH_OK
                       : bridge_fail(context, DCH_TOO_LARGE,
                                     "geom has collections nested more than 200 deep");
}

static inline dch_status bridge_check_built(dch_context *context, const GEOSGeometry *geometry)
{
    return geometry ? DCH_OK
                    : bridge_fail(context, DCH_NO_MEMORY, "GEOS could not build the result");
}

static inline void *bridge_allocate(dch_context *context, size_t size)
{
    return context->allocate ? context->allocate(context->user, size) : malloc(size);
}

static inline void bridge_release(dch_context *context, void *memory)
{
    if (!context->allocate)
        free(memory);
    else if (memory && context->release)
        context->release(context->user, memory);
}

/* Takes over the parts even if it fails, and then returns NULL (to_geos.c). */
GEOSGeometry *bridge_collect(GEOSContextHandle_t geos, int type, GEOSGeometry **parts,
                             unsigned count);

/* Makes geometries (to_geos.c). Zero all but geos, and close it even if it fails to open. */
typedef struct {
    GEOSContextHandle_t geos;
    double *coordinates;  /* room for any path */
    GEOSGeometry **parts; /* room for every path; finished polygons precede the next rings */
    unsigned polygons, count;
} Builder;

dch_status builder_open(dch_context *context, Builder *builder, size_t points, size_t parts);
void builder_close(dch_context *context, Builder *builder);

/* Adds the closed ring that is in the coordinates. False if GEOS fails. */
bool builder_add_ring(Builder *builder, size_t count, bool shell);

/* The simplest geometry that holds the rings, or with multi a MULTIPOLYGON. NULL if GEOS fails. */
GEOSGeometry *builder_take_polygons(Builder *builder, bool multi);

#endif
