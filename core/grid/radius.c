#include "grid/radius.h"

#include <math.h>

static void check_radius(Job *job, const Axis *axis, double radius)
{
    if (!isfinite(radius))
        job_fail(job, DCH_INVALID, NULL, "radius must be finite, but is %s", printed(radius).text);
    if (fabs(radius) > GRID_LIMIT * axis->size)
        job_fail(job, DCH_OUT_OF_RANGE, "Use a larger size.",
                 "radius %s is more than 2^48 cells of size %s", printed(radius).text,
                 printed(axis->size).text);
}

static bool nearly_whole(const Axis *axis, double parts)
{
    return !axis->exact && parts > 0.5 && fabs(parts - rint(parts)) <= 0x1p-50 * parts;
}

Radius radius_read(Job *job, const dch_grid *grid, double radius, bool halves)
{
    check_radius(job, &grid->x, radius);
    check_radius(job, &grid->y, radius);

    double world = fabs(radius);
    Radius read = {
        .cells = {world / grid->x.size, world / grid->y.size}, .grid = grid, .world = world};
    double parts = halves ? 2 : 1;
    bool on_x = nearly_whole(&grid->x, parts * read.cells.x);

    if (on_x || nearly_whole(&grid->y, parts * read.cells.y)) {
        read.whole_on = on_x ? &grid->x : &grid->y;
        read.world = rint(parts * (on_x ? read.cells.x : read.cells.y)) / parts;
    }
    if (grid->x.size == grid->y.size && grid->x.well_scaled) {
        read.cells.x = read.cells.y = read.whole_on ? read.world : read.cells.x;
        read.precise = read.whole_on || (grid->x.size_rest == 0 && read.cells.x > 0x1p-100 &&
                                         fma(read.cells.x, grid->x.size, -world) == 0);
    } else if (read.whole_on || !grid->x.well_scaled || !grid->y.well_scaled) {
        mpq_t x, y;

        mpq_inits(x, y, NULL);
        radius_exact(&read, x, y);
        read.cells = (Pair){mpq_get_d(x), mpq_get_d(y)};
        mpq_clears(x, y, NULL);
    }
    return read;
}

void radius_exact(const Radius *radius, mpq_t x, mpq_t y)
{
    mpq_t world;

    mpq_init(world);
    mpq_set_d(world, radius->world);
    if (radius->whole_on) {
        number_value(x, radius->whole_on->true_size);
        mpq_mul(world, world, x);
    }
    number_value(x, radius->grid->x.true_size);
    number_value(y, radius->grid->y.true_size);
    mpq_div(x, world, x);
    mpq_div(y, world, y);
    mpq_clear(world);
}
