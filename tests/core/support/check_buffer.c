/* Buffers by exact distances, point by point. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "distance.h"

/* Past the region's box the distance only grows, so a row's end there can be bisected. */
static void add_row_end(const Buffer *buffer, List *list, int64_t row, int way, int64_t reach)
{
    const Region *region = &buffer->region;
    dch_point in = {way > 0 ? region->high.i : region->low.i, row};

    for (; !buffer_selects(buffer, DCH_POINTS, in); in.i -= way) {
        if (in.i == (way > 0 ? region->low.i : region->high.i))
            return;
    }
    for (int64_t out = in.i + way * reach; llabs(out - in.i) > 1;) {
        dch_point middle = {in.i + (out - in.i) / 2, row};

        *(buffer_selects(buffer, DCH_POINTS, middle) ? &in.i : &out) = middle.i;
    }
    list_add(list, in);
}

bool check_buffer(const Sample *sample, double radius)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_result result;
    List expected = {0};
    Buffer buffer;
    dch_point low, high;

    require_ok(sample, &context, dch_buffer(&context, grid, &sample->shape, radius, &result));
    dch_grid_free(&context, grid);
    buffer_init(&buffer, sample, radius, false);
    buffer_box(&buffer, &low, &high);
    for (int64_t row = low.j; row <= high.j; row++) {
        add_row_end(&buffer, &expected, row, -1, high.i - buffer.region.high.i);
        add_row_end(&buffer, &expected, row, 1, high.i - buffer.region.high.i);
    }
    buffer_clear(&buffer);
    list_wrap(&expected);
    if (!list_equals(&expected, result.points, result.point_count))
        (void)fprintf(stderr, "radius %.17g, ", radius);
    return check_vertices(sample, &result, &expected);
}

double sample_radius(const Sample *sample, Random *random, double cells)
{
    double x = strtod(sample->x.size, NULL);
    double y = strtod(sample->y.size, NULL);

    /* Brute force visits every row, and very wide ellipses would be out of range. */
    double radius = cells * (y <= 8 * x && x <= 8 * y && one_in(random, 2) ? x : fmin(y, 1e6 * x));

    /* With an origin of 2^-20, lines further out are not doubles. */
    if (strchr(sample->x.origin, 'p') || strchr(sample->y.origin, 'p'))
        radius = fmin(radius, 0x1p31);
    if (one_in(random, 8))
        radius = nextafter(radius, one_in(random, 2) ? 0 : HUGE_VAL);
    return radius > 0 ? radius : 5e-324;
}

double random_cells(Random *random)
{
    switch (random_between(random, 0, 4)) {
    case 0: {
        int64_t most = INT64_C(1) << random_between(random, 1, 10);

        return ldexp(1 + random_fraction(random), -(int)random_between(random, 2, most));
    }
    case 1:
        return 1.5 * random_fraction(random);
    case 2:
        return (double)random_between(random, 1, 10) / 2;
    case 3:
        return (double)random_between(random, 1, 26);
    default:
        return 12 * random_fraction(random);
    }
}
