/* Polygons whose vertices are off the grid, as GEOS holds them. */
#ifndef DCH_POLYGONS_H
#define DCH_POLYGONS_H

#include "bridge.h"

#include <math.h>

enum {
    AXIS_X,
    AXIS_Y,
    AXES,
};

typedef struct {
    dch_context *context;
    GEOSContextHandle_t geos;
} Bridge;

typedef struct {
    double least, greatest;
} Interval;

typedef struct {
    Interval along[AXES];
} Envelope;

/* Takes a coordinate c to (c + before) * 2^exponent + after, and clamps that to the bounds. */
typedef struct {
    double before, after;
    int exponent;
    Interval bounds;
} AxisMap;

#define SAME_AXIS ((AxisMap){.bounds = {-INFINITY, INFINITY}})

static inline bool interval_covers(Interval outer, Interval inner)
{
    return outer.least <= inner.least && inner.greatest <= outer.greatest;
}

static inline bool envelope_covers(Envelope outer, Envelope inner)
{
    return interval_covers(outer.along[AXIS_X], inner.along[AXIS_X]) &&
           interval_covers(outer.along[AXIS_Y], inner.along[AXIS_Y]);
}

static inline double interval_length(Interval interval)
{
    return interval.greatest - interval.least;
}

static inline double interval_magnitude(Interval interval)
{
    return fmax(fabs(interval.least), fabs(interval.greatest));
}

/* The status of a call to GEOS that has just failed, which may have been interrupted. */
dch_status bridge_geos_failed(Bridge bridge);

/* Destroys what the slot held, if anything. */
void polygons_replace(Bridge bridge, GEOSGeometry **slot, GEOSGeometry *polygons);

/* The envelope of their shells, or false if they are empty. */
bool polygons_envelope(Bridge bridge, const GEOSGeometry *polygons, Envelope *envelope);

/* Of a path from dch_geos_read(). It is inside out if the path is empty. */
Envelope path_envelope(const dch_path *path);

/*
 * To find how rings nest, GEOS walks a whole ring for each hole in its envelope, and cannot
 * be interrupted meanwhile. True if that could take long.
 */
bool polygons_nest_slowly(Bridge bridge, const GEOSGeometry *polygons);

dch_status polygons_valid(Bridge bridge, const GEOSGeometry *polygons, bool *valid);

/* The rings of a shape that are long enough to have area, as a POLYGON or a MULTIPOLYGON. */
dch_status polygons_of_shape(Bridge bridge, const dch_shape *shape, const AxisMap maps[AXES],
                             GEOSGeometry **polygons);

/* The polygons of any geometry, mapped: as a copy, or in its place. */
dch_status polygons_copy(Bridge bridge, const GEOSGeometry *geometry, const AxisMap maps[AXES],
                         GEOSGeometry **polygons);
dch_status polygons_map(Bridge bridge, const AxisMap maps[AXES], GEOSGeometry **geometry);

/*
 * Replaces invalid polygons by valid ones with the same region, as dch.h defines it. Their vertices
 * are then rounded, to 2^-47 of their extent or to the last place of their largest coordinate.
 * An envelope around them may be given. It then stands for their extent, and they stay within it.
 */
dch_status polygons_make_valid(Bridge bridge, const Envelope *within, GEOSGeometry **polygons);

#endif
