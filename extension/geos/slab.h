/*
 * GEOS's two ways to cut polygons to a slab. A slab is the part of the plane where one coordinate
 * lies in an interval, such as some whole rows of cells.
 */
#ifndef DCH_SLAB_H
#define DCH_SLAB_H

#include "polygons.h"

typedef struct {
    int axis;
    Interval between;
} Slab;

/*
 * Cuts by GEOSClipByRect(), which is quick, but whose result may be invalid or wrong. Returns NULL
 * if GEOS fails, or if the result is plainly wrong.
 */
GEOSGeometry *slab_clip(Bridge bridge, const GEOSGeometry *polygons, Slab slab);

/*
 * Sets *safe to false if slab_clip() at any of the given lines may leak memory or take long. A long
 * clip matters because it cannot be interrupted.
 */
dch_status slab_clip_is_safe(Bridge bridge, const GEOSGeometry *polygons, int axis,
                             const double *lines, size_t count, bool *safe);

typedef enum {
    PRECISION_FLOATING, /* keeps the old vertices, but can go wrong on near ties */
    PRECISION_FIXED,    /* rounds every vertex, and is slower */
} Precision;

/* Cuts by GEOS's overlay. The polygons must be valid, and so is the result. */
dch_status slab_intersect(Bridge bridge, const GEOSGeometry *polygons, Slab slab,
                          Precision precision, GEOSGeometry **result);

#endif
