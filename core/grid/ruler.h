/*
 * Rough grid coordinates in doubles, for filters that read a shape without placing it in a frame.
 * They count cells from a grid point near the shape, so that rounding is small beside a cell.
 */
#ifndef DCH_GRID_RULER_H
#define DCH_GRID_RULER_H

#include "grid/grid.h"

/* Unlike fmin() and fmax(), these are one instruction, also in vector code. */
ALWAYS_INLINE double lesser(double a, double b)
{
    return a < b ? a : b;
}

ALWAYS_INLINE double greater(double a, double b)
{
    return a > b ? a : b;
}

/* World coordinates w are at (w - start) * scale + shift cells from the base. */
typedef struct {
    const dch_grid *grid;
    Point base;
    Pair start, scale, shift;
} Ruler;

/* Sets up a ruler that starts at some vertex. False if doubles would be too rough there. */
bool ruler_start(Ruler *ruler, const dch_grid *grid, Pair vertex);

static inline Pair ruler_cells(const Ruler *ruler, Pair world)
{
    return (Pair){(world.x - ruler->start.x) * ruler->scale.x + ruler->shift.x,
                  (world.y - ruler->start.y) * ruler->scale.y + ruler->shift.y};
}

/*
 * Takes the largest absolute value of any coordinate of a shape, in cells from the base. Gives a
 * bound on how far ruler_cells() is from where a frame would place a vertex, summed over both axes.
 * The bound has room for 256 further roundings of numbers of that size.
 *
 * Returns false if the bound is not small beside a cell, or if a frame might refuse the shape.
 */
bool ruler_error(const Ruler *ruler, double extent, double *error);

#endif
