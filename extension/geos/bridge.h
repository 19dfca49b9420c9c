/*
 * The bridge binds the core to GEOS, and uses the core through dch.h alone. This header has the
 * helpers that all its files share. Each of these files calls only files that are listed before it:
 *
 * - sequence.h copies coordinates to and from GEOS, as its version allows.
 * - from_geos.c copies a GEOSGeometry into a dch_shape, and to_geos.c builds one from a result.
 * - operations.c and nearest.c wrap the core's functions between those two conversions.
 * - polygons.c maps, checks and repairs polygons whose vertices are off the grid.
 * - holes.c and slab.c cut such polygons, and pieces.c drives them to make the pieces of dch_cut.
 *
 * An envelope is a bounding box, as in GEOS.
 */
#ifndef DCH_BRIDGE_H
#define DCH_BRIDGE_H

#define GEOS_USE_ONLY_R_API

#include <stdio.h>
#include <stdlib.h>

#include "dch_geos.h"

/* Whether the header is that of GEOS 3.10 or later. */
#define BRIDGE_GEOS_3_10 (GEOS_VERSION_MAJOR > 3 || GEOS_VERSION_MINOR >= 10)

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

/* Returns DCH_CANCELLED if the caller wants to cancel, and otherwise DCH_OK. */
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

/* Bounds the recursion into collections. The depth is the number of collections around this one. */
static inline dch_status bridge_check_depth(dch_context *context, int depth)
{
    return depth < 200 ? DCH_OK
                       : bridge_fail(context, DCH_TOO_LARGE,
                                     "geom has collections nested more than 200 deep");
}

/* Turns the NULL from a GEOS constructor into a status. */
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

/* Makes a collection (to_geos.c). It takes over the parts even if it fails and returns NULL. */
GEOSGeometry *bridge_collect(GEOSContextHandle_t geos, int type, GEOSGeometry **parts,
                             unsigned count);

/*
 * Builds geometries ring by ring (to_geos.c). Start with every field but `geos` zeroed, and call
 * builder_close() even if builder_open() fails.
 */
typedef struct {
    GEOSContextHandle_t geos;
    double *coordinates;  /* room for any path */
    GEOSGeometry **parts; /* room for every path; finished polygons precede the next rings */
    unsigned polygons, count;
} Builder;

/* Makes room for `parts` paths of up to `points` points each, and a closing point. */
dch_status builder_open(dch_context *context, Builder *builder, size_t points, size_t parts);
void builder_close(dch_context *context, Builder *builder);

/* Adds the closed ring that the caller has put in `coordinates`. Returns false if GEOS fails. */
bool builder_add_ring(Builder *builder, size_t count, bool shell);

/*
 * Hands over the rings as a MULTIPOLYGON if `multi` is set or there are several shells, and
 * otherwise as a POLYGON. Returns NULL if GEOS fails.
 */
GEOSGeometry *builder_take_polygons(Builder *builder, bool multi);

#endif
