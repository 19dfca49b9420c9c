#include "base/radix_sort.h"

#include "base/lattice.h"

enum {
    GROUP = 8,           /* keys that are compared at once */
    SHORT_KEY_BITS = 24, /* with an index below FEW_KEYS, these fit in 31 */
    MOST_DIGIT_BITS = 10,
};

typedef struct {
    uint64_t key;
    size_t index;
} Entry;

static inline int64_t key_at(Keys keys, size_t k)
{
    return *(const int64_t *)((const char *)keys.first + k * keys.stride);
}

/* Counts the smaller keys, for a group at a time in vector registers. */
static void rank_by_counting(Keys keys, int64_t least, size_t *ranks)
{
    int32_t unique[FEW_KEYS + GROUP];

    for (size_t k = 0; k < keys.count; k++)
        unique[k] = (int32_t)(key_at(keys, k) - least) * FEW_KEYS + (int32_t)k;
    memset(unique + keys.count, 0, GROUP * sizeof *unique);
    for (size_t first = 0; first < keys.count; first += GROUP) {
        int32_t smaller[GROUP] = {0};

        for (size_t k = 0; k < keys.count; k++) {
            for (size_t lane = 0; lane < GROUP; lane++)
                smaller[lane] += unique[k] < unique[first + lane];
        }
        for (size_t lane = 0; lane < GROUP; lane++)
            ranks[first + lane] = (size_t)smaller[lane];
    }
}

/* A radix sort, from the lowest digit. Digits are about as many as the keys. */
static void rank_by_digits(Job *job, Keys keys, int64_t least, int bits, size_t *ranks)
{
    int passes = 1 + (bits - 1) / (int)min64(bit_length((int64_t)keys.count) + 3, MOST_DIGIT_BITS);
    int width = 1 + (bits - 1) / passes;
    uint64_t mask = (UINT64_C(1) << width) - 1;
    Entry *room = job_alloc(job, keys.count, (passes > 1 ? 2 : 1) * sizeof *room);
    Entry *from = room;
    Entry *to = room + keys.count;
    size_t next[(1 << MOST_DIGIT_BITS) + 1];

    for (size_t k = 0; k < keys.count; k++) {
        from[k] = (Entry){(uint64_t)(key_at(keys, k) - least), k};
        job_tick(job, 1);
    }
    for (int shift = 0; shift < bits; shift += width) {
        Entry *spare = from;

        memset(next, 0, (mask + 2) * sizeof *next);
        for (size_t k = 0; k < keys.count; k++)
            next[(from[k].key >> shift & mask) + 1]++;
        for (size_t digit = 1; digit <= mask; digit++)
            next[digit] += next[digit - 1];
        for (size_t k = 0; k < keys.count; k++) {
            size_t place = next[from[k].key >> shift & mask]++;

            if (shift + width < bits)
                to[place] = from[k];
            else
                ranks[from[k].index] = place;
            job_tick(job, 1);
        }
        from = to;
        to = spare;
    }
    job_free(job, room);
}

void rank_keys(Job *job, Keys keys, size_t *ranks)
{
    int64_t least = INT64_MAX;
    int64_t greatest = INT64_MIN;

    for (size_t k = 0; k < keys.count; k++) {
        least = min64(least, key_at(keys, k));
        greatest = max64(greatest, key_at(keys, k));
    }

    int bits = bit_length((greatest - least) | 1);

    if (keys.count <= FEW_KEYS && bits <= SHORT_KEY_BITS)
        rank_by_counting(keys, least, ranks);
    else
        rank_by_digits(job, keys, least, bits, ranks);
}
