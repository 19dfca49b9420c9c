/* A vector tile, held to its promises in rational arithmetic. */
#ifndef DCH_TEST_CHECK_TILE_H
#define DCH_TEST_CHECK_TILE_H

#include "rows.h"

typedef struct {
    SampleRows rows;
    dch_tile_options options;
    bool cover[SAMPLE_PATHS];
    bool is_fan; /* the first row is the sum of the others, which share its edges */
} SampleTile;

/* A few rows around a tile of a few pixels. Some vertices are very far from it. */
void tile_draw(SampleTile *tile, Random *random);

/* Makes every row, and returns the first failure. Nothing is left to free after one. */
dch_status tile_features(dch_context *context, const SampleTile *tile, dch_snapped *features);

bool check_tile(const SampleTile *tile);

/* How many rows of points or lines were compared, and how many were too near a tie to tell. */
extern long tile_lines_compared, tile_lines_undecided;

#endif
