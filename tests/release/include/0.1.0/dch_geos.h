/*
 * dch for GEOS users: a GEOSGeometry in and a GEOSGeometry out, through GEOS's reentrant API.
 * Results keep the SRID and are the caller's to destroy. On failure the result is NULL.
 */
#ifndef DCH_GEOS_H
#define DCH_GEOS_H

#include <geos_c.h>

#include "dch.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Copies a geometry's coordinates into a shape, for any function in dch.h. */
DCH_API dch_status dch_geos_read(dch_context *context, GEOSContextHandle_t geos,
                                 const GEOSGeometry *geometry, dch_shape *shape);
DCH_API void dch_geos_shape_free(dch_context *context, dch_shape *shape);

/* Makes a result a geometry: a MULTIPOLYGON if asked, or else the simplest type that holds it. */
DCH_API dch_status dch_geos_write(dch_context *context, GEOSContextHandle_t geos,
                                  const dch_grid *grid, const dch_result *result, bool multi,
                                  GEOSGeometry **geometry);

/* The functions of the same names in dch.h, with both steps above. */
DCH_API dch_status dch_geos_hull(dch_context *context, GEOSContextHandle_t geos,
                                 const dch_grid *grid, const GEOSGeometry *geometry,
                                 GEOSGeometry **result);
DCH_API dch_status dch_geos_buffer(dch_context *context, GEOSContextHandle_t geos,
                                   const dch_grid *grid, const GEOSGeometry *geometry,
                                   double radius, GEOSGeometry **result);

/* These give a POLYGON if geometry is one and one part at most results, or else a MULTIPOLYGON. */
DCH_API dch_status dch_geos_inner(dch_context *context, GEOSContextHandle_t geos,
                                  const dch_grid *grid, const GEOSGeometry *geometry,
                                  GEOSGeometry **result);
DCH_API dch_status dch_geos_outer(dch_context *context, GEOSContextHandle_t geos,
                                  const dch_grid *grid, const GEOSGeometry *geometry,
                                  GEOSGeometry **result);

#ifdef __cplusplus
}
#endif

#endif
