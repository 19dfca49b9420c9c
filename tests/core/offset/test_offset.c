#include "support/testing.h"

#define STRAY (1.0 / 16)

static Sample sample;

static void assert_offset(double radius, double stray)
{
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
    static const char dumbbell[] =
        "P 0 0,10 0,10 3,20 3,20 0,30 0,30 10,20 10,20 7,10 7,10 10,0 10,0 0";
    static const char frame[] = "P 0 0,30 0,30 30,0 30,0 0; H 10 10,20 10,20 20,10 20,10 10";
    static const char bay[] = "L 8 20,0 20,0 0,20 0,20 20,12 20";
    static const struct {
        const char *shape;
        double radius;
        size_t rings;
    } cases[] = {
        {dumbbell, -1, 1}, {dumbbell, -2.5, 2}, {dumbbell, -6, 0}, {frame, 4, 2}, {frame, 5, 1},
        {frame, -4, 2},    {frame, -6, 0},      {bay, 1, 1},       {bay, 3, 2},   {bay, 11, 1},
    };

    for (size_t k = 0; k < LENGTH(cases); k++) {
        sample_read(&sample, "1", cases[k].shape);

        dch_result result = sample_offset(&sample, cases[k].radius, false);

        assert_int_equal(result.ring_count, cases[k].rings);
        free(result.points);
        assert_offset(cases[k].radius, STRAY);
    }
}

/* Two sides are cut off at a point that is more than a radius from their corner on one axis. */
TEST(a_mitre_may_pass_a_grid_line)
{
    sample_read(&sample, "1",
                "P 20.354513554956725 40.749999999999936,"
                "-36.579053007971368 155.15245612555387,7.5000000000000009 203.87500000000003,"
                "20.354513554956725 40.749999999999936");
    assert_offset(-6.5852840152881571, STRAY);
}

/* These sizes share a unit in which a vertex is placed to a quarter of the smaller. */
TEST(long_cells_are_tight)
{
    sample_read(&sample, "1",
                "P 281474976702653.34 4046882.046875,281474976702653.31 4875007.875,"
                "281474976702653.5 2666672.3333333381,281474976702653.34 4046882.046875");
    sample.y = (AxisText){"3", "1000001"};
    assert_offset(160000, STRAY);
}

/* Wide ellipses have many vertices, and each is checked. */
static double draw_radius(Random *random, double cells)
{
    return fmin(sample_radius(&sample, random, cells),
                1e4 * fmax(cells, 1) * strtod(sample.x.size, NULL));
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
            sample_add_path(
                &sample, DCH_HOLE,
                (Place[]){{-200, -200}, {200, -200}, {200, 200}, {-200, 200}, {-200, -200}}, 5);
        assert_offset(use % 2 ? -radius : radius, STRAY);
    }
}

/* Below radius 5, only a side or an extreme of such a buffer touches a cell without entering. */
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
            sample_add_path(
                &sample, hole ? DCH_HOLE : DCH_SHELL,
                (Place[]){
                    {at[0], at[1]}, {at[2], at[1]}, {at[2], at[3]}, {at[0], at[3]}, {at[0], at[1]}},
                5);
        }

        double radius = axis_place(sample.x, random_between(&random, 1, 4), 0);

        assert_offset(k % 2 ? radius : -radius, axis_is_exact(sample.x) ? 0 : -1e-9);
    }
}

static dch_result offset_of(const dch_path *paths, size_t count, double radius)
{
    dch_context context = {0};
    dch_result result;

    sample_read(&sample, "1", "");

    dch_grid *grid = sample_grid(&sample);

    require_ok(&sample, &context,
               dch_offset(&context, grid, &(dch_shape){paths, count}, radius, &result));
    free(grid);
    return result;
}

TEST(a_wavy_ring_is_not_refused)
{
    static const double radii[] = {5, -5, 500, -500};
    static Place ring[200001];
    size_t count = LENGTH(ring) - 1;

    for (size_t k = 0; k <= count; k++) {
        double angle = 8 * atan(1) * (double)(k % count) / (double)count;
        double size = 5000 + 20 * sin((double)count / 40 * angle);

        ring[k] = (Place){size * cos(angle), size * sin(angle)};
    }
    for (size_t r = 0; r < LENGTH(radii); r++) {
        dch_result result = offset_of(&(dch_path){DCH_SHELL, ring, count + 1, 0}, 1, radii[r]);

        assert_true(result.ring_count > 0);
        for (size_t k = 0; k < result.point_count; k++) {
            double size = hypot((double)result.points[k].i, (double)result.points[k].j);

            assert_true(fabs(size - 5000 - radii[r]) < 22);
        }
        free(result.points);
    }
}

static size_t slanted_edges(const dch_result *result)
{
    size_t slanted = 0;

    for (size_t k = 1; k < result->rings[0].count; k++) {
        const dch_point *at = &result->points[k];

        slanted += at->i != at[-1].i && at->j != at[-1].j;
    }
    return slanted;
}

/* Their whole curves would cross millions of times. */
TEST(a_jagged_ring_and_a_parked_track_get_slanted_edges)
{
    static const struct {
        const char *size;
        dch_path_kind kind;
        double radius;
    } cases[] = {{"1", DCH_SHELL, 20}, {"0.7", DCH_SHELL, -4}, {"1", DCH_LINE, 5}};
    static Place places[8001];
    size_t count = LENGTH(places) - 1;

    for (size_t c = 0; c < LENGTH(cases); c++) {
        for (size_t k = 0; k <= count; k++) {
            double n = (double)(k % count);
            double angle = 8 * atan(1) * n / (double)count;

            places[k] = cases[c].kind == DCH_LINE ? (Place){1.5 * sin(n * n), 1.5 * cos(n * n * n)}
                                                  : (Place){(12 + 3 * sin(n)) * cos(angle),
                                                            (12 + 3 * sin(n)) * sin(angle)};
        }
        sample_read(&sample, cases[c].size, "");
        sample_add_path(&sample, cases[c].kind, places, count + 1);

        dch_result result = sample_offset(&sample, cases[c].radius, false);
        dch_grid *grid = sample_grid(&sample);
        dch_total cells;

        assert_int_equal(dch_buffer_count(&(dch_context){0}, grid, &sample.shape, cases[c].radius,
                                          cases[c].radius > 0 ? DCH_OVERLAP : DCH_INSIDE, &cells),
                         DCH_OK);
        free(grid);
        if (cases[c].kind == DCH_LINE) /* the brute force on a ring is quadratic */
            assert_offset(cases[c].radius, STRAY);
        assert_true(4 * slanted_edges(&result) >= result.rings[0].count);
        sample_take(&sample, &result);
        assert_true(cells.low > 0);
        if (cases[c].radius > 0)
            assert_true(sample_count(&sample, DCH_OVERLAP).low >= cells.low);
        else
            assert_true(sample_count(&sample, DCH_INSIDE).low <= cells.low);
        free(result.points);
    }
}

/* Every side shows at its tip and crosses most others at its root: too often for one sweep. */
TEST(a_star_of_long_spikes_is_not_refused)
{
    static Place star[2 * 3000 + 1];
    size_t count = LENGTH(star) - 1;

    if (!getenv("DCH_TEST_LONG"))
        skip();
    for (size_t k = 0; k <= count; k++) {
        double angle = 8 * atan(1) * (double)(k % count) / (double)count;
        double size = k % 2 ? 2 : 20000;

        star[k] = (Place){size * cos(angle), size * sin(angle)};
    }
    for (int shrinks = 0; shrinks < 2; shrinks++) {
        static const Place box[] = {
            {-3e4, -3e4}, {3e4, -3e4}, {3e4, 3e4}, {-3e4, 3e4}, {-3e4, -3e4}};
        const dch_path paths[] = {{DCH_SHELL, box, 5, 0},
                                  {shrinks ? DCH_HOLE : DCH_SHELL, star, count + 1, 0}};
        dch_result result = offset_of(paths + !shrinks, 1 + (size_t)shrinks, shrinks ? -8 : 8);
        size_t tips = 0;
        bool at_tip = true; /* as is the lowest vertex, where the ring starts */

        for (size_t r = 0; r < result.ring_count; r++) {
            const dch_point *at = result.points + result.rings[r].first;

            for (size_t k = 1; k < result.rings[r].count; k++) {
                double size = hypot((double)at[k].i, (double)at[k].j);

                assert_true(size < 20010 || (shrinks && r == 0));
                tips += at_tip && size < 19000;
                at_tip = size > 20007.99 || (at_tip && size >= 19000);
            }
        }
        assert_in_range(tips, count / 2, count / 2 + 1);
        free(result.points);
    }
}

/* Its blocks are 10 cells wide, so either radius closes them all. */
TEST(a_street_grid_is_not_refused)
{
    static const double radii[] = {5, 500};
    static Place ends[1000][2];
    static dch_path streets[LENGTH(ends)];
    size_t count = LENGTH(ends);

    for (size_t k = 0; k < 2 * count; k++) {
        double across = 10.5 + 2.5 * (double)(k - k % 4);
        double along = 0.5 + 5 * (double)(k % 2 * count);
        Place at = k & 2 ? (Place){along, across} : (Place){across, along};

        ends[k / 2][k % 2] =
            (Place){at.x * cos(0.3) - at.y * sin(0.3), at.x * sin(0.3) + at.y * cos(0.3)};
        streets[k / 2] = (dch_path){DCH_LINE, ends[k / 2], 2, 0};
    }
    for (size_t r = 0; r < LENGTH(radii); r++) {
        dch_result result = offset_of(streets, count, radii[r]);

        assert_int_equal(result.ring_count, 1);
        free(result.points);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(necks_split_and_holes_close),
        cmocka_unit_test(a_mitre_may_pass_a_grid_line),
        cmocka_unit_test(long_cells_are_tight),
        cmocka_unit_test(any_shape_grows),
        cmocka_unit_test(any_polygons_shrink),
        cmocka_unit_test(large_shapes_and_radii),
        cmocka_unit_test(rough_rings),
        cmocka_unit_test(sides_and_extremes_on_grid_lines_are_kept),
        cmocka_unit_test(a_wavy_ring_is_not_refused),
        cmocka_unit_test(a_jagged_ring_and_a_parked_track_get_slanted_edges),
        cmocka_unit_test(a_star_of_long_spikes_is_not_refused),
        cmocka_unit_test(a_street_grid_is_not_refused),
        cmocka_unit_test(radius_zero_is_the_outer_snap),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
