/* What a row must become, given the route of each of its edges. */
#ifndef DCH_TEST_ROUTES_H
#define DCH_TEST_ROUTES_H

#include "rounding.h"

static inline size_t path_segments(const dch_path *path)
{
    return path->count - (path->count > 1);
}

/* The row's segments are those of the rounding's region from the given one on. */
bool follows_routes(const Rounding *rounding, const Segment *first, const dch_shape *row,
                    const dch_snapped *snapped);

/* Whether each edge of the polygons comes an even number of times, in either direction. */
bool edges_pair_up(const dch_snapped *rows, size_t count);

#endif
