#include "support/testing.h"

#include <stdio.h>

#define STRAY (1.0 / 16)

static Sample sample;

static void assert_offset(double radius, double stray)
{
    if (getenv("GO")) { check_offset(&sample, radius, stray); return; }
    assert_true(check_offset(&sample, radius, stray));
}

TEST(worked_examples)
{
    static const struct {
        const char *shape;
        double radius;
        const char *ring;
    } examples[] = {
        {"P 0 0,10 0,10 10,0 10,0 0", -1, "1 1,9 1,9 9,1 9"},
        {"P 0 0,10 0,10 10,0 10,0 0", -5, ""},
        {"P 0 0,5 0,5 10,0 10,0 0; P 5 0,10 0,10 10,5 10,5 0", -2, "2 2,8 2,8 8,2 8"},
        {"P 0 0,10 0,10 10,5 10,5 3,5 10,0 10,0 0", -2, "2 2,8 2,8 8,2 8"},
        {"L 0.5 0.5", 0.5, "0 0,1 0,1 1,0 1"},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        sample_read(&sample, "1", examples[k].shape);

        dch_result result = sample_offset(&sample, examples[k].radius, false);
        List expected = list_read(examples[k].ring);

        assert_true(check_vertices(&sample, &result, &expected));
    }
}

TEST(necks_split_and_holes_close)
{
    static const char dumbbell[] = "P 0 0,10 0,10 3,20 3,20 0,30 0,30 10,20 10,20 7,10 7,10 10,0 10,0 0";
    static const char frame[] = "P 0 0,30 0,30 30,0 30,0 0; H 10 10,20 10,20 20,10 20,10 10";
    static const char bay[] = "L 8 20,0 20,0 0,20 0,20 20,12 20";
    static const struct {
        const char *shape;
        double radius;
        size_t rings;
    } cases[] = {
        {dumbbell, -1, 1}, {dumbbell, -2.5, 2}, {dumbbell, -6, 0}, {frame, 4, 2},
        {frame, 5, 1},     {frame, -4, 2},      {frame, -6, 0},    {bay, 1, 1},
        {bay, 3, 2},       {bay, 11, 1},
    };

    for (size_t k = 0; k < LENGTH(cases); k++) {
        sample_read(&sample, "1", cases[k].shape);

        dch_result result = sample_offset(&sample, cases[k].radius, false);

        assert_int_equal(result.ring_count, cases[k].rings);
        free(result.points);
        assert_offset(cases[k].radius, STRAY);
    }
}

/* Wide ellipses have many vertices, and each is checked. */
static double draw_radius(Random *random, double cells)
{
    return fmin(sample_radius(&sample, random, cells), 1e4 * fmax(cells, 1) * strtod(sample.x.size, NULL));
}

TEST(any_shape_grows)
{
    Random random = {.state = 1};

    for (long k = rounds(400); k > 0; k--) {
        sample_draw(&sample, &random, ANY_SHAPE, random_between(&random, 1, k % 4 ? 12 : 60));
        assert_offset(draw_radius(&random, random_cells(&random)), STRAY);
    }
}

TEST(any_polygons_shrink)
{
    Random random = {.state = 2};

    for (long k = rounds(400); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, random_between(&random, 2, k % 4 ? 30 : 200));
        assert_offset(-draw_radius(&random, random_cells(&random) / 2), STRAY);
    }
}

TEST(large_shapes_and_radii)
{
    Random random = {.state = 3};

    for (long k = rounds(40); k > 0; k--) {
        sample_draw(&sample, &random, k % 2 ? POLYGONS : ANY_SHAPE, any_magnitude(&random, 20));

        double cells = (double)any_magnitude(&random, 14) * random_fraction(&random);

        assert_offset((k % 2 ? -1 : 1) * draw_radius(&random, cells), STRAY);
    }
}

/* As a shell, as a hole in a square, or as a line. */
TEST(rough_rings)
{
    Random random = {.state = 4};

    for (long k = rounds(60); k > 0; k--) {
        int64_t use = random_between(&random, 0, 4);
        double radius = 0.01 + 30 * random_fraction(&random) * random_fraction(&random);

        sample_draw_dense(&sample, &random, 160, one_in(&random, 2) ? 20 : 100);
        if (use == 4)
            sample.paths[0].kind = DCH_LINE;
        if (use == 2 || use == 3)
            sample_add_path(&sample, DCH_HOLE, (Place[]){{-200, -200}, {200, -200}, {200, 200}, {-200, 200}, {-200, -200}}, 5);
        assert_offset(use % 2 ? -radius : radius, STRAY);
    }
}

/* Below a radius of 5, only a side or an extreme of such a buffer touches a cell without entering. */
TEST(sides_and_extremes_on_grid_lines_are_kept)
{
    static const char *const sizes[] = {"1", "30", "0.25", "0.1", "0.001"};
    Random random = {.state = 5};

    for (long k = rounds(200); k > 0; k--) {
        sample_read(&sample, sizes[random_between(&random, 0, LENGTH(sizes) - 1)], "");
        for (int64_t boxes = random_between(&random, 1, 9); boxes > 0; boxes--) {
            bool hole = sample.shape.count > 0 && one_in(&random, 2);
            double at[4];

            for (size_t c = 0; c < LENGTH(at); c++)
                at[c] = axis_place(sample.x, random_between(&random, -12, 12), 0);
            sample_add_path(&sample, hole ? DCH_HOLE : DCH_SHELL,
                            (Place[]){{at[0], at[1]}, {at[2], at[1]}, {at[2], at[3]}, {at[0], at[3]}, {at[0], at[1]}}, 5);
        }

        double radius = axis_place(sample.x, random_between(&random, 1, 4), 0);

        assert_offset(k % 2 ? radius : -radius, axis_is_exact(sample.x) ? 0 : -1e-9);
    }
}

TEST(radius_zero_is_the_outer_snap)
{
    Random random = {.state = 6};

    for (long k = rounds(100); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, any_magnitude(&random, 10));

        dch_result outer = sample_snap(&sample, false);
        dch_result offset = sample_offset(&sample, k % 2 ? 0.0 : -0.0, false);

        assert_true(same_result(&outer, &offset));
        free(outer.points);
        free(offset.points);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(necks_split_and_holes_close),
        cmocka_unit_test(any_shape_grows),
        cmocka_unit_test(any_polygons_shrink),
        cmocka_unit_test(large_shapes_and_radii),
        cmocka_unit_test(rough_rings),
        cmocka_unit_test(sides_and_extremes_on_grid_lines_are_kept),
        cmocka_unit_test(radius_zero_is_the_outer_snap),
    };

    if (argc > 1) cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
