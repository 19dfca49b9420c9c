/* A hash table of indexes into an array of grid points, with linear probing. */
#ifndef DCH_SNAP_POINT_TABLE_H
#define DCH_SNAP_POINT_TABLE_H

#include "base/job.h"
#include "base/lattice.h"

#define NO_INDEX UINT32_MAX

typedef struct {
    Job *job;
    const Point *points;
    uint32_t *slots; /* indexes of points, or NO_INDEX; the caller frees them */
    int bits;
    size_t collisions; /* so far; only points that were chosen to collide have many */
} PointTable;

/* Mixes two coordinates into the high bits of a word. The factors are arbitrary odd numbers. */
static inline uint64_t hash_of_pair(int64_t x, int64_t y)
{
    uint64_t sum = (uint64_t)x * UINT64_C(0x9e3779b97f4a7c15) + (uint64_t)y;

    return (sum ^ sum >> 32) * UINT64_C(0xd6e8feb86659fd93);
}

/* An empty table, with room for all the points. */
static inline PointTable point_table(Job *job, const Point *points, size_t count)
{
    int bits = bit_length(3 * (int64_t)count + 1);
    uint32_t *slots = job_alloc(job, (size_t)1 << bits, sizeof *slots);

    memset(slots, 0xff, sizeof *slots << bits);
    return (PointTable){.job = job, .points = points, .slots = slots, .bits = bits};
}

/* The slot that holds a point, or else the free slot where it belongs. */
static inline uint32_t *point_table_slot(PointTable *table, Point point)
{
    size_t slot = hash_of_pair(point.i, point.j) >> (64 - table->bits);

    while (table->slots[slot] != NO_INDEX &&
           !point_equal(table->points[table->slots[slot]], point)) {
        slot = (slot + 1) & (((size_t)1 << table->bits) - 1);
        table->collisions++;
        job_tick(table->job, 1);
    }
    return &table->slots[slot];
}

/* Adds point k unless an equal one is there. Returns the index of the one that the table holds. */
static inline uint32_t point_table_add(PointTable *table, uint32_t k)
{
    uint32_t *slot = point_table_slot(table, table->points[k]);

    if (*slot == NO_INDEX)
        *slot = k;
    return *slot;
}

#endif
