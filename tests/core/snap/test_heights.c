/* The Z and M of snapped vertices, held to the rules in rational arithmetic. */
#include "support/measures.h"
#include "support/testing.h"

#include <stdio.h>

static SampleRows rows;
static MeasuredRows measured;

static SampleRows *on_any_grid(Random *random, int64_t cells)
{
    sample_draw(&rows.sample, random, ONE_POINT, cells);
    return &rows;
}

static void check_with_drawn_values(Random *random, bool by_rules)
{
    measures_draw(&measured, &rows, random);
    assert_true(check_heights(&measured, by_rules));
}

/* One row of the given paths, with a Z for each vertex. */
static void read_row(AxisText y, const char *paths, const char *heights)
{
    char *next = (char *)heights;

    sample_read(&rows.sample, "1", paths);
    rows.sample.y = y;
    rows.downwards = false;
    rows_join(&rows);
    measured.rows = &rows;
    measured.dimensions[0] = DCH_XYZ;
    for (size_t k = 0; k < rows.sample.vertex_count; k++)
        measured.values[k].z = strtod(next, &next);
    assert_int_equal(*next, '\0');
    measures_attach(&measured);
}

/* Each point of the row's polygons and then of its lines, as "i j z". */
static void assert_snaps_to(const char *expected)
{
    dch_context context = {0};
    dch_grid *grid = rows_grid(&rows);
    dch_snapped_zm snapped;
    char text[256] = "";

    assert_true(check_heights(&measured, true));
    assert_int_equal(dch_snap_zm(&context, grid, measured.at, DCH_XYZ, NULL, &snapped), DCH_OK);

    size_t in_rings = snapped.xy.polygons.point_count;

    for (size_t k = 0; k < in_rings + snapped.xy.point_count; k++) {
        dch_point at =
            k < in_rings ? snapped.xy.polygons.points[k] : snapped.xy.points[k - in_rings];
        dch_zm values = k < in_rings ? snapped.polygon_values[k] : snapped.values[k - in_rings];
        size_t used = strlen(text);

        (void)snprintf(text + used, sizeof text - used, "%s%d %d %g", k > 0 ? "," : "", (int)at.i,
                       (int)at.j, values.z);
    }
    assert_string_equal(text, expected);
    dch_snapped_free(&context, &snapped.xy);
    free(grid);
}

TEST(worked_examples)
{
    static const struct {
        const char *paths, *heights, *result;
    } examples[] = {
        /* A bridge over a road. */
        {"L 0 0,10 0; L 4 -3,4 3", "0 20 7 7", "0 0 0,4 0 8,10 0 20,4 -3 7,4 0 7,4 3 7"},
        /* The ends keep their own, though other vertices are nearer. */
        {"L 0.4 0,0.1 0,5.1 0,5.4 0", "1 2 3 4", "0 0 1,5 0 4"},
        /* Each visit to a place has its own nearest vertex. */
        {"L 0 0,4.7 0,5.1 0,9 4,5.4 0,5.2 0,5 -4", "1 2 3 4 5 6 7",
         "0 0 1,5 0 3,9 4 4,5 0 6,5 -4 7"},
        /* A closed line has two ends. */
        {"L 0.1 0,5 0,5 5,0.1 0", "0 5 10 17", "0 0 0,5 0 5,5 5 10,0 0 17"},
        /* Ties: the least X, then the least Y, then the first. */
        {"L 0 0,5.25 0,5 -0.25,4.75 0,9 4", "1 2 3 4 5", "0 0 1,5 0 4,9 4 5"},
        {"L 0 0,5 0.25,5 -0.25,5 -0.25,9 4", "1 2 3 4 5", "0 0 1,5 0 3,9 4 5"},
        /* A vertical step: the edge arrives at the first of the repeats, and leaves the last. */
        {"L 0 0,4 0,4 0,8 0; L 2 0; L 6 0", "0 2 10 20 8 9",
         "0 0 0,2 0 1,4 0 2,6 0 15,8 0 20,2 0 8,6 0 9"},
        /* A ring has one value where it closes, and one where it crosses itself. */
        {"P 0 0,4 0,0 4,0 0", "1 2 3 9", "0 0 1,4 0 2,0 4 3"},
        {"P 0 0,4 4,4 0,0 4,0 0", "0 10 1 1 0", "0 0 0,2 2 5,0 4 1,4 0 1,4 4 10,2 2 5"},
        /* A spike collapses, and so does a part that has the nearest vertex to a corner. */
        {"P 0 0,4.2 0,9 0.1,4.1 0.1,0 4,0 0", "1 2 3 4 5 1", "0 0 1,4 0 4,0 4 5"},
        {"P 0.3 0.3,4 0,0 4,0.3 0.3; P 0 0,-0.2 0,0 -0.2,0 0", "1 2 3 1 7 8 9 7",
         "0 0 7,4 0 2,0 4 3"},
        /* Between the ends of an edge, NaN prevails over an infinity, and that over a number. */
        {"L 0 0,4 0,8 0; L 2 0; L 6 0", "1 inf nan -inf 0",
         "0 0 1,2 0 inf,4 0 inf,6 0 nan,8 0 nan,2 0 -inf,6 0 0"},
        {"L 0 0,4 0; L 1 0", "-inf inf 0", "0 0 -inf,1 0 nan,4 0 inf,1 0 0"},
        {"L 0 0,4 0; L 1 0", "-1.6e308 1.6e308 0", "0 0 -1.6e+308,1 0 -8e+307,4 0 1.6e+308,1 0 0"},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        read_row((AxisText){"0", "1"}, examples[k].paths, examples[k].heights);
        assert_snaps_to(examples[k].result);
    }
}

/* In cells, the second of the two middle vertices would be the nearer. */
TEST(distance_is_in_the_units_of_the_shape)
{
    read_row((AxisText){"0", "10"}, "L 0 0,5.4 0,5 1,9 40", "1 2 3 4");
    assert_snaps_to("0 0 1,5 0 2,9 4 4");
}

TEST(seeded_layers_follow_the_rules)
{
    Random random = {.state = 1};

    for (long k = rounds(20000); k > 0; k--) {
        rows_draw(on_any_grid(&random, any_magnitude(&random, k % 8 ? 4 : 47)), &random,
                  k % 7 ? 3 : 8);
        check_with_drawn_values(&random, true);
    }
}

TEST(paths_that_linger_and_come_back)
{
    Random random = {.state = 2};

    for (long k = rounds(8000); k > 0; k--) {
        rows_draw_wanderers(on_any_grid(&random, 64), &random);
        check_with_drawn_values(&random, true);
    }
}

/* No fixed-point unit is a multiple of both sizes, so nearly every vertex falls between steps. */
TEST(sizes_that_share_no_unit)
{
    Random random = {.state = 7};

    sample_start(&rows.sample, (AxisText){"0", "123456789011"}, (AxisText){"0", "987654321987"});
    rows.sample.corner = (dch_point){-3, -3};
    rows.sample.cells = 12;
    for (long k = rounds(1000); k > 0; k--) {
        rows_draw(&rows, &random, 5);
        check_with_drawn_values(&random, true);
    }
}

TEST(edges_that_bend_around_pins)
{
    Random random = {.state = 3};

    for (long k = rounds(5000); k > 0; k--) {
        rows_draw_pins(on_any_grid(&random, any_magnitude(&random, k % 7 ? 6 : 46)), &random);
        check_with_drawn_values(&random, true);
    }
}

TEST(slivers_and_tangles_that_collapse_in_part)
{
    Random random = {.state = 4};

    for (long k = rounds(3000); k > 0; k--) {
        if (k % 30)
            sample_draw(&rows.sample, &random, ANY_SHAPE, any_magnitude(&random, 6));
        else
            sample_draw_dense(&rows.sample, &random, 120, 20);
        (k % 4 ? rows_join : rows_split)(&rows);
        check_with_drawn_values(&random, true);
    }
}

/* In a crowd, an edge finds the squares on its way by a search of its own. */
TEST(crowds_follow_the_rules)
{
    Random random = {.state = 5};

    for (long k = rounds(6); k > 0; k--) {
        rows_draw(on_any_grid(&random, random_between(&random, 2, 6)), &random, 6);
        rows_add_zigzag(&rows, &random, 700);
        check_with_drawn_values(&random, true);
    }
}

/* There validity outranks the rules for X and Y, so only the other promises are checked. */
TEST(promises_hold_where_doubles_are_coarse)
{
    Random random = {.state = 6};

    for (long k = rounds(3000); k > 0; k--) {
        sample_draw_far(&rows.sample, &random, any_magnitude(&random, 12));
        rows_join(&rows);
        check_with_drawn_values(&random, false);
        rows_draw_pins(&rows, &random);
        check_with_drawn_values(&random, false);
        rows_draw(&rows, &random, 4);
        check_with_drawn_values(&random, false);
    }
}

TEST(a_stride_may_be_wide_or_negative)
{
    static const double vertices[][5] = {{0, 0, 1, 10, -1}, {4.1, 0, 2, 20, -1}, {4, 3, 3, 30, -1}};
    dch_path backwards = {DCH_LINE, vertices[2], 3, -sizeof *vertices};
    dch_context context = {0};
    dch_grid *grid = NULL;
    dch_snapped_zm snapped;

    assert_int_equal(dch_grid_new_square(&context, 1, &grid), DCH_OK);
    assert_int_equal(
        dch_snap_zm(&context, grid, &(dch_shape){&backwards, 1}, DCH_XYZM, NULL, &snapped), DCH_OK);
    assert_int_equal(snapped.xy.point_count, 3);
    assert_true(same_values(snapped.values, (dch_zm[]){{3, 30}, {2, 20}, {1, 10}}, 3));
    dch_snapped_free(&context, &snapped.xy);
    dch_grid_free(&context, grid);
}

TEST(arguments_are_checked)
{
    dch_context context = {0};
    dch_layer *layer = NULL;
    dch_snapped_zm snapped;

    read_row((AxisText){"0", "1"}, "L 0 0,4 0", "1 2");

    dch_grid *grid = rows_grid(&rows);

    assert_int_equal(dch_snap_zm(&context, grid, measured.at, DCH_XYZM, NULL, &snapped),
                     DCH_INVALID);
    assert_string_equal(context.message,
                        "a path has the stride 24, but its vertices take 32 bytes");
    assert_int_equal(dch_snap_zm(&context, grid, measured.at, (dch_dimensions)4, NULL, &snapped),
                     DCH_INVALID);
    assert_string_equal(context.message, "row 0 has the unknown dimensions 4");
    assert_int_equal(dch_layer_open(&context, grid, measured.at, 1, NULL, &layer), DCH_OK);
    assert_int_equal(dch_layer_row_zm(&context, layer, 0, &snapped), DCH_INVALID);
    assert_string_equal(context.message, "the layer has no Z or M");
    dch_layer_close(layer);
    for (size_t count = 0; count < 2; count++) {
        assert_int_equal(dch_layer_open_zm(&context, grid, measured.at, measured.dimensions, count,
                                           NULL, &layer),
                         DCH_OK);
        assert_int_equal(dch_layer_row_zm(&context, layer, count, &snapped), DCH_INVALID);
        dch_layer_close(layer);
    }
    measured.paths->stride = 0;
    assert_int_equal(dch_snap_zm(&context, grid, measured.at, DCH_XYZ, NULL, &snapped),
                     DCH_INVALID);
    assert_true(!snapped.values && !snapped.xy.points);
    free(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(distance_is_in_the_units_of_the_shape),
        cmocka_unit_test(seeded_layers_follow_the_rules),
        cmocka_unit_test(paths_that_linger_and_come_back),
        cmocka_unit_test(sizes_that_share_no_unit),
        cmocka_unit_test(edges_that_bend_around_pins),
        cmocka_unit_test(slivers_and_tangles_that_collapse_in_part),
        cmocka_unit_test(crowds_follow_the_rules),
        cmocka_unit_test(promises_hold_where_doubles_are_coarse),
        cmocka_unit_test(a_stride_may_be_wide_or_negative),
        cmocka_unit_test(arguments_are_checked),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
