#include "support/testing.h"

static Sample sample;

/* Adds up every cell's share, and keeps the last run. */
static double total_share(dch_share_run *run)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(&sample);
    dch_shares *shares = NULL;
    long double total = 0;

    require_ok(&sample, &context, dch_shares_open(&context, grid, &sample.shape, &shares));
    for (bool found = true; found;) {
        require_ok(&sample, &context, dch_shares_next(shares, run, &found));
        total += found ? run->share * (double)(run->run.i_max - run->run.i_min + 1) : 0;
    }
    dch_shares_close(shares);
    dch_grid_free(&context, grid);
    return (double)total;
}

TEST(worked_examples)
{
    static const struct {
        const char *size, *shape;
        double area; /* in cells */
    } examples[] = {
        {"1", "P 0 0,4 0,4 3,0 0", 6},
        {"0.1", "P 0.1 0.1,0.7 0.1,0.7 0.3,0.1 0.3,0.1 0.1", 12},
        {"1", "P 0 0,4 4,4 0,0 4,0 0", 8},
        {"1", "P 0 0,3 0,3 3,0 3,0 0; H 1.25 1.25,1.75 1.25,1.75 1.75,1.25 1.25", 8.875},
        {"1", "P 0 0,1.5 0,1.5 1,0 1,0 0; P 1.5 0,3 0,3 1,1.5 1,1.5 0", 3},
        {"2", "P 0 0,3 0,3 3,0 3,0 0; P 1 1,4 1,4 4,1 4,1 1", 3.5},
        {"1", "P 0.5 0.5,3.5 2.5,0.5 0.5", 0},
        {"1", "P 0 0,5e-324 0,0 5e-324,0 0", 0},
        {"1", "P 5e-324 0,1 0,1 1,0 1,0 5e-324,5e-324 0", 1},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        sample_read(&sample, examples[k].size, examples[k].shape);
        assert_true(fabs(total_share(&(dch_share_run){0}) - examples[k].area) < 1e-14);
        assert_true(check_shares(&sample, false));
    }
}

TEST(small_shapes_equal_clipping)
{
    Random random = {.state = 1};

    for (long k = rounds(2000); k > 0; k--) {
        if (k % 10 == 1)
            sample_draw_far(&sample, &random, random_between(&random, 1, 9));
        else
            sample_draw(&sample, &random, POLYGONS, random_between(&random, 1, k % 50 ? 7 : 30));
        assert_true(check_shares(&sample, one_in(&random, 3)));
    }
}

TEST(dense_rings_equal_clipping)
{
    Random random = {.state = 2};

    for (long k = rounds(60); k > 0; k--) {
        sample_draw_dense(&sample, &random, 120, 9);
        assert_true(check_shares(&sample, k % 2));
    }
}

TEST(shapes_of_any_size_begin_right)
{
    Random random = {.state = 3};

    for (long k = rounds(800); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, any_magnitude(&random, k % 2 ? 46 : 14));
        assert_true(check_first_shares(&sample, &random, k % 8 < 2 ? 30000 : 1000));
    }
}

/* The last two have ends between steps, and edges that pass on or beside many grid points. */
TEST(nothing_drifts_along_a_row_or_an_edge)
{
    static const char *const shapes[] = {
        "P 0.3 0.1,100000.7 0.2,100000.7 2.9,0.3 2.4,0.3 0.1",
        "P 0.1 0.3,0.2 50000.7,2.9 50000.7,2.4 0.3,0.1 0.3",
        "P 1e-300 0,10000 30000,9990 30000,1e-300 0",
        "P 1e-300 1e-300,20000 20000,0 20000,0 1e-300,1e-300 1e-300",
    };
    Random random = {.state = 4};

    for (size_t k = 0; k < LENGTH(shapes); k++) {
        sample_read(&sample, "1", shapes[k]);
        assert_true(check_first_shares(&sample, &random, 300000));
    }
}

/* Teeth that each fill half of their box, on a base. */
TEST(errors_do_not_add_up_in_a_crowded_cell)
{
    const size_t ends = 100001;
    Place *ring = calloc(ends + 3, sizeof *ring);

    for (size_t k = 0; k < ends; k++)
        ring[k] = (Place){0.1 + 0.8 * (double)k / (double)(ends - 1), k % 2 ? 0.9 : 0.2};
    ring[ends] = (Place){ring[ends - 1].x, 0.1};
    ring[ends + 1] = (Place){0.1, 0.1};
    ring[ends + 2] = ring[0];
    sample_read(&sample, "1", "P 0 0,0 0");
    sample.paths[0] = (dch_path){DCH_SHELL, ring, ends + 3, sizeof *ring};
    assert_true(fabs(total_share(&(dch_share_run){0}) - 0.8 * (0.1 + 0.7 / 2)) < 1e-12);
    free(ring);
}

/* Visiting these rows or columns, or keeping a sum for each, would take hours. */
TEST(work_follows_the_runs_that_are_taken)
{
    dch_share_run last;

    sample_read(&sample, "1", "P -2e14 0.25,2e14 0.5,2e14 0.75,-2e14 0.25");
    assert_true(check_first_shares(&sample, &(Random){0}, 10000));
    sample_read(&sample, "1", "P 0 0,1 0,0 1,0 0; P 1e14 0,100000000000001 0,1e14 1,1e14 0");
    assert_true(total_share(&last) == 1 && last.run.i_min == 100000000000000);
    sample_read(&sample, "1", "P 0 0,1 0,0 1,0 0; P 0 1e14,1 1e14,0 100000000000001,0 1e14");
    assert_true(total_share(&last) == 1 && last.run.j == 100000000000000);
    sample_read(&sample, "1", "P 0 0,1e14 0,1e14 3,0 3,0 0");
    assert_true(total_share(&last) == 3e14 && last.share == 1);
}

TEST(only_polygons_have_shares)
{
    dch_context context = {0};
    dch_shares *shares = NULL;

    sample_read(&sample, "1", "P 0 0,4 0,4 3,0 0; L 0 0,1 1");

    dch_grid *grid = sample_grid(&sample);

    assert_int_equal(dch_shares_open(&context, grid, &sample.shape, &shares), DCH_INVALID);
    assert_int_equal(dch_failure_cause(&context), DCH_CAUSE_NOT_POLYGONAL);
    dch_grid_free(&context, grid);
    sample.shape.count = 0;
    assert_true(total_share(&(dch_share_run){0}) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(small_shapes_equal_clipping),
        cmocka_unit_test(dense_rings_equal_clipping),
        cmocka_unit_test(shapes_of_any_size_begin_right),
        cmocka_unit_test(nothing_drifts_along_a_row_or_an_edge),
        cmocka_unit_test(errors_do_not_add_up_in_a_crowded_cell),
        cmocka_unit_test(work_follows_the_runs_that_are_taken),
        cmocka_unit_test(only_polygons_have_shares),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
