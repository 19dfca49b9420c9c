/*
 * This folder turns world coordinates into grid units and back, and has the exact predicates.
 *
 * An axis is "exact" if its origin and size are multiples of 2^-20, as with size 0.25. Coordinates
 * are then taken as they are. On any other axis, as with size 0.1, a double can seldom lie exactly
 * on a grid line. Such an axis is "rounded": a coordinate within a tiny tolerance of a line counts
 * as on the line, and any other coordinate moves by no more than that tolerance.
 *
 * A shape is then placed in a "frame": fixed-point coordinates whose unit, the "step", is so small
 * that nearly every double is a whole number of steps. A vertex that falls between steps is marked,
 * and keeps the "source" that defines it, so nothing is lost. A predicate decides in 128 bits where
 * an error bound allows, and otherwise in GMP from the sources.
 *
 *   number.h      the exact value of an origin or a size
 *   grid.c        the lines of an axis, and the rounding of coordinates to them
 *   frame.h       fixed-point coordinates
 *   shape.h       the caller's shape, checked and placed in a frame
 *   predicates.h  turns, orders and crossings of vertices
 *   convexity.h   whether a shape is convex
 *   radius.h      a radius in cells
 *   doubles.h     shapes and results as plain doubles, to check work on a rounded axis
 *
 * Other folders work in steps and cells. Only an operation that must also be right in the doubles
 * that the user sees needs the tolerance, and it asks frame_tolerance() or axis_rounding().
 *
 * A negative size_y is handled here too. A function that answers in rows reads its shape mirrored
 * (see Framing), so that it finds the caller's rows, order and ties. A function that answers with a
 * geometry works as if the size were positive, and request_answer() then negates each j.
 *
 * A "half line" lies midway between two grid lines, through the centres of cells. A "given"
 * coordinate is what a frame starts from: the world coordinate on an exact axis, and the result of
 * axis_round(), in cells, on a rounded axis.
 */
#ifndef DCH_GRID_GRID_H
#define DCH_GRID_GRID_H

#include <math.h>

#include "base/job.h"
#include "base/lattice.h"
#include "grid/number.h"
#include "grid/pair.h"

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "dch's error bounds need IEEE arithmetic: build it without -ffast-math and its parts"
#endif

/* The largest coordinate, origin or radius, in cells. */
#define GRID_LIMIT 0x1p48

/*
 * A quick formula for the lines near the origin: line k is (start + k * step) / divisor. All three
 * are whole numbers, so only the division rounds, and it gives the double nearest to the line.
 */
typedef struct {
    double start, step, divisor;
} ShortForm;

typedef struct {
    char name;
    bool exact;
    bool well_scaled; /* so far from overflow and underflow that relative error bounds hold */
    double origin, size;
    Number true_origin, true_size;
    double origin_rest, size_rest; /* the true values less the doubles */
    double doubt; /* axis_round()'s margin at the origin, in cells; infinite unless well scaled */

    ShortForm form;
    int64_t short_lines; /* the short form gives line k if |k| is at most this */
} Axis;

struct dch_grid {
    Axis x, y;    /* both count upwards, with a positive size */
    Heading rows; /* the caller's j is this sign times the number of the line */
};

/* The double nearest to line k. */
double axis_line(const Axis *axis, int64_t k);

/* A bound, in cells, on the rounding error of axis_line() for lines first to last. */
double axis_rounding(const Axis *axis, int64_t first, int64_t last);

/* Fails if any of lines first to last overflows or, on an exact axis, is not exactly a double. */
void axis_check_lines(Job *job, const Axis *axis, int64_t first, int64_t last);

/* A coordinate of a rounded axis in cells, before it is compared with the tolerance. */
typedef struct {
    double cells;
    double nearest; /* the nearest grid line, or half line if those count too */
} Estimate;

static inline Estimate axis_estimate(const Axis *axis, double x, bool halves)
{
    /*
     * Four roundings add to the error: of the origin, the subtraction, the size and the division.
     * They are at most 1, 2, 2 and 2 eighths of the tolerance. That is less than the tolerance in
     * all, so the estimate may stand for the coordinate. Adding and subtracting `rounder` rounds to
     * a multiple of 1/2 or of 1.
     */
    double cells = (x - axis->origin) / axis->size;
    double rounder = halves ? 0x1.8p51 : 0x1.8p52;

    return (Estimate){cells, (cells + rounder) - rounder};
}

/* The slow part of axis_round(), for a coordinate that may be within the tolerance of a line. */
double axis_settle(const Axis *axis, double x, bool halves);

/*
 * Converts a coordinate of a rounded axis to cells. If it is within the tolerance of a grid line,
 * or of a half line when `halves` is set, the result is exactly on that line.
 */
static inline double axis_round(const Axis *axis, double x, bool halves)
{
    Estimate estimate = axis_estimate(axis, x, halves);
    double doubt = 0x1p-48 * fabs(estimate.cells) + axis->doubt; /* about 4 tolerances, or more */

    if (__builtin_expect(fabs(estimate.cells - estimate.nearest) > doubt, true))
        return estimate.cells;
    return axis_settle(axis, x, halves);
}

/* Reads vertex k of a caller's path, which need not be aligned. */
static inline Pair path_pair(const dch_path *path, size_t k)
{
    size_t stride = path->stride != 0 ? path->stride : sizeof(Pair);
    Pair pair;

    memcpy(&pair, (const char *)path->coordinates + (ptrdiff_t)(k * stride), sizeof pair);
    return pair;
}

/*
 * A grid with origin 0 whose sizes are powers of two, at least as large as the given grid's. Its
 * axes are exact, so a shape that is placed on it keeps its coordinates.
 */
dch_grid grid_unrounded(const dch_grid *grid);

#endif
