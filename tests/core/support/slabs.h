/* The area of a region, by cutting it at every row, vertex and crossing into plain trapezoids. */
#ifndef DCH_TEST_SLABS_H
#define DCH_TEST_SLABS_H

#include "region.h"

/* One for each cell from the region's low corner to its high one, by row and then column. */
typedef struct {
    bool some_in, some_out; /* some of the cell's area is in the polygons, or is not */
} Cell;

Cell *region_cells(const Region *region);

/* Whether the first so many polygons have any area that the others lack, or the reverse, or share.
 */
typedef struct {
    bool first_only, second_only, both;
} Difference;

Difference region_difference(const Region *region, size_t first_polygons);

#endif
