/* Vector tiles: seeded rows against rational arithmetic, failures from outside, and bad calls. */
#include "support/check_tile.h"
#include "support/fault.h"
#include "support/testing.h"

static SampleTile tile;

TEST(seeded_tiles_keep_their_promises)
{
    Random random = {.state = 1};

    for (long k = rounds(6000); k > 0; k--) {
        tile_draw(&tile, &random);
        assert_true(check_tile(&tile));
    }
    assert_true(tile_lines_compared > 2 * tile_lines_undecided);
}

TEST(each_allocation_and_cancel_check_fails_in_turn)
{
    static dch_snapped features[SAMPLE_PATHS];
    Random random = {.state = 2};
    long failures[DCH_CANCELLED + 1] = {0};

    for (long k = rounds(100); k > 0; k--) {
        Fault fault = {.expected = DCH_CANCELLED};

        tile_draw(&tile, &random);
        if (tile.is_fan && k % 2)
            sample_subdivide(&tile.rows.sample, &random, 6000);
        for (long turn = 1; fault.expected != DCH_OK; turn++) {
            dch_context context = {allocate, release, cancelled, &fault, "", NULL};

            fault = (Fault){.countdown = turn};

            dch_status status = tile_features(&context, &tile, features);

            for (size_t r = 0; status == DCH_OK && r < tile.rows.count; r++)
                dch_snapped_free(&context, &features[r]);
            assert_int_equal(status, fault.expected);
            assert_true(status == DCH_OK || context.message[0]);
            assert_int_equal(fault.live, 0);
            failures[status]++;
        }
    }
    assert_true(failures[DCH_NO_MEMORY] > 0 && failures[DCH_CANCELLED] > 0);
}

TEST(steps_out_of_order_are_refused)
{
    const dch_tile_options options = {.x_max = 1, .y_max = 1, .extent = 8};
    const dch_shape *shape = &tile.rows.sample.shape;
    dch_context context = {0};
    dch_tile *handle = NULL;
    dch_snapped feature;

    sample_read(&tile.rows.sample, "1", "L 0.5 0.25");
    assert_int_equal(dch_tile_open(&context, &options, &handle), DCH_OK);
    assert_int_equal(dch_tile_add(handle, shape, false), DCH_OK);
    assert_int_equal(dch_tile_row(&context, handle, 0, &feature), DCH_INVALID);
    assert_int_equal(dch_tile_snap(handle), DCH_OK);
    assert_int_equal(dch_tile_row(&context, handle, 1, &feature), DCH_INVALID);
    assert_int_equal(dch_tile_row(&context, handle, 0, &feature), DCH_OK);
    assert_true(
        list_equals(&(List){&(dch_point){4, 6}, 1, 0}, feature.points, feature.point_count));
    assert_int_equal(dch_tile_add(handle, shape, false), DCH_INVALID);
    dch_snapped_free(&context, &feature);
    dch_tile_close(handle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_tiles_keep_their_promises),
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
        cmocka_unit_test(steps_out_of_order_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
