/* Shapes in the pixels of a tile, with no rounding, and lines clipped the textbook's way. */
#ifndef DCH_TEST_PIXELS_H
#define DCH_TEST_PIXELS_H

#include "points.h"

/* Each path has a segment for each edge, and a point has one of no length. */
void pixels_of_shape(Region *region, const dch_shape *shape, const dch_tile_options *options);

/* The rings of some results, which are in pixels already. */
void pixels_of_results(Region *region, const dch_snapped *features, size_t count);

/* Whether a polygon's edge comes within so many pixels of a place, on both axes. */
bool pixels_are_near(const Region *region, Place place, double reach);

bool pixels_hold(const Region *region, Place place);

/* Pieces of lines, or points. Each ends where the next starts. */
typedef struct {
    List points;
    size_t ends[SAMPLE_PATHS];
    size_t count;
    bool near_tie; /* rounding in doubles could have decided some vertex otherwise */
} PixelLines;

/* Appends what is left of one path's segments, which have no length if the path is a point. */
void pixels_clip_line(PixelLines *lines, const Region *region, const Segment *first, size_t count,
                      bool is_point, const dch_tile_options *options);

#endif
