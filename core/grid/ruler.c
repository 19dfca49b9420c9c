#include "grid/ruler.h"

/* Up to this many cells from zero, the error is at most a sixteenth of a cell. */
#define FURTHEST_CELL 0x1p39

/* How many cells the tolerance of an axis is a fraction of, near a coordinate. */
static double magnitude(const Axis *axis, double coordinate)
{
    return (fabs(coordinate) + fabs(axis->origin)) / axis->size + 2;
}

bool ruler_start(Ruler *ruler, const dch_grid *grid, Pair vertex)
{
    if (!grid->x.well_scaled || !grid->y.well_scaled ||
        !(magnitude(&grid->x, vertex.x) + magnitude(&grid->y, vertex.y) < FURTHEST_CELL))
        return false;

    Pair cells = {axis_estimate(&grid->x, vertex.x, false).cells,
                  axis_estimate(&grid->y, vertex.y, false).cells};
    Point base = {(int64_t)cells.x, (int64_t)cells.y};

    *ruler = (Ruler){.grid = grid,
                     .base = base,
                     .start = vertex,
                     .scale = {1 / grid->x.size, 1 / grid->y.size},
                     .shift = {cells.x - (double)base.i, cells.y - (double)base.j}};
    return true;
}

/* A frame refuses grid lines of an exact axis that are not doubles. Short lines always are. */
static bool lines_are_doubles(const Axis *axis, int64_t base, double extent)
{
    return !axis->exact || abs64(base) + (int64_t)extent + 2 <= axis->short_lines;
}

/*
 * The tolerance is 2^-50 of the magnitude. On each axis, the frame may move a vertex by that much,
 * and the shift is off by less. The ruler's own four operations, on both axes, err by less than
 * 2^-49 of the extent.
 */
bool ruler_error(const Ruler *ruler, double extent, double *error)
{
    const dch_grid *grid = ruler->grid;
    double furthest =
        fmax(magnitude(&grid->x, ruler->start.x), magnitude(&grid->y, ruler->start.y)) + extent;

    *error = 0x1p-48 * furthest + 0x1p-44 * (extent + 1);
    return furthest < FURTHEST_CELL && lines_are_doubles(&grid->x, ruler->base.i, extent) &&
           lines_are_doubles(&grid->y, ruler->base.j, extent);
}
