#include "support/testing.h"

static Sample sample;

TEST(small_shapes_equal_clipping)
{
    Random random = {.state = 1};

    for (long k = rounds(2500); k > 0; k--) {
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_shapes_equal_clipping),
        cmocka_unit_test(dense_rings_equal_clipping),
        cmocka_unit_test(shapes_of_any_size_begin_right),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
