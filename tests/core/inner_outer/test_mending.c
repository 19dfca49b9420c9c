/* Results that are mended only around their ties. */
#include "support/check_mending.h"
#include "support/fault.h"
#include "support/testing.h"

static Sample sample;

TEST(an_excerpt_gives_what_the_whole_shape_does)
{
    for (long k = rounds(1500); k > 0; k--)
        assert_true(check_mending(&sample, &(Random){.state = (uint64_t)k}));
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
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
