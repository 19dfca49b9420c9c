/* GEOS's intersection with a rectangle, spared the holes that the rectangle leaves as they are. */
#ifndef DCH_HOLES_H
#define DCH_HOLES_H

#include "polygons.h"

/*
 * What GEOSIntersection_r() gives for valid polygons and a rectangular window, ring for ring and
 * vertex for vertex, but perhaps without its points and lines. The result is NULL if GEOS fails to
 * find it.
 */
dch_status holes_intersect(Bridge bridge, const GEOSGeometry *polygons, const GEOSGeometry *window,
                           GEOSGeometry **result);

#endif
