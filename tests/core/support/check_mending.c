#include "check_mending.h"

#include <math.h>
#include <stdlib.h>

#include "checks.h"

enum {
    MOST_VERTICES = 700,
};

/* The nearest place that a user would type with one or two decimals. */
static Place typed(Place place, double per_unit)
{
    return (Place){round(place.x * per_unit) / per_unit, round(place.y * per_unit) / per_unit};
}

void sample_draw_tied(Sample *sample, Random *random)
{
    size_t count = (size_t)random_between(random, MOST_VERTICES / 3, MOST_VERTICES);
    double step = 0.1 * (double)random_between(random, 6, 40);
    double radius = step * (double)count / 6;
    double rough = one_in(random, 2) ? 2 * step : step / 8;
    Place centre = {1000 * random_fraction(random), 1000 * random_fraction(random)};
    Place ring[MOST_VERTICES + 1] = {{0, 0}};

    sample_start(sample, (AxisText){"0", "0.1"}, (AxisText){"0", "0.1"});
    for (size_t k = 0; k < count; k++) {
        double angle = 2 * acos(-1) * (double)k / (double)count;
        double reach = radius + rough * (k == 0 ? 1 : random_fraction(random));

        ring[k] = (Place){centre.x + reach * cos(angle), centre.y + reach * sin(angle)};
    }

    /* Each of these edges has a grid point at its middle, in decimals. They come in pairs. */
    for (int64_t pairs = random_between(random, 1, 3); pairs > 0; pairs--) {
        Place *at = ring + random_between(random, 0, (int64_t)count - 3);

        at[0] = typed(at[0], 100);
        for (int k = 0; k < 2; k++, at++) {
            Place middle = typed((Place){(at[0].x + at[1].x) / 2, (at[0].y + at[1].y) / 2}, 10);

            at[1] = typed((Place){2 * middle.x - at[0].x, 2 * middle.y - at[0].y}, 100);
        }
    }
    ring[count] = ring[0];
    sample_add_path(sample, DCH_SHELL, ring, count + 1);
    if (one_in(random, 2)) {
        Place tip = {ring->x + 0.07 * (double)random_between(random, 0, 2), ring->y};

        sample_add_path(
            sample, DCH_SHELL,
            (Place[]){tip, {tip.x + 3.111, tip.y - 1.234}, {tip.x + 2.777, tip.y + 1}, tip}, 4);
    }
}

/* The rings of the sample's result, found with a further part that lies far above it. */
static dch_result snap_below(Sample *sample, const Place part[5], bool inner)
{
    sample_add_path(sample, DCH_SHELL, part, 5);

    dch_result result = sample_snap(sample, inner);

    sample->shape.count--;
    sample->vertex_count -= 5;
    while (result.points[result.rings[result.ring_count - 1].first].j >= 20000)
        result.point_count -= result.rings[--result.ring_count].count;
    return result;
}

/* Ties prove nothing about a shape with a ring that runs over itself, so that forces the sweep. */
bool check_mending(Sample *sample, Random *random)
{
    static const Place square[] = {{0, 2000}, {8, 2000}, {8, 2008}, {0, 2008}, {0, 2000}};
    static const Place spike[] = {{0, 2000}, {8, 2000}, {8, 2008}, {8, 2004}, {0, 2000}};
    bool inner = one_in(random, 2);

    sample_draw_tied(sample, random);

    dch_result mended = snap_below(sample, square, inner);
    dch_result swept = snap_below(sample, spike, inner);
    bool same = same_result(&mended, &swept);

    if (!same)
        sample_print(sample);
    free(mended.points);
    free(swept.points);
    return same && (!one_in(random, 100) || check_inner_outer(sample, inner, SIDE));
}
