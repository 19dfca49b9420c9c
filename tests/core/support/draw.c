/* Draws seeded samples. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sample.h"

static const AxisText AXES[] = {
    {"0", "1"},
    {"0", "30"},
    {"0", "0.25"},
    {"0.5", "1"},
    {"-7.25", "3"},
    {"1000", "0.5"},
    {"0", "0x1p-20"},
    {"3", "1000001"},
    {"0x1p-20", "4194301"},
    {"0", "0.1"},
    {"0.05", "0.1"},
    {"-180", "0.001"},
    {"0.1", "7"},
    {"-20037508.34", "1222.99245256"},
    {"0", "0x1.5555555555555p-2"},
    {"0", "1e-300"},
    {"0", "0x3p600"},
};

uint64_t random_bits(Random *random)
{
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;

    bits = (bits ^ bits >> 32) * 0xd6e8feb86659fd93U;
    bits = (bits ^ bits >> 32) * 0xd6e8feb86659fd93U;
    return bits ^ bits >> 32;
}

int64_t random_between(Random *random, int64_t low, int64_t high)
{
    uint64_t choices = (uint64_t)(high - low) + 1;
    uint64_t bits = random_bits(random);

    if (random->byte_count > 0) {
        bits = choices <= 256 ? *random->bytes : bits * (*random->bytes | 1U) + *random->bytes;
        random->bytes++;
        random->byte_count--;
    }
    return low + (int64_t)(bits % choices);
}

double random_fraction(Random *random)
{
    return (double)random_between(random, 0, (INT64_C(1) << 53) - 1) * 0x1p-53;
}

/* A position in cells. Low styles give more ties. */
static double draw_cells(Random *random, int64_t cells, int style)
{
    double whole = (double)random_between(random, 0, cells - 1);

    switch (random_between(random, 0, style)) {
    case 0:
        return whole;
    case 1:
        return whole + 0.5;
    case 2:
        return whole + (double)random_between(random, 1, 7) / 8;
    case 3:
        return whole + (double)random_between(random, 1, 2) / 3;
    default:
        return whole + random_fraction(random);
    }
}

static Place draw_place(const Sample *sample, Random *random, int style)
{
    double x = draw_cells(random, sample->cells, style);

    return (Place){x, draw_cells(random, sample->cells, style)};
}

double nudged(Random *random, AxisText axis, double value)
{
    double way = one_in(random, 2) ? HUGE_VAL : -HUGE_VAL;

    if (value == 0 && one_in(random, 2)) {
        int exponent = (int)random_between(random, -1074, ilogb(strtod(axis.size, NULL)) - 40);

        return copysign(ldexp(1 + random_fraction(random), exponent), way);
    }
    for (int64_t ulps = one_in(random, 4) ? random_between(random, 2, 12) : 1; ulps > 0; ulps--)
        value = nextafter(value, way);
    return value;
}

static int by_place(const void *a, const void *b)
{
    const Place *p = a;
    const Place *q = b;

    return p->y != q->y ? (p->y > q->y) - (p->y < q->y) : (p->x > q->x) - (p->x < q->x);
}

static size_t keep_convex(Place *places, size_t count)
{
    Place hull[SAMPLE_VERTICES];
    size_t kept = 0;

    qsort(places, count, sizeof *places, by_place);
    for (size_t k = 0; k < 2 * count - 1; k++) {
        Place c = places[k < count ? k : 2 * count - 2 - k];

        for (; kept >= 2; kept--) {
            Place a = hull[kept - 2];
            Place b = hull[kept - 1];

            if ((k >= count && by_place(&b, &places[count - 1]) == 0) ||
                (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x))
                break;
        }
        hull[kept++] = c;
    }
    memcpy(places, hull, (kept - 1) * sizeof *places);
    return kept - 1;
}

/* Orders places around their mean, which mostly gives a valid ring. */
static void make_star(Place *places, size_t count)
{
    Place mean = {0, 0};

    for (size_t k = 0; k < count; k++)
        mean = (Place){mean.x + places[k].x / (double)count, mean.y + places[k].y / (double)count};
    for (size_t k = 1; k < count; k++) {
        for (Place *p = places + k; p > places && atan2(p->y - mean.y, p->x - mean.x) <
                                                      atan2(p[-1].y - mean.y, p[-1].x - mean.x);
             p--) {
            Place swap = *p;

            *p = p[-1];
            p[-1] = swap;
        }
    }
}

/* Moves all places but the first two to within a hair of the line through those. */
static void make_sliver(const Sample *sample, Random *random, Place *places, size_t count)
{
    double width = ldexp(1, -(int)random_between(random, 0, 4 + ilogb((double)sample->cells)));

    for (size_t k = 2; k < count; k++) {
        double share = (double)random_between(random, 0, 8) / 8;

        places[k].x = places[0].x + share * (places[1].x - places[0].x) +
                      width * (double)random_between(random, -2, 2);
        places[k].y = places[0].y + share * (places[1].y - places[0].y) +
                      width * (double)random_between(random, -1, 1);
    }
}

static void draw_path(Sample *sample, Random *random, dch_path_kind kind, size_t count, bool convex)
{
    Place places[32];
    int style = (int)random_between(random, 0, 8);
    bool nudging = one_in(random, 4);

    for (size_t k = 0; k < count; k++) {
        places[k] = draw_place(sample, random, style);
        if (k > 0 && one_in(random, 8))
            places[k].x = places[random_between(random, 0, (int64_t)k - 1)].x;
        if (k > 0 && one_in(random, 8))
            places[k].y = places[random_between(random, 0, (int64_t)k - 1)].y;
    }
    if (one_in(random, 5))
        make_sliver(sample, random, places, count);
    if (kind != DCH_LINE && (convex || one_in(random, 5)))
        count = keep_convex(places, count);
    else if (kind != DCH_LINE && one_in(random, 2))
        make_star(places, count);

    size_t shift = (size_t)random_between(random, 0, (int64_t)count - 1);
    bool reverse = one_in(random, 2);
    Place world[32];

    for (size_t k = 0; k < count; k++) {
        Place place = places[((reverse ? count - k : k) + shift) % count];

        world[k] = (Place){axis_place(sample->x, sample->corner.i, place.x),
                           axis_place(sample->y, sample->corner.j, place.y)};
        if (nudging && one_in(random, 3))
            world[k].x = nudged(random, sample->x, world[k].x);
        if (nudging && one_in(random, 3))
            world[k].y = nudged(random, sample->y, world[k].y);
        if (!convex && sample->vertex_count > 0 && one_in(random, 8))
            world[k] =
                sample->vertices[random_between(random, 0, (int64_t)sample->vertex_count - 1)];
    }
    world[count] = world[0];
    sample_add_path(sample, kind, world, count + (kind != DCH_LINE));
}

/* Near zero, or as far out as the axis has lines that are doubles. */
static int64_t draw_corner(Random *random, AxisText axis, int64_t cells)
{
    bool unit = strcmp(axis.size, "1") == 0;
    int64_t far = unit ? (INT64_C(1) << 48) - cells - 8000 : 1000;

    if (!one_in(random, 4))
        return -random_between(random, 0, cells);
    if (!unit && strlen(axis.size) < 6 && one_in(random, 2))
        far = INT64_C(1) << 40;
    return one_in(random, 2) ? far : -far;
}

void sample_draw(Sample *sample, Random *random, Kind kind, int64_t cells)
{
    /* The first four axes keep their lines doubles over 1e14 cells. */
    int64_t last = cells > 1000 ? 3 : (int64_t)LENGTH(AXES) - 1;
    AxisText x = AXES[one_in(random, 3) ? 0 : random_between(random, 0, last)];

    sample_start(sample, x, one_in(random, 3) ? AXES[random_between(random, 0, last)] : x);
    sample->cells = cells;
    sample->corner.i = draw_corner(random, sample->x, cells);
    sample->corner.j = draw_corner(random, sample->y, cells);
    if (kind == ONE_POINT || kind == ONE_CONVEX_POLYGON) {
        draw_path(sample, random, kind == ONE_POINT ? DCH_LINE : DCH_SHELL,
                  kind == ONE_POINT ? 1 : (size_t)random_between(random, 3, 12), true);
        return;
    }
    for (int64_t parts = one_in(random, 3) ? random_between(random, 2, 3) : 1; parts > 0; parts--) {
        if (kind == ANY_SHAPE && one_in(random, 4)) {
            draw_path(sample, random, DCH_LINE, (size_t)random_between(random, 1, 4), false);
            continue;
        }
        draw_path(sample, random, DCH_SHELL,
                  (size_t)random_between(random, 3, one_in(random, 4) ? 16 : 7), false);
        for (int holes = 0; holes < 2 && one_in(random, 4); holes++)
            draw_path(sample, random, DCH_HOLE, (size_t)random_between(random, 3, 5), false);
    }
}

void sample_draw_far(Sample *sample, Random *random, int64_t cells)
{
    AxisText tenths = {"0", "0.1"};
    int64_t far = (INT64_C(1) << random_between(random, 42, 48)) - 2 * cells - 8;

    sample_start(sample, one_in(random, 4) ? AXES[0] : tenths, tenths);
    sample->cells = cells;
    sample->corner = (dch_point){one_in(random, 2) ? far : 0, -far};
    for (int64_t rings = random_between(random, 1, 2); rings > 0; rings--)
        draw_path(sample, random, DCH_SHELL, (size_t)random_between(random, 3, 7), false);
}

void sample_draw_dense(Sample *sample, Random *random, int64_t most_vertices, double most_cells)
{
    size_t count = 4 * (size_t)random_between(random, 5, most_vertices / 4);
    int64_t style = random_between(random, 0, 2);
    double size = 0.5 + most_cells * random_fraction(random);
    double noise = random_fraction(random) * random_fraction(random);
    double ties = one_in(random, 3) ? 4 : 0x1p60;
    Place *at = sample->vertices;

    sample_read(sample, "1", "P 0 0");
    for (size_t k = 0; k < count; k++) {
        double along = (double)(k < count / 2 ? k : count - 1 - k) / (double)count;
        double angle = style == 0 ? 6.28 * (double)k / (double)count : 30 * along;
        double radius = size * (style == 0 ? 1 - noise * random_fraction(random)
                                           : 2 * along + (k < count / 2 ? 0.3 : 0.1));
        Place place = {0.3 + radius * cos(angle), 0.1 + radius * sin(angle)};

        if (style == 2)
            place = (Place){size * (double)(k - k % 2) / (double)count + (k & 2 ? noise : 0) / 100,
                            k == 0 || k == count - 1 ? -1.5
                            : (k + 1) & 2            ? 1.3 + noise * size
                                                     : 0.7};
        at[k] = (Place){round(place.x * ties) / ties, round(place.y * ties) / ties};
    }
    at[count] = at[0];
    sample->vertex_count = sample->paths[0].count = count + 1;
}
