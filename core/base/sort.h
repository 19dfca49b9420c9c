/*
 * A stable merge sort and a binary heap. They are inlined so that each use is compiled for its own
 * item and comparison; qsort() can neither be cancelled nor take the caller's allocator.
 */
#ifndef DCH_BASE_SORT_H
#define DCH_BASE_SORT_H

#include "base/job.h"

enum {
    /* The length of the runs that are sorted by insertion before merging begins. */
    SORT_RUN = 8,
    SORT_LARGEST_ITEM = 64,
};

/* The size of an item, and a strict order on items. The context is passed to before(). */
typedef struct {
    size_t size;
    bool (*before)(const void *a, const void *b, const void *context);
    const void *context;
} Ordering;

ALWAYS_INLINE void sort_by_insertion(char *items, size_t count, Ordering by)
{
    _Alignas(16) char item[SORT_LARGEST_ITEM];

    for (size_t k = 1; k < count; k++) {
        char *hole = items + k * by.size;

        memcpy(item, hole, by.size);
        for (; hole > items && by.before(item, hole - by.size, by.context); hole -= by.size)
            memcpy(hole, hole - by.size, by.size);
        memcpy(hole, item, by.size);
    }
}

/* Merges the sorted runs [left, middle) and [middle, end). `room` must hold the first run. */
ALWAYS_INLINE void sort_merge(Job *job, char *left, char *middle, const char *end, char *room,
                              Ordering by)
{
    const char *room_end = room + (middle - left);

    if (!by.before(middle, middle - by.size, by.context))
        return;
    memcpy(room, left, (size_t)(middle - left));
    for (; room < room_end && middle < end; left += by.size) {
        bool second = by.before(middle, room, by.context);

        memcpy(left, second ? middle : room, by.size);
        middle += second ? by.size : 0;
        room += second ? 0 : by.size;
        job_tick(job, 1);
    }
    memcpy(left, room, (size_t)(room_end - room));
}

ALWAYS_INLINE void sort(Job *job, void *array, size_t count, Ordering by)
{
    char *items = array;

    for (size_t start = 0; start < count; start += SORT_RUN) {
        sort_by_insertion(items + start * by.size,
                          count - start < SORT_RUN ? count - start : SORT_RUN, by);
        job_tick(job, SORT_RUN);
    }
    if (count <= SORT_RUN)
        return;

    char *room = job_alloc(job, count, by.size);

    for (size_t run = SORT_RUN; run < count; run *= 2) {
        for (size_t start = 0; start + run < count; start += 2 * run) {
            size_t end = start + 2 * run < count ? start + 2 * run : count;

            sort_merge(job, items + start * by.size, items + (start + run) * by.size,
                       items + end * by.size, room, by);
        }
    }
    job_free(job, room);
}

/* Orders items by an int64_t member. The context points to that member's offset. */
static inline bool key_before(const void *a, const void *b, const void *context)
{
    size_t offset = *(const size_t *)context;

    return *(const int64_t *)((const char *)a + offset) <
           *(const int64_t *)((const char *)b + offset);
}

/* Sorts an ARRAY by one int64_t member of its items. */
#define SORT_BY(job, array, member)                                                                \
    do {                                                                                           \
        _Static_assert(sizeof *(array).at <= SORT_LARGEST_ITEM, "the items must fit the stack");   \
        const size_t key_offset = offsetof(__typeof__(*(array).at), member);                       \
        sort((job), (array).at, (array).count,                                                     \
             (Ordering){sizeof *(array).at, key_before, &key_offset});                             \
    } while (false)

/* Adds an item to a heap that has room for it. A heap keeps its least item at index 0. */
ALWAYS_INLINE void heap_push(void *array, size_t *count, const void *item, Ordering by)
{
    char *items = array;
    size_t hole = (*count)++;

    for (; hole > 0 && by.before(item, items + (hole - 1) / 2 * by.size, by.context);
         hole = (hole - 1) / 2)
        memcpy(items + hole * by.size, items + (hole - 1) / 2 * by.size, by.size);
    memcpy(items + hole * by.size, item, by.size);
}

/* Removes a heap's least item. */
ALWAYS_INLINE void heap_pop(void *array, size_t *count, Ordering by)
{
    char *items = array;
    size_t left = --*count;
    const char *item = items + left * by.size;
    size_t hole = 0;

    for (size_t child = 1; child < left; child = 2 * hole + 1) {
        char *first = items + child * by.size;

        if (child + 1 < left && by.before(first + by.size, first, by.context)) {
            first += by.size;
            child++;
        }
        if (!by.before(first, item, by.context))
            break;
        memcpy(items + hole * by.size, first, by.size);
        hole = child;
    }
    memmove(items + hole * by.size, item, by.size);
}

#endif
