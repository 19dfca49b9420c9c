#include "buffer_cells/envelope.h"

/* Whether one stair's line is right of another's in a row. */
static bool ahead(const Stair *a, const Stair *b, int64_t row)
{
    Intercept at_a = stair_intercept(a, row);
    Intercept at_b = stair_intercept(b, row);

    if (at_a.column != at_b.column)
        return at_a.column > at_b.column;
    return (Int128)at_a.rest * b->period > (Int128)at_b.rest * a->period;
}

/* The output of a merge so far. */
typedef struct {
    Stairs *stairs;
    const Stair *last; /* the input stair of which the last output stair is a slice */
} MergedStairs;

/* Appends some rows of a stair. If they continue the last slice, that slice grows instead. */
static void extend(Job *job, MergedStairs *envelope, const Stair *stair, Rows rows)
{
    if (envelope->last == stair)
        LAST(*envelope->stairs).rows.last = rows.last;
    else
        PUSH(job, *envelope->stairs, stair_slice(stair, rows));
    envelope->last = stair;
}

/*
 * Appends whichever of two stairs is further right in each row. Their lines cross at most once, and
 * a binary search finds the row.
 */
static void extend_by_further(Job *job, MergedStairs *envelope, const Stair *a, const Stair *b,
                              Rows rows)
{
    bool first = ahead(a, b, rows.first);
    int64_t before = rows.last;

    if (first != ahead(a, b, rows.last)) {
        before = rows.first;
        for (int64_t after = rows.last; after - before > 1;) {
            int64_t row = before + (after - before) / 2;

            *(ahead(a, b, row) == first ? &before : &after) = row;
        }
    }
    extend(job, envelope, first ? a : b, (Rows){rows.first, before});
    if (before < rows.last)
        extend(job, envelope, first ? b : a, (Rows){before + 1, rows.last});
}

/* Merges two envelopes into one, in ranges of rows within which neither changes its stair. */
static void merge(Job *job, const Stairs halves[2], Stairs *merged)
{
    MergedStairs envelope = {merged, NULL};
    size_t next[2] = {0, 0};

    RESERVE(job, *merged, halves[0].count + halves[1].count);
    for (int64_t row = 0; next[0] < halves[0].count || next[1] < halves[1].count;) {
        const Stair *here[2] = {NULL, NULL};
        Rows rows = {row, INT64_MAX};

        for (int k = 0; k < 2; k++) {
            if (next[k] == halves[k].count)
                continue;

            const Stair *stair = &halves[k].at[next[k]];

            here[k] = stair->rows.first <= row ? stair : NULL;
            rows.last = min64(rows.last, here[k] ? stair->rows.last : stair->rows.first - 1);
        }
        if (here[0] && here[1])
            extend_by_further(job, &envelope, here[0], here[1], rows);
        else if (here[0] || here[1])
            extend(job, &envelope, here[0] ? here[0] : here[1], rows);
        for (int k = 0; k < 2; k++)
            next[k] += here[k] && here[k]->rows.last == rows.last;
        row = rows.last + 1;
        job_tick(job, 2);
    }
}

/*
 * A natural merge sort. Stairs that follow one another upwards without sharing a row are already an
 * envelope. Otherwise the list is split where that order breaks, as near to its middle as possible.
 */
Stairs envelope_of(Job *job, const Stair *stairs, size_t count)
{
    Stairs envelope = {0};
    size_t split = 0;

    for (size_t k = 1; k < count; k++) {
        if (stairs[k].rows.first <= stairs[k - 1].rows.last && (split == 0 || k + split < count))
            split = k;
    }
    job_tick(job, count);
    if (split > 0) {
        Stairs halves[] = {envelope_of(job, stairs, split),
                           envelope_of(job, stairs + split, count - split)};

        merge(job, halves, &envelope);
        job_free(job, halves[0].at);
        job_free(job, halves[1].at);
    } else if (count > 0) {
        RESERVE(job, envelope, count);
        memcpy(envelope.at, stairs, count * sizeof *stairs);
        envelope.count = count;
    }
    return envelope;
}
