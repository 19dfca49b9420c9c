/* Answers about a convex region that need no scan, for sizes that brute force cannot reach. */
#ifndef DCH_TEST_CONVEX_REGION_H
#define DCH_TEST_CONVEX_REGION_H

#include "region.h"
#include "walk/walk.h"

/* Counts its grid points by floor sums. The turn is region_convexity(). */
void convex_region_count(mpz_t count, const Region *region, int turn);

/* Counts a hull's grid points by Pick's theorem. */
void hull_count(mpz_t count, const dch_result *hull);

/* The region as a body for the paper's walk. */
typedef struct {
    Body body;
    const Region *region;
    int turn;
} RegionBody;

RegionBody region_body(const Region *region, int turn);

#endif
