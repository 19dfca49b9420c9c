/* The last step for one row: whole pixels, and no vertex that a renderer would not miss. */
#ifndef DCH_TILE_FEATURE_H
#define DCH_TILE_FEATURE_H

#include "tile/tile.h"

/* A row's finished points or lines, in the tile's memory. */
typedef struct {
    Point *points;
    dch_line *lines;
    uint32_t point_count, line_count;
} PixelLines;

/* Rounds a row of points or lines, which must not be empty. */
void feature_round_lines(Job *job, const Clipped *clipped, PixelLines *kept);

/* Gives the caller a copy, as the job's exported block. */
void feature_export_lines(Job *job, const PixelLines *kept, dch_snapped *feature);

/* Drops collinear vertices in place. Each ring must start at a corner, as a lowest vertex is. */
void feature_drop_collinear(Job *job, dch_result *polygons);

#endif
