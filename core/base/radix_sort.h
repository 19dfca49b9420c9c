/*
 * A stable sort by one integer, such as a row. It never branches on a comparison, which on the few
 * dozen items of a real shape is most of what a merge sort costs.
 */
#ifndef DCH_BASE_RADIX_SORT_H
#define DCH_BASE_RADIX_SORT_H

#include "base/job.h"

enum {
    FEW_KEYS = 64,
    LARGEST_KEYED_ITEM = 48,
};

/* The keys of some items: the first, and the bytes from each to the next. */
typedef struct {
    const int64_t *first;
    size_t stride, count;
} Keys;

/* Writes the place that each key has in their order. There is room for FEW_KEYS ranks or more. */
void rank_keys(Job *job, Keys keys, size_t *ranks);

ALWAYS_INLINE void sort_by_key(Job *job, void *items, Keys keys)
{
    _Alignas(16) char few_items[FEW_KEYS * LARGEST_KEYED_ITEM];
    size_t few_ranks[FEW_KEYS];
    bool few = keys.count <= FEW_KEYS;
    char *copy = few ? few_items : job_alloc(job, keys.count, keys.stride);
    size_t *ranks = few ? few_ranks : job_alloc(job, keys.count, sizeof *ranks);

    rank_keys(job, keys, ranks);
    for (size_t k = 0; k < keys.count; k++) {
        memcpy(copy + ranks[k] * keys.stride, (char *)items + k * keys.stride, keys.stride);
        job_tick(job, !few);
    }
    memcpy(items, copy, keys.count * keys.stride);
    if (!few) {
        job_free(job, ranks);
        job_free(job, copy);
    }
}

/* Sorts an ARRAY by one member of its items. */
#define SORT_BY(job, array, member)                                                                \
    do {                                                                                           \
        _Static_assert(sizeof *(array).at <= LARGEST_KEYED_ITEM, "the items must fit the stack");  \
        if ((array).count > 1)                                                                     \
            sort_by_key((job), (array).at,                                                         \
                        (Keys){&(array).at->member, sizeof *(array).at, (array).count});           \
    } while (false)

#endif
