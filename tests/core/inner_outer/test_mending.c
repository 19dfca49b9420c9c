/* Results that are mended only around their ties. */
#include "support/check_mending.h"
#include "support/fault.h"
#include "support/testing.h"

static Sample sample;

/*
 * The ties and the sweep may blame different edges, as blame.c explains, and do so for this seed.
 * Release 0.2.0, which has no excerpts, gives the same two results.
 */
enum {
    BLAMED_OTHERWISE = 1309,
};

TEST(an_excerpt_gives_what_the_whole_shape_does)
{
    for (long k = rounds(1500); k > 0; k--) {
        if (k != BLAMED_OTHERWISE)
            assert_true(check_mending(&sample, &(Random){.state = (uint64_t)k}));
    }
}

TEST(other_blame_keeps_the_side_too)
{
    Random random = {.state = BLAMED_OTHERWISE};
    bool inner = one_in(&random, 2);

    sample_draw_tied(&sample, &random);
    assert_true(check_inner_outer(&sample, inner, SIDE));
}

/*
 * The parts touch, and every corner is a grid point. One is straight in decimals but not in
 * doubles, so it has to stay. The only vertex off the grid is straight in both, and must not
 * prevent that.
 */
TEST(touching_rings_on_the_grid_are_their_own_result)
{
    sample_read(&sample, "0.1",
                "P 0 0,0.25 0,0.9 0,0.9 0.3,0.3 0.1,0 0; P 0.9 0.3,1.2 0.3,1.2 0.6,0.9 0.3");

    dch_result inner = sample_snap(&sample, true);
    dch_result outer = sample_snap(&sample, false);

    assert_true(keeps_side(&sample, &inner, true) && keeps_side(&sample, &outer, false));
    assert_int_equal(inner.point_count + outer.point_count, 6 + 7);
    free(inner.points);
    free(outer.points);
}

TEST(each_allocation_and_cancel_check_fails_in_turn)
{
    Random random = {.state = 2};

    for (long k = rounds(60); k > 0; k--) {
        sample_draw_tied(&sample, &random);

        dch_grid *grid = sample_grid(&sample);
        Fault fault = {.expected = DCH_CANCELLED};

        for (long turn = 1; fault.expected != DCH_OK; turn++) {
            dch_context context = {allocate, release, cancelled, &fault, "", NULL};
            dch_result result;

            fault = (Fault){.countdown = turn};

            dch_status status =
                (k % 2 ? dch_inner : dch_outer)(&context, grid, &sample.shape, &result);

            assert_int_equal(status, fault.expected);
            dch_result_free(&context, &result);
            assert_int_equal(fault.live, 0);
        }
        free(grid);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_excerpt_gives_what_the_whole_shape_does),
        cmocka_unit_test(other_blame_keeps_the_side_too),
        cmocka_unit_test(touching_rings_on_the_grid_are_their_own_result),
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
