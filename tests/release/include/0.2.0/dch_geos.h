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

/*
 * Makes a result the simplest geometry that holds it. With multi, what would be a POLYGON, empty or
 * not, is a MULTIPOLYGON. A hull without area is a POINT or a LINESTRING either way.
 */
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

/*
 * Likewise, but one point or line gives a POLYGON too. For the cells of a buffer, pass the shape
 * from dch_geos_read() to dch_buffer_count() or dch_buffer_runs_open().
 */
DCH_API dch_status dch_geos_offset(dch_context *context, GEOSContextHandle_t geos,
                                   const dch_grid *grid, const GEOSGeometry *geometry,
                                   double radius, GEOSGeometry **result);

/*
 * Snapping to the nearest grid points. A result has its geometry's type, even if it is empty, but a
 * POLYGON that falls apart is a MULTIPOLYGON, a LINEARRING is a LINESTRING, and a curve type is the
 * linear one. A GEOMETRYCOLLECTION keeps its members, each snapped as a row of one layer.
 */
DCH_API dch_status dch_geos_snap(dch_context *context, GEOSContextHandle_t geos,
                                 const dch_grid *grid, const GEOSGeometry *geometry,
                                 GEOSGeometry **result);

/* Neighbours may be NULL, or else need the geometry's SRID. */
DCH_API dch_status dch_geos_snap_among(dch_context *context, GEOSContextHandle_t geos,
                                       const dch_grid *grid, const GEOSGeometry *geometry,
                                       const GEOSGeometry *neighbours, GEOSGeometry **result);

/*
 * Writes a result for each row, into an array other than rows. The rows need one SRID. A NULL row
 * gives NULL, and after a failure every result is NULL.
 */
DCH_API dch_status dch_geos_snap_layer(dch_context *context, GEOSContextHandle_t geos,
                                       const dch_grid *grid, const GEOSGeometry *const *rows,
                                       size_t count, GEOSGeometry **results);

/*
 * Makes a geometry of a result of dch_layer_row(), for callers that take one row at a time. The
 * type is GEOSGeomTypeId_r() of the row, which must not be a GEOMETRYCOLLECTION. It sets no SRID.
 */
DCH_API dch_status dch_geos_write_snapped(dch_context *context, GEOSContextHandle_t geos,
                                          const dch_grid *grid, const dch_snapped *snapped,
                                          int type, GEOSGeometry **geometry);

/* A maximal run of DCH_INSIDE cells, with no geometry, or one cell and the part that is in it. */
typedef struct {
    dch_run run;
    GEOSGeometry *geometry; /* a valid POLYGON or MULTIPOLYGON, the caller's to destroy */
} dch_geos_piece;

typedef struct dch_geos_pieces dch_geos_pieces;

/*
 * Starts to cut polygons, valid or not, into their DCH_OVERLAP cells, by j and then i. GEOS rounds
 * the new vertices, and a piece that is left no area is omitted. Both contexts and the grid must
 * outlive the list; the geometry or shape need not.
 *
 * The list is cancelled between calls to GEOS. To end a long one, also use GEOS_interruptRequest().
 */
DCH_API dch_status dch_geos_pieces_open(dch_context *context, GEOSContextHandle_t geos,
                                        const dch_grid *grid, const GEOSGeometry *geometry,
                                        dch_geos_pieces **pieces);
DCH_API dch_status dch_geos_pieces_open_shape(dch_context *context, GEOSContextHandle_t geos,
                                              const dch_grid *grid, const dch_shape *shape,
                                              int srid, dch_geos_pieces **pieces);

/* Sets found to false at the end. After a failure the list can only be closed. */
DCH_API dch_status dch_geos_pieces_next(dch_geos_pieces *pieces, dch_geos_piece *piece,
                                        bool *found);
DCH_API void dch_geos_pieces_close(dch_geos_pieces *pieces);

#ifdef __cplusplus
}
#endif

#endif
