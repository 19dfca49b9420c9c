/* GEOS's two ways to cut polygons to a slab: the space between two lines across an axis. */
#ifndef DCH_SLAB_H
#define DCH_SLAB_H

#include "polygons.h"

typedef struct {
    int axis;
    Interval between;
} Slab;

/* Quick, but the result may be invalid or wrong. It is NULL if that is plain to see. */
GEOSGeometry *slab_clip(Bridge bridge, const GEOSGeometry *polygons, Slab slab);

/* False if slab_clip() at any of some lines may leak, or take long: it cannot be interrupted. */
dch_status slab_clip_is_safe(Bridge bridge, const GEOSGeometry *polygons, int axis,
                             const double *lines, size_t count, bool *safe);

typedef enum {
    PRECISION_FLOATING, /* keeps the old vertices, but can go wrong on near ties */
    PRECISION_FIXED,    /* rounds every vertex, and is slower */
} Precision;

/* Valid polygons from valid ones. */
dch_status slab_intersect(Bridge bridge, const GEOSGeometry *polygons, Slab slab,
                          Precision precision, GEOSGeometry **result);

#endif
