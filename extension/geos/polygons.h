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
} GeosEnvelope;

/*
 * A change of coordinates on one axis: c becomes (c + before) * 2^exponent + after, clamped to the
 * bounds.
 */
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

static inline bool envelope_covers(GeosEnvelope outer, GeosEnvelope inner)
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

/*
 * The status to return after GEOS has failed: a cancel if one is pending, or else lack of memory.
 */
dch_status bridge_geos_failed(Bridge bridge);

/* Stores polygons, or NULL, in a slot, and destroys any geometry that the slot held. */
void polygons_replace(Bridge bridge, GEOSGeometry **slot, GEOSGeometry *polygons);

/* Finds the envelope of the polygons' shells. Returns false if the polygons are empty. */
bool polygons_envelope(Bridge bridge, const GEOSGeometry *polygons, GeosEnvelope *envelope);

/* The envelope of a path from dch_geos_read(). For an empty path, least is above greatest. */
GeosEnvelope path_envelope(const dch_path *path);

/*
 * Whether GEOS could take long to find how the rings nest. It walks a whole ring for each hole in
 * that ring's envelope, and cannot be interrupted meanwhile.
 */
bool polygons_nest_slowly(Bridge bridge, const GEOSGeometry *polygons);

/*
 * Whether GEOS may call these polygons valid when they are not. GEOS 3.9 overlooks a polygon that
 * lies inside another, if the outer polygon has holes.
 */
bool polygons_may_be_misjudged(Bridge bridge, const GEOSGeometry *polygons);

dch_status polygons_valid(Bridge bridge, const GEOSGeometry *polygons, bool *valid);

/*
 * Maps a shape's rings to a POLYGON or a MULTIPOLYGON. Drops lines, and rings too short for an
 * area.
 */
dch_status polygons_of_shape(Bridge bridge, const dch_shape *shape, const AxisMap maps[AXES],
                             GEOSGeometry **polygons);

/*
 * Maps the polygons of any geometry. The first makes a copy, and the second replaces the geometry.
 */
dch_status polygons_copy(Bridge bridge, const GEOSGeometry *geometry, const AxisMap maps[AXES],
                         GEOSGeometry **polygons);
dch_status polygons_map(Bridge bridge, const AxisMap maps[AXES], GEOSGeometry **geometry);

/*
 * Replaces invalid polygons by valid ones with the same region, as dch.h defines it. A repair
 * rounds the vertices, to 2^-47 of the polygons' extent or to the last place of their largest
 * coordinate. If `within` is not NULL, it is an envelope around the polygons: it is used in place
 * of their extent, and the result stays inside it.
 */
dch_status polygons_make_valid(Bridge bridge, const GeosEnvelope *within, GEOSGeometry **polygons);

#endif
