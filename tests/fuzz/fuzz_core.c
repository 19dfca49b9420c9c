/* The bytes steer the drawing of a small shape, on which one entry point must equal brute force. */
#include <stdlib.h>

#include "../core/support/check_buffer_methods.h"
#include "../core/support/check_mending.h"
#include "../core/support/check_tile.h"
#include "../core/support/checks.h"
#include "../core/support/measures.h"
#include "hull/hull.h"

static bool check_true_buffer(Sample *sample, Random *random, double cells)
{
    bool negative = one_in(random, 2);
    int64_t choice = random_between(random, DCH_POINTS, DCH_OVERLAP + 3);
    Kind kind = choice == DCH_INSIDE && !negative ? ONE_CONVEX_POLYGON
                : negative                        ? POLYGONS
                                                  : ANY_SHAPE;

    sample_draw(sample, random, kind, random_between(random, 1, one_in(random, 8) ? 250 : 24));

    double radius =
        negative ? -sample_radius(sample, random, cells / 2) : sample_radius(sample, random, cells);

    if (choice > DCH_OVERLAP)
        return check_offset(sample, radius, 1.0 / 16);
    return !buffer_has_rule(sample, radius, (dch_rule)choice) ||
           check_buffer_cells(sample, radius, (dch_rule)choice, one_in(random, 4));
}

/* Where doubles are coarse, validity outranks the rules. */
static bool check_layer(Random *random)
{
    static SampleRows rows;
    static MeasuredRows measured;
    bool coarse = one_in(random, 4);

    if (coarse)
        sample_draw_far(&rows.sample, random, random_between(random, 2, 200));
    else
        sample_draw(&rows.sample, random, ONE_POINT, random_between(random, 1, 12));
    if (one_in(random, 4))
        rows_draw_pins(&rows, random);
    else if (!coarse && one_in(random, 4))
        rows_draw_wanderers(&rows, random);
    else
        rows_draw(&rows, random, 6);
    measures_draw(&measured, &rows, random);
    return check_snap(&rows, (coarse ? 0 : RULES) | COMPANY | NO_CROSSING) &&
           check_heights(&measured, !coarse);
}

static bool check_any_shares(Sample *sample, Random *random)
{
    int64_t bits = one_in(random, 2) ? 3 : random_between(random, 4, 46);

    sample_draw(sample, random, POLYGONS, random_between(random, 1, INT64_C(1) << bits));
    return bits == 3 ? check_shares(sample, one_in(random, 4))
                     : check_first_shares(sample, random, 5000);
}

static bool check_dense_hull(Sample *sample, Random *random)
{
    size_t vertices = (size_t)random_between(random, 512, 2500);

    sample_draw(sample, random, ANY_SHAPE, random_between(random, 1, 12));
    sample_subdivide(sample, random, vertices);
    return check_hull(sample);
}

/* dch_hull() walks only around rings of thousands of edges, so this asks for the walk itself. */
static void walk_if_convex(Job *job, void *argument)
{
    const Request *request = argument;
    Convexity convexity;
    Hull hull = {0};
    Shape shape;

    shape_load(job, &shape, request->grid, request->shape, (Framing){0});
    if (ring_is_convex(job, &shape.frame, shape.paths, &convexity) && convexity.turn != 0)
        convex_hull_by_walk(job, &shape, convexity, &hull);
    else
        placed_hull(job, &shape, &hull);
    hull_export(job, &hull, shape.frame.base, request->result);
}

static bool check_walk(Sample *sample, Random *random)
{
    sample_draw(sample, random, ONE_CONVEX_POLYGON,
                random_between(random, 1, INT64_C(1) << random_between(random, 1, 46)));

    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_result usual = sample_hull(sample);
    dch_result walked;

    require_ok(sample, &context,
               request_answer(&context, walk_if_convex, &(Request){grid, &sample->shape, &walked}));
    dch_grid_free(&context, grid);
    return check_vertices(sample, &walked, &(List){usual.points, usual.point_count, 0});
}

static bool check_any_tile(Sample *unused, Random *random)
{
    static SampleTile tile;

    (void)unused;
    tile_draw(&tile, random);
    return check_tile(&tile);
}

/* Checks that draw their own input, most for methods that a small shape would not reach. */
static bool (*const large_checks[])(Sample *, Random *) = {
    check_dense_hull,      check_walk,          check_snap_tangle,
    check_snap_neighbours, check_eroded_search, check_crowd_buffer,
    check_mending,         check_jagged_offset, check_any_tile,
};

static bool check(Sample *sample, Random *random)
{
    int64_t choice = random_between(random, 0, 14 + LENGTH(large_checks));
    double cells =
        one_in(random, 2) ? (double)random_between(random, 1, 30) / 2 : 4 * random_fraction(random);
    Kind kind = choice == 8 && one_in(random, 2) ? ONE_CONVEX_POLYGON
                : choice >= 6                    ? POLYGONS
                                                 : ANY_SHAPE;

    if (choice > 14)
        return large_checks[choice - 15](sample, random);
    if (choice == 14)
        return check_any_shares(sample, random);
    if (choice > 9)
        return check_true_buffer(sample, random, cells);
    if (choice == 9)
        return check_layer(random);
    sample_draw(sample, random, kind, random_between(random, 1, 12));
    if (choice <= DCH_OVERLAP)
        return check_selection(sample, (dch_rule)choice);
    if (choice == 4)
        return check_hull(sample);
    if (choice == 5)
        return check_buffer(sample, sample_radius(sample, random, cells));
    if (choice == 8)
        return check_hull(sample) &&
               check_buffer(sample, -sample_radius(sample, random, cells / 4));
    return check_inner_outer(sample, choice == 6, CELLS);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static Sample sample;

    if (!check(&sample, &(Random){size, bytes, size}))
        abort();
    return 0;
}
