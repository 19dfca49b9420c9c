#include "support/testing.h"

static Sample sample;

static void assert_every_rule(double radius, bool downwards)
{
    for (dch_rule rule = DCH_POINTS; rule <= DCH_OVERLAP; rule++) {
        if (buffer_has_rule(&sample, radius, rule))
            assert_true(check_buffer_cells(&sample, radius, rule, downwards));
    }
}

static dch_status count_cells(double radius, dch_rule rule, dch_total *total)
{
    dch_grid *grid = sample_grid(&sample);
    dch_status status =
        dch_buffer_count(&(dch_context){0}, grid, &sample.shape, radius, rule, total);

    free(grid);
    return status;
}

TEST(worked_examples)
{
    static const struct {
        const char *shape;
        double radius;
        dch_rule rule;
        uint64_t count;
    } examples[] = {
        {"L 0 0,10 0,10 10", 1, DCH_OVERLAP, 44},
        {"L 0 0", 5, DCH_POINTS, 81},
        {"L 0.5 0.5", 1e6, DCH_CENTER, 3141592649625},
        {"P 0 0,10 0,10 10,0 10,0 0", -1, DCH_INSIDE, 64},
        {"P 0 0,10 0,10 10,0 10,0 0", -5, DCH_POINTS, 1},
        {"P 0 0,5 0,5 10,0 10,0 0; P 5 0,10 0,10 10,5 10,5 0", -2, DCH_INSIDE, 36},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        dch_total total;

        sample_read(&sample, "1", examples[k].shape);
        assert_int_equal(count_cells(examples[k].radius, examples[k].rule, &total), DCH_OK);
        assert_int_equal(total.high, 0);
        assert_int_equal(total.low, examples[k].count);
    }
}

TEST(what_has_no_answer_is_refused)
{
    dch_total total;

    sample_read(&sample, "1", "P 0 0,10 0,10 10,5 2,0 10,0 0");
    assert_int_equal(count_cells(-1, DCH_OVERLAP, &total), DCH_INVALID);
    assert_int_equal(count_cells(1, DCH_INSIDE, &total), DCH_INVALID);
    assert_int_equal(count_cells(1, (dch_rule)7, &total), DCH_INVALID);
    assert_int_equal(count_cells(NAN, DCH_CENTER, &total), DCH_INVALID);
    assert_int_equal(count_cells(1e300, DCH_CENTER, &total), DCH_OUT_OF_RANGE);
    sample_read(&sample, "1", "L 0 0,10 0");
    assert_int_equal(count_cells(-1, DCH_CENTER, &total), DCH_INVALID);
}

TEST(a_straight_line_is_a_segment_however_it_is_drawn)
{
    static const struct {
        const char *size, *shape;
        bool straight;
    } lines[] = {
        {"1", "L 0 0,2 0,4 0", true},
        {"1", "L 3 1,9 3,0 0,6 2", true},
        {"1", "L 0 0,3 4,6 8,0 0", true},
        {"1", "L 6 2,9 3; L 0 0,3 1; L 4.5 1.5; L 6 2,3 1", true},
        {"1", "P 0 0,4 4,1 1,3 3,0 0; L 4 4,5 5", true},
        {"1", "L 0.5 0.5; L 0.5 0.5", true},
        {"0.1", "L 0 0,0.1 0.3,0.3 0.9", true},              /* in decimals, but not in doubles */
        {"0.3", "L 0.125 0.25,0.625 1.75,1.125 3.25", true}, /* in doubles, but not in cells */
        {"1", "L 0 0,2 5e-324,4 0", false},
        {"1", "L 0 0,2 0; L 3 0,4 0", false},
        {"1", "L 0 0; L 1 1", false},
    };

    for (size_t k = 0; k < LENGTH(lines); k++) {
        dch_total total;

        sample_read(&sample, lines[k].size, lines[k].shape);
        assert_int_equal(count_cells(2, DCH_INSIDE, &total),
                         lines[k].straight ? DCH_OK : DCH_INVALID);
        assert_true(!lines[k].straight ||
                    (total.low > 0 && check_buffer_cells(&sample, 2, DCH_INSIDE, false)));
    }
}

TEST(positive_radii_equal_brute_force)
{
    static const Kind kinds[] = {ANY_SHAPE, ANY_SHAPE, ANY_SHAPE, ONE_CONVEX_POLYGON, ONE_POINT};
    Random random = {.state = 1};

    for (long k = rounds(250); k > 0; k--) {
        sample_draw(&sample, &random, kinds[k % 5], random_between(&random, 1, k % 7 ? 8 : 30));
        assert_every_rule(sample_radius(&sample, &random, random_cells(&random)), k % 3 == 0);
    }
}

TEST(negative_radii_equal_brute_force)
{
    Random random = {.state = 2};

    for (long k = rounds(200); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, random_between(&random, 2, 24));
        assert_every_rule(-sample_radius(&sample, &random, random_cells(&random) / 2), k % 3 == 0);
    }
}

/* Both the arcs and the sides pass through grid points, and at half the radius through centres. */
TEST(hypotenuses_equal_brute_force)
{
    static const char *const shapes[] = {
        "L 0 0",
        "L 0.5 0.5,12.5 9.5",
        "L 0 0,12 5,0 14",
        "P 0 0,32 0,0 24,0 0",
        "P 0 0,40 0,40 30,20 15,0 30,0 0",
        "P 0 0,30 0,30 30,0 30,0 0; H 10 10,20 10,20 20,10 20,10 10",
    };
    static const double radii[] = {1, 2.5, 5, 13};

    for (size_t k = 0; k < LENGTH(shapes) * LENGTH(radii); k++) {
        sample_read(&sample, "1", shapes[k / LENGTH(radii)]);
        assert_every_rule(radii[k % LENGTH(radii)], false);
        if (sample.paths->kind == DCH_SHELL)
            assert_every_rule(-radii[k % LENGTH(radii)], false);
    }
}

TEST(rough_rings_agree_at_the_ends_of_runs)
{
    Random random = {.state = 3};

    for (long k = rounds(16); k > 0; k--) {
        double size = k % 4 < 2 ? 20 : 3000;

        sample_draw_dense(&sample, &random, 120, size);
        assert_every_rule((k % 2 ? size : -size) / (double)any_magnitude(&random, 7), false);
    }
}

TEST(fine_grids_agree_at_the_ends_of_runs)
{
    Random random = {.state = 4};

    for (long k = rounds(40); k > 0; k--) {
        int64_t cells = 50 * any_magnitude(&random, 9);
        double radius = (double)cells / (double)any_magnitude(&random, 8);

        sample_draw(&sample, &random,
                    k % 2   ? POLYGONS
                    : k % 4 ? ANY_SHAPE
                            : ONE_CONVEX_POLYGON,
                    cells);
        radius = sample_radius(&sample, &random, one_in(&random, 2) ? ceil(radius) : radius);
        assert_every_rule(k % 2 ? -radius : radius, k % 3 == 0);
    }
}

TEST(radius_zero_counts_the_shape)
{
    Random random = {.state = 5};

    for (long k = rounds(400); k > 0; k--) {
        dch_total total;

        sample_draw(&sample, &random, ANY_SHAPE, any_magnitude(&random, 30));

        dch_total expected = sample_count(&sample, (dch_rule)(k % 4));

        assert_int_equal(count_cells(k % 3 ? 0.0 : -0.0, (dch_rule)(k % 4), &total), DCH_OK);
        assert_memory_equal(&total, &expected, sizeof total);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(what_has_no_answer_is_refused),
        cmocka_unit_test(a_straight_line_is_a_segment_however_it_is_drawn),
        cmocka_unit_test(positive_radii_equal_brute_force),
        cmocka_unit_test(negative_radii_equal_brute_force),
        cmocka_unit_test(hypotenuses_equal_brute_force),
        cmocka_unit_test(rough_rings_agree_at_the_ends_of_runs),
        cmocka_unit_test(fine_grids_agree_at_the_ends_of_runs),
        cmocka_unit_test(radius_zero_counts_the_shape),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
