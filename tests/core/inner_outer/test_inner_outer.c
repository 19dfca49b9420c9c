#include "support/testing.h"

#include "support/slabs.h"

static Sample sample;

static void check_both(Promises promises)
{
    assert_true(check_inner_outer(&sample, true, promises));
    assert_true(check_inner_outer(&sample, false, promises));
}

TEST(named_shapes)
{
    static const char *const shapes[] = {
        /* a sliver, a bow-tie, and a neck and a gap narrower than a cell */
        "P 0.2 0.2,9.8 0.3,9.8 0.4,0.2 0.2",
        "P 0 0,5 5,5 0,0 5,0 0",
        "P 0 0,3.5 0,3.5 1.4,6.5 1.4,6.5 0,9 0,9 3,6.5 3,6.5 1.6,3.5 1.6,3.5 3,0 3,0 0",
        "P 0 0,4.4 0,4.4 4,0 4,0 0; P 4.6 0,9 0,9 4,4.6 4,4.6 0",
        /* holes that touch the shell or each other, and parts that touch at a grid point */
        "P 0 0,8 0,8 8,0 8,0 0; H 4 0,6 3,2 3,4 0",
        "P 0 0,8.5 0,8.5 8,0 8,0 0; H 4.5 0,6 3,2 3,4.5 0; H 6 3,7 6,4 6,6 3",
        "P 0.5 0.5,4 4,0.5 4,0.5 0.5; P 4 4,7.5 4.5,7.5 7.5,4 4",
        /* an island in a lake, parts that share an edge, a spike, and a ring twice over */
        "P 0 0,12.5 0,12.5 12,0 12,0 0; H 2.5 2,9.5 2,9.5 9,2.5 9,2.5 2; P 4.5 4,8 4,7 7.5,4.5 4",
        "P 0 0,5.5 0,0 5.5,0 0; P 5.5 0,5.5 5.5,0 5.5,5.5 0",
        "P 0 0,4 0,4 2,9.5 2.5,4 2,4 4,0 4,0 0",
        "P 0 0,4.5 0,0 4.5,0 0,4.5 0,0 4.5,0 0",
    };

    for (size_t k = 0; k < LENGTH(shapes); k++) {
        for (const char *const *size = (const char *[]){"0.1", "1", "30", NULL}; *size; size++) {
            sample_read(&sample, *size, shapes[k]);
            check_both(CELLS);
        }
    }
}

TEST(a_sliver_has_only_an_outer)
{
    sample_read(&sample, "1", "P 0.2 0.2,9.8 0.3,9.8 0.4,0.2 0.2");

    dch_result outer = sample_snap(&sample, false);

    assert_int_equal(sample_snap(&sample, true).point_count, 0);
    assert_int_equal(outer.ring_count, 1);
    free(outer.points);
}

TEST(seeded_polygons_keep_every_promise)
{
    Random random = {.state = 1};

    for (long k = rounds(20000); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, random_between(&random, 1, k % 20 ? 8 : 40));
        check_both(CELLS);
    }
}

TEST(huge_polygons_keep_them_too)
{
    Random random = {.state = 2};

    for (long k = rounds(300); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, any_magnitude(&random, k % 10 ? 16 : 40));
        check_both(SIDE);
    }
}

/* Far from zero, a decimal grid's points round by up to a thirtieth of a cell. */
TEST(results_stay_valid_where_doubles_are_coarse)
{
    Random random = {.state = 6};

    for (long k = rounds(1500); k > 0; k--) {
        sample_draw_far(&sample, &random, any_magnitude(&random, 12));
        check_both(SIDE);

        uint64_t inside = sample_count(&sample, DCH_INSIDE).low;
        uint64_t overlap = sample_count(&sample, DCH_OVERLAP).low;
        uint64_t near = 4 * (uint64_t)sample.cells * sample.vertex_count; /* a cell from an edge */
        dch_result inner = sample_snap(&sample, true);
        dch_result outer = sample_snap(&sample, false);

        assert_true(overlap == 0 || outer.ring_count > 0);
        sample_take(&sample, &inner);
        assert_true(sample_count(&sample, DCH_INSIDE).low + near >= inside);
        sample_take(&sample, &outer);
        assert_in_range(sample_count(&sample, DCH_OVERLAP).low, inside, overlap + near);
        free(inner.points);
        free(outer.points);
    }
}

TEST(the_side_holds_where_edges_meet_decimal_grid_points)
{
    sample_read(&sample, "0.1", "P 0 0,0.66 0,0.45 0.35,0 0");
    check_both(CELLS);
    sample_read(&sample, "0.1", "P 0 0,0.45 0,0.39 0.52,0 0");
    check_both(CELLS);

    /* On the grid, with a vertex and then a whole triangle that are collinear in decimals alone. */
    sample_read(&sample, "0.1", "P 0 0,0.9 0,0.9 0.3,0.3 0.1,0 0");
    check_both(CELLS);
    sample_read(&sample, "0.1", "P 0 0,0.9 0.3,0.3 0.1,0 0");
    check_both(CELLS);
}

/* A ring of places around a point, rounded to so many decimals or else to single precision. */
static void draw_typed(Random *random, const char *size, Place centre, double across, int decimals)
{
    size_t count = (size_t)random_between(random, 3, 12);
    double scale = pow(10, decimals);

    sample_read(&sample, size, "P 0 0");
    for (size_t v = 0; v < count; v++) {
        double angle = 6.28 * ((double)v + random_fraction(random)) / (double)count;
        double reach = across * (0.2 + random_fraction(random));
        Place at = {centre.x + reach * cos(angle), centre.y + reach * sin(angle)};

        sample.vertices[v] = decimals > 0
                                 ? (Place){round(at.x * scale) / scale, round(at.y * scale) / scale}
                                 : (Place){(float)at.x, (float)at.y};
    }
    sample.vertices[count] = sample.vertices[0];
    sample.vertex_count = sample.paths[0].count = count + 1;
}

TEST(the_side_holds_on_typed_and_single_precision_coordinates)
{
    Random random = {.state = 7};

    for (long k = rounds(1000); k > 0; k--) {
        double across = (double)any_magnitude(&random, 12);

        draw_typed(&random, "0.1", (Place){0.3, -0.7}, 0.1 * across, 1 + (int)(k % 3));
        check_both(SIDE);
        draw_typed(&random, "0.00001", (Place){-71.06, 42.36}, 1e-5 * across,
                   k % 4 ? 4 + (int)(k % 4) : 0);
        check_both(SIDE);
    }
}

/* An overlay leaves a triangle whose third vertex is a rounded point of the other two's edge. */
TEST(the_side_holds_on_overlay_slivers)
{
    Random random = {.state = 8};

    for (long k = rounds(600); k > 0; k--) {
        const char *sizes[] = {"0.1", "0.001", "0.000001", "0.00000001"};
        Place *at = sample.vertices;
        double share = random_fraction(&random);

        draw_typed(&random, sizes[k % 4], (Place){95062, 106796}, 20, 7);
        at[2] =
            (Place){at[0].x + share * (at[1].x - at[0].x), at[0].y + share * (at[1].y - at[0].y)};
        at[3] = at[0];
        sample.vertex_count = sample.paths[0].count = 4;
        check_both(SIDE);
    }
}

TEST(rough_circles_spirals_and_combs)
{
    Random random = {.state = 3};

    for (long k = rounds(450); k > 0; k--) {
        sample_draw_dense(&sample, &random, 120, 9);
        check_both(CELLS);
    }
}

TEST(polygons_on_the_grid_keep_their_region)
{
    Random random = {.state = 4};

    for (long k = rounds(3000); k > 0; k--) {
        size_t count = (size_t)random_between(&random, 3, 14);
        double size = (double)any_magnitude(&random, 20);
        Region region;

        /* Whole multiples of directions that turn one way make a ring that cannot cross itself. */
        sample_read(&sample, "1", "P 0 0");
        for (size_t v = 0; v < count; v++) {
            double angle = 6.28 * (double)v / (double)count;
            double reach = (double)random_between(&random, 1, (int64_t)size);

            sample.vertices[v] =
                (Place){reach * round(6 * cos(angle)), reach * round(6 * sin(angle))};
        }
        sample.vertices[count] = sample.vertices[0];
        sample.vertex_count = sample.paths[0].count = count + 1;

        dch_result result = sample_snap(&sample, k % 2);

        sample_add(&sample, &result);
        region_init(&region, &sample, false);

        Difference difference = region_difference(&region, 1);

        assert_false(difference.first_only || difference.second_only);
        region_clear(&region);
        free(result.points);
    }
}

TEST(inner_of_a_convex_polygon_is_its_hull)
{
    Random random = {.state = 5};

    for (long k = rounds(10000); k > 0; k--) {
        Region region;

        sample_draw(&sample, &random, ONE_CONVEX_POLYGON, any_magnitude(&random, k % 4 ? 5 : 40));
        region_init(&region, &sample, false);
        if (region_convexity(&region) != 0) {
            dch_result hull = sample_hull(&sample);

            /* As a second part the same ring changes nothing, but leads past the shortcut. */
            sample.paths[1] = sample.paths[0];
            sample.shape.count = 1 + k % 2;

            dch_result inner = sample_snap(&sample, true);

            sample.shape.count = 1;
            if (keeps_side(&sample, &hull, true)) {
                assert_true(check_vertices(
                    &sample, &inner, &(List){hull.points, hull.ring_count * hull.point_count, 0}));
            } else {
                assert_true(keeps_side(&sample, &inner, true));
                free(hull.points);
                free(inner.points);
            }
        }
        region_clear(&region);
    }
}

/* Two squares above all the rest are the last two rings. If they touch, all is swept. */
static dch_result snap_below_squares(bool inner, int apart)
{
    static const Place square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    size_t vertices = sample.vertex_count;

    for (int s = 0; s < 2; s++) {
        Place ring[LENGTH(square)];

        for (size_t k = 0; k < LENGTH(square); k++)
            ring[k] = (Place){square[k].x + s * (1 + apart), square[k].y + s + 4096};
        sample_add_path(&sample, DCH_SHELL, ring, LENGTH(ring));
    }

    dch_result result = sample_snap(&sample, inner);

    sample.shape.count -= 2;
    sample.vertex_count = vertices;
    return result;
}

static void check_beside_a_sweep(bool inner)
{
    dch_result followed = snap_below_squares(inner, 4);
    dch_result swept = snap_below_squares(inner, 0);

    assert_int_equal(swept.ring_count, followed.ring_count);
    assert_int_equal(swept.point_count, followed.point_count);
    assert_memory_equal(swept.points, followed.points, (swept.point_count - 4) * sizeof(dch_point));
    free(followed.points);
    free(swept.points);
}

/* Coordinates are in quarters of a cell, so that many lie on rows and many edges are level. */
TEST(following_the_rings_gives_what_the_sweep_does)
{
    Random random = {.state = 12};

    for (long k = rounds(20000); k > 0; k--) {
        draw_typed(&random, "1", (Place){0, 0}, (double)any_magnitude(&random, 9), 3);
        for (size_t v = 0; v < sample.vertex_count; v++)
            sample.vertices[v] =
                (Place){round(4 * sample.vertices[v].x) / 4, round(4 * sample.vertices[v].y) / 4};
        check_beside_a_sweep(true);
        check_beside_a_sweep(false);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(named_shapes),
        cmocka_unit_test(a_sliver_has_only_an_outer),
        cmocka_unit_test(seeded_polygons_keep_every_promise),
        cmocka_unit_test(huge_polygons_keep_them_too),
        cmocka_unit_test(results_stay_valid_where_doubles_are_coarse),
        cmocka_unit_test(the_side_holds_where_edges_meet_decimal_grid_points),
        cmocka_unit_test(the_side_holds_on_typed_and_single_precision_coordinates),
        cmocka_unit_test(the_side_holds_on_overlay_slivers),
        cmocka_unit_test(rough_circles_spirals_and_combs),
        cmocka_unit_test(polygons_on_the_grid_keep_their_region),
        cmocka_unit_test(inner_of_a_convex_polygon_is_its_hull),
        cmocka_unit_test(following_the_rings_gives_what_the_sweep_does),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
