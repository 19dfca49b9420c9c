/*
 * Many overlapping parts can cross each other a quadratic number of times, though few of the
 * crossings show on their union. So the parts are split into halves by position, and each half is
 * merged first. The edges that neighbours hide then drop out early, and never cross the rest.
 */
#ifndef DCH_AREA_HALVES_H
#define DCH_AREA_HALVES_H

#include "base/job.h"
#include "base/lattice.h"

enum {
    FEW_PARTS = 4, /* up to this many parts are merged at once, since halving would not pay */
};

/* A bounding box, in steps or in cells. */
typedef struct {
    Point low, high;
} Extent;

#define EMPTY_EXTENT ((Extent){{INT64_MAX, INT64_MAX}, {INT64_MIN, INT64_MIN}})

/* One area of a union: the edges of an array from first up to end. There is at least one edge. */
typedef struct {
    size_t first, end;
    Extent extent;
} UnionPart;

typedef ARRAY(UnionPart) UnionParts;

static inline void extent_add(Extent *extent, Point point)
{
    extent->low = (Point){min64(extent->low.i, point.i), min64(extent->low.j, point.j)};
    extent->high = (Point){max64(extent->high.i, point.i), max64(extent->high.j, point.j)};
}

/* The output of a merge in halves: one array of edges, of whatever type the caller has. */
typedef struct {
    /* Copies the edges of a part to the end of the array. */
    void (*append)(Job *job, const UnionPart *part, void *user);

    /* Replaces the edges from first to the end of the array by the boundary of their union. */
    void (*merge_tail)(Job *job, size_t first, void *user);
    const size_t *count; /* points at the array's length */
    void *user;
} HalvesOutput;

/*
 * Fills the output with the merged boundaries of two halves of the parts. The last merge, of those
 * two, is left to the caller. The parts must have their extents, and are reordered.
 */
void merge_in_halves(Job *job, UnionParts *parts, const HalvesOutput *output);

#endif
