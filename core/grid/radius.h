/* A radius, measured in cells on each axis. */
#ifndef DCH_GRID_RADIUS_H
#define DCH_GRID_RADIUS_H

#include "grid/grid.h"

/* The absolute value of a radius, in cells. */
typedef struct {
    Pair cells;   /* each has a relative error of 2^-51 at most, unless it underflows */
    bool precise; /* whether both are exact */
    const dch_grid *grid;
    double world;         /* the radius in world units, or in cells of whole_on if that is set */
    const Axis *whole_on; /* if set, a rounded axis on which it is a whole number of cells */
} Radius;

/*
 * Checks a radius and converts it to cells. On a rounded axis, a radius within the tolerance of a
 * whole number of cells becomes that number: 0.3 is three cells of size 0.1. With `halves`, which
 * is for cell centres, the same holds for a whole number of half cells.
 */
Radius radius_read(Job *job, const dch_grid *grid, double radius, bool halves);

/* Sets two initialised rationals to the exact radius in cells, on each axis. */
void radius_exact(const Radius *radius, mpq_t x, mpq_t y);

#endif
