/* GEOS's intersection with a rectangle, made quick for polygons with very many holes. */
#ifndef DCH_HOLES_H
#define DCH_HOLES_H

#include "polygons.h"

/*
 * Intersects valid polygons with a rectangular window. The result is that of GEOSIntersection_r(),
 * ring for ring and vertex for vertex, but may lack its points and lines. It is NULL if GEOS fails.
 */
dch_status holes_intersect(Bridge bridge, const GEOSGeometry *polygons, const GEOSGeometry *window,
                           GEOSGeometry **result);

#endif
