/* The walk around a convex ring gives the same hull as every other method. */
#include "support/testing.h"

#include "hull/convex.h"
#include "hull/hull.h"
#include "support/bulge.h"

static Sample sample;

typedef enum {
    BY_WALK,
    BY_STAIRS,
    BY_SWEEP,
    BY_CHOICE,
} Method;

typedef struct {
    Request request;
    Method method;
    bool convex;
} Trial;

static void find_hull(Job *job, void *argument)
{
    Trial *trial = argument;
    Convexity convexity;
    Hull hull = {0};
    Shape shape;

    shape_load(job, &shape, trial->request.grid, trial->request.shape, (Framing){0});
    trial->convex = shape.count == 1 && shape.polygons == 1 &&
                    ring_is_convex(job, &shape.frame, shape.paths, &convexity) &&
                    convexity.turn != 0;
    if (!trial->convex)
        return;
    if (trial->method == BY_WALK)
        convex_hull_by_walk(job, &shape, convexity, &hull);
    else if (trial->method == BY_STAIRS)
        convex_hull_by_stairs(job, &shape, convexity, &hull);
    else if (trial->method == BY_SWEEP)
        swept_hull(job, &shape, &hull);
    else
        convex_hull(job, &shape, &hull);
    hull_export(job, &hull, shape.frame.base, trial->request.result);
}

/* Returns false, with an empty result, unless the sample is a convex ring with area. */
static bool hull_by(Method method, dch_result *result)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(&sample);
    Trial trial = {.request = {grid, &sample.shape, result}, .method = method};

    require_ok(&sample, &context, request_answer(&context, find_hull, &trial.request));
    dch_grid_free(&context, grid);
    return trial.convex;
}

/* Compares the methods, and brute force too if asked. Returns whether the sample was convex. */
static bool compare_methods(bool brute_force)
{
    dch_result walked;

    if (!hull_by(BY_WALK, &walked))
        return false;
    for (Method method = BY_STAIRS; method <= BY_CHOICE; method++) {
        dch_result other;
        List expected = {0};

        hull_by(method, &other);
        for (size_t k = 0; k < walked.point_count; k++)
            list_add(&expected, walked.points[k]);
        assert_true(check_vertices(&sample, &other, &expected));
    }
    if (brute_force) {
        Region region;

        region_init(&region, &sample, false);

        List expected = list_where(&region, region_holds);

        region_clear(&region);
        list_wrap(&expected);
        assert_true(check_vertices(&sample, &walked, &expected));
    } else {
        dch_result_free(&(dch_context){0}, &walked);
    }
    return true;
}

TEST(small_rings_equal_brute_force)
{
    Random random = {.state = 1};

    for (long k = rounds(30000); k > 0;) {
        sample_draw(&sample, &random, ONE_CONVEX_POLYGON,
                    random_between(&random, 1, k % 50 ? 9 : 60));
        k -= compare_methods(true);
    }
}

TEST(rings_up_to_2_to_the_48_cells)
{
    Random random = {.state = 2};

    for (long k = rounds(10000); k > 0;) {
        sample_draw(&sample, &random, ONE_CONVEX_POLYGON, any_magnitude(&random, 46));
        k -= compare_methods(false);
    }
    for (long k = rounds(300); k > 0;) {
        Place places[67];
        size_t count = bulge_draw(places, random_between(&random, 2, 64),
                                  0x1p48 * (1 - random_fraction(&random) / 4) - 2, k % 2);

        sample_start(&sample, (AxisText){"0", "1"}, (AxisText){"0", "1"});
        sample_add_path(&sample, DCH_SHELL, places, count);
        k -= compare_methods(false);
    }
}

/* Adds a ring in one of its eight reflections, from any of its vertices. */
static void add_turned(Random *random, const Place *ring, size_t count)
{
    static Place turned[SAMPLE_VERTICES];

    if (count < 2)
        abort();

    size_t first = (size_t)random_between(random, 0, (int64_t)count - 2);
    uint64_t flips = random_bits(random);

    for (size_t k = 0; k < count; k++) {
        Place place = ring[(first + k) % (count - 1)];

        place = (Place){flips & 1 ? -place.x : place.x, flips & 2 ? -place.y : place.y};
        turned[k] = flips & 4 ? (Place){place.y, place.x} : place;
    }
    sample_add_path(&sample, DCH_SHELL, turned, count);
}

/* Corners on quarters of a cell, so that the runs between them pass through many grid points. */
TEST(collinear_runs_with_ties)
{
    static const AxisText axes[] = {{"0", "1"}, {"0", "3"}, {"0.5", "0.25"}, {"0", "0.1"}};
    Random random = {.state = 3};

    for (long k = rounds(4000); k > 0;) {
        AxisText axis = axes[random_between(&random, 0, LENGTH(axes) - 1)];
        int pieces = 1 << random_between(&random, 0, 5);
        Place corners[4];
        Place ring[3 * 32 + 1];

        for (int c = 0; c < 3; c++)
            corners[c] = (Place){(double)random_between(&random, 0, 40) / 4,
                                 (double)random_between(&random, 0, 40) / 4};
        corners[3] = corners[0];
        for (int v = 0; v < 3 * pieces; v++) {
            const Place *from = &corners[v / pieces];
            double part = (double)(v % pieces) / pieces;

            ring[v] = (Place){axis_place(axis, 0, from->x + part * (from[1].x - from->x)),
                              axis_place(axis, 0, from->y + part * (from[1].y - from->y))};
        }
        sample_start(&sample, axis, axis);
        add_turned(&random, ring, 3 * (size_t)pieces + 1);
        k -= compare_methods(true);
    }
}

/* These are dense enough that convex_hull() tries the walk, and for an ellipse gives it up. */
TEST(dense_rings)
{
    static const AxisText axes[] = {{"0", "1"}, {"0.5", "3"}, {"0", "0.1"}};
    static Place ring[8003];
    Random random = {.state = 4};

    for (long k = rounds(200); k > 0;) {
        AxisText axis = axes[random_between(&random, 0, LENGTH(axes) - 1)];
        int64_t edges = random_between(&random, 100, 8000);
        double cells = (double)any_magnitude(&random, 40);
        double width = cells / (double)any_magnitude(&random, 24);
        size_t count = bulge_draw(ring, edges, cells, one_in(&random, 2));

        if (one_in(&random, 3)) {
            count = (size_t)edges + 1;
            for (int64_t v = 0; v < edges; v++) {
                double angle = 2 * acos(-1) * (double)v / (double)edges;

                ring[v] = (Place){0.3 + width * cos(angle) + 0.618034 * cells * sin(angle),
                                  0.7 + cells * sin(angle)};
            }
        }
        sample_start(&sample, axis, axis);
        add_turned(&random, ring, count);
        k -= compare_methods(false);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_rings_equal_brute_force),
        cmocka_unit_test(rings_up_to_2_to_the_48_cells),
        cmocka_unit_test(collinear_runs_with_ties),
        cmocka_unit_test(dense_rings),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
