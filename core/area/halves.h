/*
 * A heap is merged in halves, sorted by place. What one part hides of its neighbours then drops
 * out early, and never crosses the rest.
 */
#ifndef DCH_AREA_HALVES_H
#define DCH_AREA_HALVES_H

#include "base/job.h"
#include "base/lattice.h"

/* A bounding box, in steps or in cells. */
typedef struct {
    Point low, high;
} Extent;

#define EMPTY_EXTENT ((Extent){{INT64_MAX, INT64_MAX}, {INT64_MIN, INT64_MIN}})

/* The items of an array, from first up to end, that bound one area. There is at least one. */
typedef struct {
    size_t first, end;
    Extent extent;
} HeapPart;

typedef ARRAY(HeapPart) HeapParts;

static inline void extent_add(Extent *extent, Point point)
{
    extent->low = (Point){min64(extent->low.i, point.i), min64(extent->low.j, point.j)};
    extent->high = (Point){max64(extent->high.i, point.i), max64(extent->high.j, point.j)};
}

/*
 * Sorts two or more parts across the direction in which they spread furthest. The first half is
 * then count / 2 of them. False if the boxes of the halves are apart, and so need no merging.
 */
bool parts_halve(Job *job, HeapPart *parts, size_t count);

#endif
