/* Layers that reach nearest snapping's methods for tangles and for long neighbours. */
#include <math.h>

#include "checks.h"

enum {
    MOST_PLACES = 160,
};

static SampleRows rows;

static void start_rows(Sample *sample, Random *random, int64_t cells)
{
    sample_draw(sample, random, ONE_POINT, cells);
    sample_start(&rows.sample, sample->x, sample->y);
    rows.sample.corner = sample->corner;
    rows.sample.cells = cells;
    rows.downwards = one_in(random, 4);
}

/* Rounds to a multiple of 1 / parts, or not at all if parts is 0. */
static Place tied_place(Place cells, double parts)
{
    if (parts > 0)
        cells = (Place){round(cells.x * parts) / parts, round(cells.y * parts) / parts};
    return rows_place(&rows, cells);
}

/* The vertices are on two sides of a box, so only crossings make the squares between them hot. */
bool check_snap_tangle(Sample *sample, Random *random)
{
    Place places[MOST_PLACES];
    size_t count = (size_t)random_between(random, 130, 160);
    double parts = (double)random_between(random, 0, 4);
    double side = (double)random_between(random, 3, 8);

    start_rows(sample, random, (int64_t)side);
    for (size_t k = 0; k < count; k++)
        places[k] = tied_place((Place){k % 2 ? side : 0, side * random_fraction(random)}, parts);
    sample_add_path(&rows.sample, DCH_LINE, places, count);
    rows_join(&rows);
    return check_snap(&rows, RULES);
}

/* Random walks, each of which comes near the others for only some of its length. */
bool check_snap_neighbours(Sample *sample, Random *random)
{
    Place places[MOST_PLACES];
    double parts = (double)random_between(random, 0, 2);

    start_rows(sample, random, 64);
    for (size_t path = 0; path < 3; path++) {
        size_t count = (size_t)random_between(random, 1, path == 0 ? 4 : 150);
        size_t middle = (size_t)random_between(random, 0, (int64_t)count - 1);
        double slope = 2 * random_fraction(random) - 1;

        for (size_t k = 0; k < count; k++) {
            double along = 0.2 * ((double)k - (double)middle) * (path == 0 ? 16 : 1);
            double across = slope * along + 3 * random_fraction(random);

            places[k] = tied_place((Place){32 + along, 32 + across}, parts);
        }
        sample_add_path(&rows.sample, DCH_LINE, places, count);
    }
    rows_split(&rows);
    return check_snap(&rows, RULES | COMPANY);
}
