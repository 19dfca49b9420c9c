/*
 * World coordinates to grid units and back, and the predicates on them. Origins and the tolerance
 * of rounded axes end in this folder.
 *
 * grid.c knows the lines of an axis, and moves a coordinate of a rounded one by the tolerance at
 * most. frame.c places a shape among the lines in fixed point, where nearly every double lands on a
 * step. A vertex that does not is marked and keeps its source, so nothing is lost: predicates.h
 * decides in 128 bits where an error bound allows, and otherwise in GMP from the sources.
 *
 * A negative size_y ends here too. What answers in rows reads its shape mirrored (Framing), and so
 * finds the caller's rows, order and ties. What answers with a geometry works on the same lines as
 * with a positive size, and its points are then renumbered (request_answer).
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

/* Line k is (start + k * step) / divisor, and only the division rounds. */
typedef struct {
    double start, step, divisor;
} ShortForm;

typedef struct {
    char name;
    bool exact;
    bool well_scaled; /* far enough from overflow and underflow for relative error bounds to hold */
    double origin, size;
    Number true_origin, true_size;
    double origin_rest, size_rest; /* the true values less the doubles */
    double doubt; /* axis_round()'s, in cells, at the origin; infinite unless well scaled */

    ShortForm form;
    int64_t short_lines; /* of the lines, either side of the origin, that the short form gives */
} Axis;

struct dch_grid {
    Axis x, y;    /* both count upwards, with a positive size */
    Heading rows; /* the way that the caller's j counts: it is this times the line's number */
};

/* The double nearest to line k. */
double axis_line(const Axis *axis, int64_t k);

/* The most, in cells, by which that can differ from any of lines first to last. */
double axis_rounding(const Axis *axis, int64_t first, int64_t last);

/* Fails unless lines first to last are finite and, on an exact axis, doubles. */
void axis_check_lines(Job *job, const Axis *axis, int64_t first, int64_t last);

/* A coordinate of a rounded axis in cells, before it is known whether a line attracts it. */
typedef struct {
    double cells;
    double nearest; /* line, or half line */
} Estimate;

static inline Estimate axis_estimate(const Axis *axis, double x, bool halves)
{
    /*
     * The origin, the subtraction, the size and the division err by 1, 2, 2 and 2 eighths of the
     * tolerance at most, so a coordinate may be moved to this estimate.
     */
    double cells = (x - axis->origin) / axis->size;
    double rounder = halves ? 0x1.8p51 : 0x1.8p52;

    return (Estimate){cells, (cells + rounder) - rounder};
}

/* The same as axis_round(), which calls it only near a line. */
double axis_settle(const Axis *axis, double x, bool halves);

/* A coordinate of a rounded axis in cells, moved onto a line (or a half line) within tolerance. */
static inline double axis_round(const Axis *axis, double x, bool halves)
{
    Estimate estimate = axis_estimate(axis, x, halves);
    double doubt = 0x1p-48 * fabs(estimate.cells) + axis->doubt; /* about 4 tolerances, or more */

    if (__builtin_expect(fabs(estimate.cells - estimate.nearest) > doubt, true))
        return estimate.cells;
    return axis_settle(axis, x, halves);
}

static inline Pair path_pair(const dch_path *path, size_t k)
{
    size_t stride = path->stride != 0 ? path->stride : sizeof(Pair);
    Pair pair;

    memcpy(&pair, (const char *)path->coordinates + (ptrdiff_t)(k * stride), sizeof pair);
    return pair;
}

/* An exact grid at least as coarse as another, on which every coordinate is taken as it is. */
dch_grid grid_unrounded(const dch_grid *grid);

#endif
