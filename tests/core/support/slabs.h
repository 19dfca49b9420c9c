/* The area of a region, by cutting it at every row, vertex and crossing into plain trapezoids. */
#ifndef DCH_TEST_SLABS_H
#define DCH_TEST_SLABS_H

#include "region.h"

/* One for each cell from the region's low corner to its high one, by row and then column. */
typedef struct {
    bool some_in, some_out; /* some of the cell's area is in the polygons, or is not */
    double share;           /* how much: exact parts, each rounded to a double and then added */
} Cell;

/* Leaves the shares zero. */
Cell *region_cells(const Region *region);
Cell *region_shares(const Region *region);

/* The share of any one cell, however large the region is. */
Cell region_cell(const Region *region, dch_point cell);

/* Whether the first so many polygons have area that the rest lack, or the reverse, or share. */
typedef struct {
    bool first_only, second_only, both;
} Difference;

Difference region_difference(const Region *region, size_t first_polygons);

#endif
