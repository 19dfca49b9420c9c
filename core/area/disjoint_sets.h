/* Union-find on an array of parents. The root of a set is its own parent. */
#ifndef DCH_AREA_DISJOINT_SETS_H
#define DCH_AREA_DISJOINT_SETS_H

#include "base/job.h"

/* The root of an item's set. It halves the path on the way, so that later searches are short. */
static inline size_t set_root(size_t *parents, size_t item)
{
    for (; parents[item] != item; item = parents[item])
        parents[item] = parents[parents[item]];
    return item;
}

#endif
