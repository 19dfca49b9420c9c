/*
 * Picks items from a list by a test that the processor cannot predict. One loop records the answers
 * for a batch of items as the bits of a word, and a second visits the marked items:
 *
 *     for (size_t k = 0; k < batch_size(done, count); k++)
 *         marks |= mark_if(test(items[done + k]), k);
 *     while (marks)
 *         use(items[done + take_mark(&marks)]);
 *
 * The first loop has no branch and no store that depends on an answer, so its tests overlap.
 */
#ifndef DCH_BASE_MARKS_H
#define DCH_BASE_MARKS_H

#include "dch.h"

typedef uint64_t MarkBits;

enum {
    BATCH = 64, /* the bits in MarkBits */
};

/* The size of the next batch, when `done` of `count` items have been tested. */
static inline size_t batch_size(size_t done, size_t count)
{
    return count - done < BATCH ? count - done : BATCH;
}

static inline MarkBits mark_if(bool condition, size_t position)
{
    return (MarkBits)condition << position;
}

/* Removes the first mark, which must exist, and returns its position. */
static inline size_t take_mark(MarkBits *marks)
{
    size_t position = (size_t)__builtin_ctzll(*marks);

    *marks &= *marks - 1;
    return position;
}

#endif
