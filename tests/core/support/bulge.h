/* Dense rings that are exactly convex in doubles, and whose discrete hull is small. */
#ifndef DCH_TEST_BULGE_H
#define DCH_TEST_BULGE_H

#include <math.h>

#include "sample.h"

/*
 * Writes a ring with a slanted side of so many edges and so many cells in height. The side bulges
 * by an area of about 1e5 cells, or as little as doubles allow, which keeps the hull small. A thin
 * ring is that bulge alone. A fat ring has one more vertex, which makes it nearly a triangle.
 * Returns the number of places, which is at most edges + 3.
 *
 * Coordinates are whole numbers below 2^52, times a power of two, so nothing is rounded. Where that
 * leaves too few bits for every vertex to be a corner, the side has collinear runs.
 */
static inline size_t bulge_draw(Place *places, int64_t edges, double cells, bool thin)
{
    double scale = ldexp(1, ilogb(cells) + 1 - 51);
    int64_t rise = (int64_t)(cells / scale) / edges;
    int64_t run = (int64_t)(0.7310585786 * (double)rise);
    double bulge = fmin(1e5 / cells, cells / 64);
    double bend = fmax(2, 8 * bulge / scale / (double)edges); /* the whole change in `run` */
    int64_t slopes = (int64_t)fmin(bend, (double)edges);
    int64_t x = (int64_t)(0.3 / scale);
    int64_t y = (int64_t)(0.7 / scale);
    size_t count = 0;

    for (int64_t k = 0; k <= edges; k++) {
        places[count++] = (Place){(double)x * scale, (double)y * scale};
        x += run - k * slopes / edges * ((int64_t)bend / slopes);
        y += rise;
    }
    if (!thin)
        places[count++] = (Place){places[0].x, places[edges].y};
    places[count++] = places[0];
    return count;
}

#endif
