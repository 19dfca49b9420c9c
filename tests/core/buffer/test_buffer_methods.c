/* The search under a negative radius, and the trimming of a crowd's disks. */
#include "support/check_buffer_methods.h"
#include "support/fault.h"
#include "support/testing.h"

static Sample sample;

static dch_result buffer_of(const dch_shape *shape, double radius)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(&sample);
    dch_result result;

    require_ok(&sample, &context, dch_buffer(&context, grid, shape, radius, &result));
    dch_grid_free(&context, grid);
    return result;
}

TEST(search_equals_brute_force)
{
    Random random = {.state = 1};

    for (long k = rounds(1500); k > 0; k--)
        assert_true(check_eroded_search(&sample, &random));
}

TEST(search_equals_the_sweep_on_fine_grids)
{
    Random random = {.state = 2};
    long all = rounds(1500);
    long given_up = 0;

    for (long k = all; k > 0; k--) {
        int64_t cells = any_magnitude(&random, k % 8 ? 36 : 16);
        double radius = ceil(fmin((double)cells / 4, 4000) * random_fraction(&random));
        bool gave_up = false;

        if (k % 8 == 0)
            sample_draw_dense(&sample, &random, 200, (double)cells);
        else
            sample_draw(&sample, &random, POLYGONS, cells);
        if (k % 5 == 0)
            sample_subdivide(&sample, &random, 60);
        assert_true(
            check_search_by_sweep(&sample, -sample_radius(&sample, &random, radius), &gave_up));
        given_up += gave_up;
    }
    assert_true(given_up <= 1 + all / 10);
}

/* Corridors that are about as wide as the disk, and a spike that is far thinner than a cell. */
TEST(search_settles_slivers)
{
    static const char *const shapes[] = {
        "P 0 0,100000 0,100000 100000,99900 100000,99900 100,0 100,0 0",
        "P 0.5 0.5,100000.5 0.5,100000.5 100000,99900.5 100000,99900.5 100.5,0.5 100.5,0.5 0.5",
        "P 0 0,80000 60000,80000 70000,79940 60080,-60 80,0 0",
        "P 0 0,80000 60001,80000 70000,79940 60081.001,-60 80,0 0",
        "P 0 0,300 0,300 150,90000 7000,300 150.001,300 300,0 300,0 0",
    };

    for (size_t k = 0; k < LENGTH(shapes); k++) {
        for (int change = -1; change <= 1; change++) {
            bool gave_up = false;

            sample_read(&sample, "1", shapes[k]);
            assert_true(check_search_by_sweep(&sample, -50 + change / 1024.0, &gave_up));
            assert_false(gave_up);
        }
    }
}

/* Across long teeth, a thin strip has to run along them, and not along its chord. */
TEST(search_settles_a_comb)
{
    static Place places[404] = {{0, -900}};
    bool gave_up = false;

    for (int k = 0; k <= 400; k++) {
        double y = k % 2 * 1e5 + k * 7919 % 100 * 1.01;

        places[k + 1] = (Place){k * 1000 + y / 7, y};
    }
    places[402] = (Place){4e5, -900};
    places[403] = places[0];
    sample_start(&sample, (AxisText){"0", "1"}, (AxisText){"0", "1"});
    sample_add_path(&sample, DCH_SHELL, places, LENGTH(places));
    assert_true(check_search_by_sweep(&sample, -10, &gave_up));
    assert_false(gave_up);
}

/* The corridor of 40 turns is 30 wide, and widens in its last turn, where alone anything survives.
 */
TEST(search_settles_a_spiral)
{
    static Place places[4001];
    bool gave_up = false;

    for (int k = 0; k < 4000; k++) {
        double turns = (k < 2000 ? k : 3999 - k) / 50.0;
        double radius = 100 + 50 * turns + (k < 2000 ? 30 + 40 * fmax(0, turns - 39) : 0);

        places[k] = (Place){radius * cos(6.283 * turns), radius * sin(6.283 * turns)};
    }
    places[4000] = places[0];
    sample_start(&sample, (AxisText){"0", "0.25"}, (AxisText){"0", "0.25"});
    sample_add_path(&sample, DCH_SHELL, places, LENGTH(places));
    assert_true(check_search_by_sweep(&sample, -20, &gave_up));
    assert_false(gave_up);
}

TEST(dense_convex_rings_equal_brute_force)
{
    Random random = {.state = 3};
    Place places[121];

    for (long k = rounds(30); k > 0; k--) {
        Place size = {2 + 8 * random_fraction(&random), 2 + 8 * random_fraction(&random)};

        for (size_t v = 0; v < LENGTH(places); v++) {
            double angle = (double)(v % 120) * acos(-1) / 60;

            places[v] = (Place){size.x * cos(angle), size.y * sin(angle)};
        }
        sample_start(&sample, (AxisText){"0", "1"}, (AxisText){"0", "1"});
        sample_add_path(&sample, DCH_SHELL, places, LENGTH(places));
        assert_true(check_buffer(&sample, -3 * random_fraction(&random)));
    }
}

TEST(crowds_equal_brute_force)
{
    Random random = {.state = 4};

    for (long k = rounds(60); k > 0; k--)
        assert_true(check_crowd_buffer(&sample, &random));
}

TEST(crowds_give_the_hull_of_their_members_buffers)
{
    Random random = {.state = 5};

    for (long k = rounds(100); k > 0; k--) {
        double radius = (double)random_between(&random, 400, 40000) / 4;
        List members = {0};

        sample_read(&sample, "1", "L 0 0");
        sample_draw_crowd(&sample, &random, 40, ldexp(1, (int)random_between(&random, -4, 10)));
        for (size_t p = 0; p < sample.shape.count; p++) {
            dch_result member = buffer_of(&(dch_shape){&sample.paths[p], 1}, radius);

            for (size_t v = 0; v < member.point_count; v++)
                list_add(&members, member.points[v]);
            free(member.points);
        }
        list_wrap(&members);

        dch_result whole = buffer_of(&sample.shape, radius);

        assert_true(check_vertices(&sample, &whole, &members));
    }
}

/* Fails each allocation and each cancel check of one call in turn. Returns their number. */
static long fail_in_turn(double radius)
{
    dch_grid *grid = sample_grid(&sample);
    dch_status status = DCH_CANCELLED;
    long turn = 0;

    while (status != DCH_OK) {
        Fault fault = {.countdown = ++turn};
        dch_context context = {
            .allocate = allocate, .release = release, .cancelled = cancelled, .user = &fault};
        dch_result result;

        status = dch_buffer(&context, grid, &sample.shape, radius, &result);
        assert_int_equal(status, fault.expected);
        dch_result_free(&context, &result);
        assert_int_equal(fault.live, 0);
    }
    free(grid);
    return turn - 1;
}

TEST(failures_leave_nothing_behind)
{
    static Place places[601];

    for (size_t v = 0; v < LENGTH(places); v++) {
        double k = (double)(v % 600);
        double away = 1e6 + 100 * sin(k);

        places[v] = (Place){away * cos(k * acos(-1) / 300), away * sin(k * acos(-1) / 300)};
    }
    sample_start(&sample, (AxisText){"0", "1"}, (AxisText){"0", "1"});
    sample_add_path(&sample, DCH_SHELL, places, LENGTH(places));
    assert_true(fail_in_turn(-1e4) > 10);
    sample_draw_crowd(&sample, &(Random){.state = 6}, 400, 1);
    assert_true(fail_in_turn(1e4) > 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(search_equals_brute_force),
        cmocka_unit_test(search_equals_the_sweep_on_fine_grids),
        cmocka_unit_test(search_settles_slivers),
        cmocka_unit_test(search_settles_a_comb),
        cmocka_unit_test(search_settles_a_spiral),
        cmocka_unit_test(dense_convex_rings_equal_brute_force),
        cmocka_unit_test(crowds_equal_brute_force),
        cmocka_unit_test(crowds_give_the_hull_of_their_members_buffers),
        cmocka_unit_test(failures_leave_nothing_behind),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
