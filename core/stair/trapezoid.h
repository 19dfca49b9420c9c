/* The grid points between two stairs. */
#ifndef DCH_STAIR_TRAPEZOID_H
#define DCH_STAIR_TRAPEZOID_H

#include "stair/stair.h"

/* In each row, the columns from left up to but not including right. Left is never past right. */
typedef struct {
    const Stair *left, *right;
    Rows rows;
} Trapezoid;

/* The number of grid points on some of a trapezoid's rows. */
static inline Int128 trapezoid_count(const Trapezoid *trapezoid, Rows rows)
{
    return stair_sum(trapezoid->right, rows) - stair_sum(trapezoid->left, rows);
}

/*
 * Drops the empty rows at the bottom (UP) or the top (DOWN), in O(log^2 rows). Returns false if
 * every row is empty.
 */
bool trapezoid_trim(Job *job, Trapezoid *trapezoid, Heading heading);

/* Whether two stairs on the same rows have the same line, and so nothing between them. */
static inline bool stair_equal(const Stair *a, const Stair *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

#endif
