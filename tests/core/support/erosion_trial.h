/* The core's own methods for a negative radius, apart from the choice between them. */
#ifndef DCH_TEST_EROSION_TRIAL_H
#define DCH_TEST_EROSION_TRIAL_H

#include "dch.h"

/*
 * As dch_buffer(), by the search or by the row sweep. A search that gives up has an empty result.
 */
dch_status erosion_trial(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                         double radius, bool by_search, dch_result *result, bool *gave_up);

#endif
