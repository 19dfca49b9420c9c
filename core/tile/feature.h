/* The last step for one row: whole pixels, and no vertex that a renderer would not miss. */
#ifndef DCH_TILE_FEATURE_H
#define DCH_TILE_FEATURE_H

#include "tile/tile.h"

/* Rounds the points or lines among the paths [first, end), as the job's exported block. */
void feature_round_lines(Job *job, const Clipped *clipped, size_t first, size_t end,
                         dch_snapped *feature);

/* Drops collinear vertices in place. Each ring must start at a corner, as a lowest vertex is. */
void feature_drop_collinear(Job *job, dch_result *polygons);

#endif
