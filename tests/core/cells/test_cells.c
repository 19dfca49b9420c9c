#include "support/testing.h"

#include "support/convex_region.h"

static Sample sample;

TEST(worked_examples)
{
    static const struct {
        const char *size, *shape;
        int counts[4]; /* by rule; -1 for none given */
    } examples[] = {
        {"1", "P 0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1", {22, 25, 10, 36}},
        {"1", "P 1 0,0 6,1 3,1 0", {5, 1, 0, 6}},
        {"1", "P 0.2 0.2,0.8 0.2,0.5 0.9,0.2 0.2", {0, 1, 0, 1}},
        {"1", "P 0 0,4 0,4 3,0 0", {11, 6, 3, 9}},
        {"0.1", "P 0.1 0.1,0.7 0.1,0.7 0.3,0.1 0.3,0.1 0.1", {21, 12, 12, 12}},
        {"30", "P 10 20,70 50,10 50,10 20", {1, 2, 0, 4}},
        {"1", "P 0.5 0.5,6.5 0.5,6.5 2.5,2.5 2.5,2.5 6.5,0.5 6.5,0.5 0.5", {20, 20, 9, 33}},
        {"1", "P 0 0,4 4,4 0,0 4,0 0", {17, -1, -1, -1}},
        {"1", "L 0 0,6 3,0 3,3 0", {12, -1, -1, -1}},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        sample_read(&sample, examples[k].size, examples[k].shape);
        for (dch_rule rule = DCH_POINTS; rule <= DCH_OVERLAP; rule++) {
            if (examples[k].counts[rule] >= 0)
                assert_int_equal(sample_count(&sample, rule).low, examples[k].counts[rule]);
            assert_true(check_selection(&sample, rule));
        }
    }
}

static void compare_with_brute_force(dch_rule rule, long count)
{
    Random random = {.state = rule};

    for (long k = rounds(count); k > 0; k--) {
        sample_draw(&sample, &random, ANY_SHAPE, random_between(&random, 1, k % 20 ? 9 : 50));
        assert_true(check_selection(&sample, rule));
    }
}

TEST(points_equal_brute_force)
{
    compare_with_brute_force(DCH_POINTS, 30000);
}

TEST(center_equals_brute_force)
{
    compare_with_brute_force(DCH_CENTER, 30000);
}

TEST(inside_equals_brute_force)
{
    compare_with_brute_force(DCH_INSIDE, 10000);
}

TEST(overlap_equals_brute_force)
{
    compare_with_brute_force(DCH_OVERLAP, 10000);
}

TEST(dense_rings_equal_brute_force)
{
    Random random = {.state = 8};

    for (long k = rounds(600); k > 0; k--) {
        sample_draw_dense(&sample, &random, 120, 9);
        assert_true(check_selection(&sample, (dch_rule)(k % 4)));
    }
}

/* A ring around a centre, on a lattice of whole or half cells: most often simple, and all ties. */
static void add_star(Random *random, dch_path_kind kind, Place centre, Place radius, size_t count)
{
    Place ring[64];
    double step = one_in(random, 3) ? 0.5 : 1;
    double turn = (one_in(random, 2) ? 2 : -2) * acos(-1) / (double)count;
    double start = 7 * random_fraction(random);

    for (size_t k = 0; k < count; k++) {
        double angle = start + turn * (double)k;
        double scale = (0.6 + 0.4 * random_fraction(random)) / step;

        ring[k] = (Place){centre.x + step * round(scale * radius.x * cos(angle)),
                          centre.y + step * round(scale * radius.y * sin(angle))};
    }
    ring[count] = ring[0];
    sample_add_path(&sample, kind, ring, count + 1);
}

/* The small part may be a polygon or a line, and apart from the large one, in it or across it. */
TEST(a_large_and_a_small_part_equal_brute_force)
{
    Random random = {.state = 10};

    for (long k = rounds(600); k > 0; k--) {
        Place place = {(double)random_between(&random, -12, 12),
                       (double)random_between(&random, -20, 20)};

        sample_read(&sample, "1", "P 0 0,0 0,0 0,0 0");
        sample.shape.count = sample.vertex_count = 0;
        add_star(&random, DCH_SHELL, (Place){0, 0}, (Place){12, 20}, 28);
        if (one_in(&random, 2))
            add_star(&random, DCH_HOLE, (Place){0, 0}, (Place){5, 9}, 8);
        add_star(&random, one_in(&random, 4) ? DCH_LINE : DCH_SHELL, place, (Place){4, 2}, 3);
        assert_true(check_selection(&sample, k % 3 ? DCH_POINTS : DCH_CENTER));
    }
}

/* A polygon given twice has the same area, but is not simple, and must go through the sweeps. */
TEST(rings_give_the_counts_of_their_outline)
{
    Random random = {.state = 9};

    for (long k = rounds(10000); k > 0; k--) {
        dch_rule rule = (dch_rule)(k % 4);

        if (k % 20 < 4)
            sample_draw_dense(&sample, &random, 400, (double)any_magnitude(&random, 24));
        else
            sample_draw(&sample, &random, POLYGONS, any_magnitude(&random, 46));

        dch_total once = sample_count(&sample, rule);

        memcpy(sample.paths + sample.shape.count, sample.paths,
               sample.shape.count * sizeof(dch_path));
        sample.shape.count *= 2;

        dch_total twice = sample_count(&sample, rule);

        assert_memory_equal(&once, &twice, sizeof once);
    }
}

static bool is_within(List inner, List outer)
{
    size_t found = 0;

    for (size_t k = 0; k < outer.count && found < inner.count; k++)
        found += outer.at[k].i == inner.at[found].i && outer.at[k].j == inner.at[found].j;
    return found == inner.count;
}

TEST(inside_is_within_center_is_within_overlap)
{
    Random random = {.state = 5};

    for (long k = rounds(10000); k > 0; k--) {
        sample_draw(&sample, &random, ANY_SHAPE, any_magnitude(&random, 6));

        List inside = sample_selection(&sample, DCH_INSIDE);
        List center = sample_selection(&sample, DCH_CENTER);
        List overlap = sample_selection(&sample, DCH_OVERLAP);

        if (!is_within(inside, center) || !is_within(center, overlap))
            sample_print(&sample);
        assert_true(is_within(inside, center) && is_within(center, overlap));
        free(inside.at);
        free(center.at);
        free(overlap.at);
    }
}

/* The triangles of a 3 by 3 mesh, whose inner corners move from centre to centre. */
TEST(a_tiling_gives_each_cell_one_owner)
{
    enum {
        SPACING = 6,
        SIDE = 3 * SPACING
    };
    Random random = {.state = 6};

    for (long k = rounds(500); k > 0; k--) {
        const char *size = k % 2 ? "1" : "0.1";
        double cell = strtod(size, NULL);
        int owners[SIDE][SIDE] = {{0}};
        Place mesh[4][4];

        for (int64_t n = 0; n < 16; n++) {
            int64_t i = n % 4 * SPACING + (n % 4 % 3 ? random_between(&random, -1, 1) : 0);
            int64_t j = n / 4 * SPACING + (n / 4 % 3 ? random_between(&random, -1, 1) : 0);

            mesh[n / 4][n % 4] = (Place){((double)i + 0.5) * cell, ((double)j + 0.5) * cell};
        }
        sample_read(&sample, size, "P 0 0,0 0,0 0,0 0");
        for (int n = 0; n < 18; n++) {
            int i = n / 2 % 3;
            int j = n / 6;

            sample.vertices[0] = sample.vertices[3] = mesh[j][i];
            sample.vertices[1] = mesh[j + n % 2][i + 1 - n % 2];
            sample.vertices[2] = mesh[j + 1][i + 1];

            List cells = sample_selection(&sample, DCH_CENTER);

            for (const dch_point *p = cells.at; p < cells.at + cells.count; p++) {
                assert_true(p->i >= 0 && p->i < SIDE && p->j >= 0 && p->j < SIDE);
                owners[p->j][p->i]++;
            }
            free(cells.at);
        }
        for (int n = 0; n < SIDE * SIDE; n++)
            assert_int_equal(owners[n / SIDE][n % SIDE], 1);
    }
}

TEST(huge_counts_equal_floor_sums)
{
    Random random = {.state = 7};
    mpz_t expected;

    mpz_init(expected);
    for (long k = rounds(5000); k > 0; k--) {
        Region region;

        sample_draw(&sample, &random, ONE_CONVEX_POLYGON, any_magnitude(&random, 46));
        region_init(&region, &sample, false);

        int turn = region_convexity(&region);
        dch_total total = sample_count(&sample, DCH_POINTS);

        if (turn != 0) {
            convex_region_count(expected, &region, turn);
            assert_int_equal(total.low, mpz_getlimbn(expected, 0));
            assert_int_equal(total.high, mpz_getlimbn(expected, 1));
        }
        region_clear(&region);
    }
    mpz_clear(expected);
}

/* Stepping through the rows between these points would take hours. */
TEST(empty_stretches_are_skipped)
{
    static const struct {
        const char *shape, *points;
    } cases[] = {
        {"P 0 0,1 0,0 0.5,0 0; P 1e12 1e12,1000000000000.5 1e12,1e12 1000000000000.5,1e12 1e12",
         "0 0,1 0,1000000000000 1000000000000"},
        {"P 0 0,1 1000000000000,2 2000000000001,0 0", "0 0,1 1000000000000,2 2000000000001"},
        {"L 0 0,3 3000000000003", "0 0,1 1000000000001,2 2000000000002,3 3000000000003"},
    };

    for (size_t k = 0; k < LENGTH(cases); k++) {
        sample_read(&sample, "1", cases[k].shape);

        List expected = list_read(cases[k].points);
        List found = sample_selection(&sample, DCH_POINTS);

        assert_true(list_equals(&expected, found.at, found.count));
        free(expected.at);
        free(found.at);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(points_equal_brute_force),
        cmocka_unit_test(center_equals_brute_force),
        cmocka_unit_test(inside_equals_brute_force),
        cmocka_unit_test(overlap_equals_brute_force),
        cmocka_unit_test(dense_rings_equal_brute_force),
        cmocka_unit_test(a_large_and_a_small_part_equal_brute_force),
        cmocka_unit_test(rings_give_the_counts_of_their_outline),
        cmocka_unit_test(inside_is_within_center_is_within_overlap),
        cmocka_unit_test(a_tiling_gives_each_cell_one_owner),
        cmocka_unit_test(huge_counts_equal_floor_sums),
        cmocka_unit_test(empty_stretches_are_skipped),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
