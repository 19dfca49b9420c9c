/* Checks of the methods that dch_buffer keeps for fine grids and for crowds, at any size. */
#ifndef DCH_TEST_CHECK_BUFFER_METHODS_H
#define DCH_TEST_CHECK_BUFFER_METHODS_H

#include "sample.h"

/* Holds the search for a negative radius to the row sweep. Sets whether the search gave up. */
bool check_search_by_sweep(const Sample *sample, double radius, bool *gave_up);

/* Draws small polygons, and holds the search to the row sweep and that to brute force. */
bool check_eroded_search(Sample *sample, Random *random);

/* Draws so many points, some of them repeats, in a square that is so many cells wide. */
void sample_draw_crowd(Sample *sample, Random *random, size_t count, double cells);

/* Draws a small crowd, and holds its buffer by some hundreds of cells to brute force. */
bool check_crowd_buffer(Sample *sample, Random *random);

#endif
