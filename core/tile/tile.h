/*
 * Geometry for vector tiles (dch_mvt_geom). A row is one geometry, as in an SQL table.
 *
 * 1. clip.c turns each row into pixels, and cuts it to the tile and its buffer, as it is added.
 * 2. tile.c snaps the polygons of all rows as one layer, once they are all there.
 * 3. feature.c drops the vertices that add nothing. It also rounds a row's points or lines, which
 *    need not wait for the other rows.
 *
 * The sides of the clipping box are grid lines, so snapping keeps everything within the box, and
 * one pass is enough. Two rows that share an edge cut it at the same point, and so still share it.
 */
#ifndef DCH_TILE_TILE_H
#define DCH_TILE_TILE_H

#include "grid/grid.h"

/* The map from world coordinates to pixels, and the box of pixels that is kept. */
typedef struct {
    Pair corner; /* the world coordinates of pixel (0, 0) */
    Pair span;   /* from there to pixel (extent, extent), so y is negative */
    double extent;
    double low, high; /* the sides of the box, on both axes */
    bool clips;       /* if not, the box is the range of the grid, and leaving it is an error */
} Viewport;

/* What a row holds. Only its paths of the highest dimension count. */
typedef enum {
    TILE_POINTS,
    TILE_LINES,
    TILE_POLYGONS,
} TileContent;

/* A path, as a range of Clipped.vertices. A ring ends on its first vertex. */
typedef struct {
    dch_path_kind kind;
    uint32_t first, count;
} ClippedPath;

/* What is left of one row, in pixels that are not yet rounded. The next row reuses the memory. */
typedef struct {
    ARRAY(Pair) vertices;
    ARRAY(ClippedPath) paths;
    size_t earlier; /* the vertices of all earlier rows */
} Clipped;

#endif
