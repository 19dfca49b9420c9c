/* The sieve gives the hull of the whole shape, and most of these samples do go through it. */
#include "support/fault.h"
#include "support/testing.h"

#include "hull/hull.h"
#include "hull/sieve.h"

static Sample sample;

typedef struct {
    Request request;
    bool sieved;
} SieveTrial;

/* Finds the hull by the row sweep, and notes whether the sieve takes the shape. */
static void sweep(Job *job, void *argument)
{
    SieveTrial *trial = argument;
    const Request *request = &trial->request;
    Hull hull = {0};
    Point base;
    Shape shape;

    trial->sieved = sieved_hull(job, request, &(Hull){0}, &base);
    shape_load(job, &shape, request->grid, request->shape, (Framing){0});
    if (shape.lines > 0)
        placed_hull(job, &shape, &hull);
    else
        swept_hull(job, &shape, &hull);
    hull_export(job, &hull, shape.frame.base, request->result);
}

/* Returns whether the sieve took the sample. */
static bool compare_with_the_sweep(void)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(&sample);
    dch_result found = sample_hull(&sample);
    dch_result swept = {0};
    SieveTrial trial = {.request = {grid, &sample.shape, &swept}};

    require_ok(&sample, &context, job_do(&context, sweep, &trial));
    assert_true(check_vertices(&sample, &found, &(List){swept.points, swept.point_count, 0}));
    dch_grid_free(&context, grid);
    return trial.sieved;
}

static void draw(Random *random, int64_t cells, int64_t most_vertices)
{
    static const Kind kinds[] = {ANY_SHAPE, POLYGONS, ONE_CONVEX_POLYGON};

    sample_draw(&sample, random, kinds[random_between(random, 0, 2)], cells);
    sample_subdivide(&sample, random, (size_t)random_between(random, 512, most_vertices));
}

TEST(dense_shapes_equal_brute_force)
{
    Random random = {.state = 1};
    long count = rounds(1000);
    long sieved = 0;

    for (long k = 0; k < count; k++) {
        draw(&random, random_between(&random, 1, 16), 2500);
        assert_true(check_hull(&sample));
        sieved += compare_with_the_sweep();
    }
    assert_true(count < 20 || 2 * sieved > count);
}

TEST(dense_shapes_of_any_size_equal_the_sweep)
{
    Random random = {.state = 2};
    long count = rounds(2000);
    long sieved = 0;

    for (long k = 0; k < count; k++) {
        draw(&random, any_magnitude(&random, k % 4 ? 14 : 40), k % 8 ? 3000 : 16000);
        sieved += compare_with_the_sweep();
    }
    assert_true(count < 20 || 3 * sieved > count);
}

TEST(rough_rings_spirals_and_combs_equal_the_sweep)
{
    Random random = {.state = 3};

    for (long k = rounds(200); k > 0; k--) {
        sample_draw_dense(&sample, &random, 16000, (double)any_magnitude(&random, 20));
        compare_with_the_sweep();
    }
}

/* Sides that run through thousands of grid points, with corners on the grid and off it. */
TEST(subdivided_triangles_in_utm_are_sieved)
{
    static const char *const triangles[] = {
        "P 500000 5400000,501000 5400000,500300 5400800,500000 5400000",
        "P 500000.5 5400000.5,501000.5 5401000.5,500000.5 5400800.5,500000.5 5400000.5",
        "P 500000.333 5400000.333,501000.333 5401000.333,500000 5400800,500000.333 5400000.333",
    };

    for (size_t k = 0; k < 2 * LENGTH(triangles); k++) {
        sample_read(&sample, k % 2 ? "1" : "0.01", triangles[k / 2]);

        /* These bytes choose straight edges. */
        sample_subdivide(&sample, &(Random){.bytes = (uint8_t[32]){0}, .byte_count = 32}, 12000);
        assert_true(compare_with_the_sweep());
    }
}

static dch_status hull_status(dch_context *context, dch_result *result)
{
    dch_grid *grid = sample_grid(&sample);
    dch_status status = dch_hull(context, grid, &sample.shape, result);

    free(grid);
    return status;
}

/* The vertices lie in a stretch that the sieve would drop. */
TEST(bad_vertices_are_refused_wherever_they_are)
{
    static const double values[] = {NAN, INFINITY, -INFINITY, 1e300};
    Random random = {.state = 5};
    dch_result result;

    for (size_t k = 0; k < 400; k++) {
        sample_read(&sample, "1", "P 0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1");
        sample_subdivide(&sample, &random, 2000);

        Place *bad = &sample.vertices[random_between(&random, 1, (int64_t)sample.vertex_count - 2)];

        *(k % 2 ? &bad->x : &bad->y) = values[k / 2 % 4];
        assert_int_equal(hull_status(&(dch_context){0}, &result),
                         k / 2 % 4 == 3 ? DCH_OUT_OF_RANGE : DCH_INVALID);
    }
    sample_read(&sample, "1", "P 0.2 0.1,0.3 0.1,0.3 0.2,0.2 0.15");
    sample_subdivide(&sample, &random, 2000);
    assert_int_equal(hull_status(&(dch_context){0}, &result), DCH_INVALID);
}

TEST(vertices_with_heights_give_the_same_hull)
{
    static double wide[SAMPLE_VERTICES][3];
    Random random = {.state = 6};

    for (long k = rounds(100); k > 0; k--) {
        draw(&random, any_magnitude(&random, 12), 3000);

        dch_result packed = sample_hull(&sample);

        for (size_t v = 0; v < sample.vertex_count; v++)
            memcpy(wide[v], (double[]){sample.vertices[v].x, sample.vertices[v].y, NAN},
                   sizeof *wide);
        for (dch_path *path = sample.paths; path < sample.paths + sample.shape.count; path++)
            *path = (dch_path){path->kind, wide[(const Place *)path->coordinates - sample.vertices],
                               path->count, sizeof *wide};

        dch_result spaced = sample_hull(&sample);

        assert_true(
            check_vertices(&sample, &spaced, &(List){packed.points, packed.point_count, 0}));
    }
}

TEST(each_allocation_and_cancel_check_fails_in_turn)
{
    Random random = {.state = 7};

    for (long k = rounds(60); k > 0; k--) {
        Fault fault = {.expected = DCH_CANCELLED};

        draw(&random, any_magnitude(&random, 12), 16000);
        for (long turn = 1; fault.expected != DCH_OK && turn < 100; turn++) {
            dch_context context = {allocate, release, cancelled, &fault, "", NULL};
            dch_result result;

            fault = (Fault){.countdown = turn};

            dch_status status = hull_status(&context, &result);

            assert_int_equal(status, fault.expected);
            dch_result_free(&context, &result);
            assert_int_equal(fault.live, 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dense_shapes_equal_brute_force),
        cmocka_unit_test(dense_shapes_of_any_size_equal_the_sweep),
        cmocka_unit_test(rough_rings_spirals_and_combs_equal_the_sweep),
        cmocka_unit_test(subdivided_triangles_in_utm_are_sieved),
        cmocka_unit_test(bad_vertices_are_refused_wherever_they_are),
        cmocka_unit_test(vertices_with_heights_give_the_same_hull),
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
