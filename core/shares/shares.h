/*
 * The share of each cell that an area covers, by signed-area accumulation along the area's outline,
 * as in a font rasterizer. A cell is cut if the outline enters its interior.
 *
 * Within one row, a falling half-edge has the area to its east, and a rising half-edge has it to
 * its west. So a falling half-edge adds everything between itself and the row's east end, and a
 * rising one takes that away. The part of a half-edge in one row is a strip. It contributes a
 * trapezoid to each cell that it passes, and its whole height to each cell further east:
 *
 *     +------+--\---+------+------+
 *     |      |   \##|######|######|
 *     |      |    \#|######|######|
 *     +------+-----\+------+------+
 *
 * scan.c cuts the outline into strips, row by row. shares.c adds up the strips and lists the runs.
 *
 * Which cells a half-edge passes is decided exactly. Only positions within a cell are rounded, so a
 * half-edge errs by about 2^-50 of a cell wherever it is. Heights are integers, and the two
 * half-edges at a vertex use the same height for it. So the sum of heights never drifts along a
 * row, and at a cell that is not cut it is exactly 0 or WHOLE_CELL.
 */
#ifndef DCH_SHARES_SHARES_H
#define DCH_SHARES_SHARES_H

#include "area/outline.h"

/*
 * The height of a row, and the area of a cell, in fixed point. Partial sums may wrap around, but
 * each final sum is between 0 and this.
 */
#define WHOLE_CELL (INT64_C(1) << 60)

/*
 * A coordinate in cells: the grid line at or before it, and the fraction of a cell past that line.
 * The fraction may round up to 1, but is 0 only if the coordinate is exactly on the line.
 */
typedef struct {
    int64_t line;
    double fraction;
} Position;

/* The part of a half-edge in one row. */
typedef struct {
    Position from, to; /* the x of its two ends, in either order */
    int64_t fall;      /* its height: positive if the half-edge falls, negative if it rises */
} Strip;

typedef ARRAY(Strip) Strips;

#endif
