/* A radius, measured in cells on each axis. */
#ifndef DCH_GRID_RADIUS_H
#define DCH_GRID_RADIUS_H

#include "grid/grid.h"

/* The size of a radius, in cells. */
typedef struct {
    Pair cells;   /* each within 2^-51 of the truth, unless it underflows */
    bool precise; /* both are the truth */
    const dch_grid *grid;
    double world;         /* the radius itself, or its cells on the axis below */
    const Axis *whole_on; /* if set, a rounded axis on which it is a whole number of cells */
} Radius;

/* For cell centres, half cells count as whole ones. */
Radius radius_read(Job *job, const dch_grid *grid, double radius, bool halves);
void radius_exact(const Radius *radius, mpq_t x, mpq_t y);

#endif
