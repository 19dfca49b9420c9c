/* dch_inner and dch_outer on shapes that are large enough to be mended only around their ties. */
#ifndef DCH_TEST_CHECK_MENDING_H
#define DCH_TEST_CHECK_MENDING_H

#include "sample.h"

/*
 * Draws a rough ring on a decimal grid, with a few edges that pass through grid points. It may have
 * an island that touches it, or lies within a few cells of it.
 */
void sample_draw_tied(Sample *sample, Random *random);

/*
 * Draws such a shape. Its result must be the one that a sweep for the excess and a second snap of
 * the whole shape give. Now and then it is also held to the brute force.
 */
bool check_mending(Sample *sample, Random *random);

#endif
