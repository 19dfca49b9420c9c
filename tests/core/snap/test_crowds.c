/* Nearest snapping of tangles in a few cells, and among neighbours that are mostly far away. */
#include "support/fault.h"
#include "support/testing.h"

enum {
    PARKED = 21600,
    DRIVEN = 5000,
};

static Sample sample;
static dch_grid *unit;
static Place track[PARKED + DRIVEN];

TEST(tangles_follow_the_rules)
{
    Random random = {.state = 1};

    for (long k = rounds(16); k > 0; k--)
        assert_true(check_snap_tangle(&sample, &random));
}

TEST(long_neighbours_give_the_bytes_of_the_layer)
{
    Random random = {.state = 2};

    for (long k = rounds(100); k > 0; k--)
        assert_true(check_snap_neighbours(&sample, &random));
}

/* Parks in a square of 20 by 20 cells, and then drives east in steps of 30. */
static dch_path park_and_drive(size_t parked, size_t driven)
{
    Random random = {.state = 3};

    for (size_t k = 0; k < parked; k++) {
        track[k].x = 19.9 * random_fraction(&random) - 0.45;
        track[k].y = 19.9 * random_fraction(&random) - 0.45;
    }
    for (size_t k = 0; k < driven; k++)
        track[parked + k] = (Place){19.2 + 30 * (double)k, 7.3};
    return (dch_path){DCH_LINE, track, parked + driven, 0};
}

/* Every square of the parking place is a magnet, so the track goes from each to the next. */
TEST(a_receiver_parks_and_drives_on)
{
    dch_path path = park_and_drive(PARKED, DRIVEN);
    dch_context context = {0};
    dch_snapped snapped;

    assert_int_equal(dch_snap(&context, unit, &(dch_shape){&path, 1}, &snapped), DCH_OK);

    const dch_point *drive = snapped.points + snapped.point_count - DRIVEN;

    for (const dch_point *at = snapped.points; at < drive; at++)
        assert_int_equal(llabs(at[1].i - at->i) + llabs(at[1].j - at->j), 1);
    for (int64_t k = 0; k < DRIVEN; k++)
        assert_true(drive[k].i == 19 + 30 * k && drive[k].j == 7);
    dch_snapped_free(&context, &snapped);
}

TEST(a_parked_receiver_is_not_blamed_for_its_neighbours)
{
    dch_path path = park_and_drive(PARKED, 0);
    dch_path bad = {DCH_LINE, &(Place){NAN, 0}, 1, 0};
    dch_context context = {0};
    dch_snapped snapped;

    assert_int_equal(
        dch_snap_among(&context, unit, &(dch_shape){&path, 1}, &(dch_shape){&bad, 1}, &snapped),
        DCH_INVALID);
    assert_string_equal(context.message,
                        "neighbours must have finite coordinates, but has x = NaN");
}

static void assert_neighbour_refused(dch_path neighbour, dch_status status, const char *words)
{
    dch_path row = {DCH_LINE, &(Place){-100, -100}, 1, 0};
    dch_context context = {0};
    dch_snapped snapped;

    assert_int_equal(dch_snap_among(&context, unit, &(dch_shape){&row, 1},
                                    &(dch_shape){&neighbour, 1}, &snapped),
                     status);
    assert_non_null(strstr(context.message, words));
}

TEST(far_neighbours_are_still_checked)
{
    for (size_t k = 0; k < 140; k++) {
        dch_path path = park_and_drive(0, 140);

        track[k].y = NAN;
        assert_neighbour_refused(path, DCH_INVALID, "neighbours must have finite coordinates");
        track[k].y = INFINITY;
        assert_neighbour_refused(path, DCH_INVALID, "neighbours must have finite coordinates");
        track[k].y = 1e15;
        assert_neighbour_refused(path, DCH_OUT_OF_RANGE, "more than 2^48 cells");
        track[k].y = 0;
        path.kind = DCH_SHELL;
        assert_neighbour_refused(path, DCH_INVALID, "neighbours has an unclosed ring");
    }
}

TEST(any_failure_leaves_nothing_behind)
{
    dch_path neighbour = park_and_drive(800, DRIVEN);
    dch_path row = {DCH_LINE, track, 20, 0};
    dch_status status = DCH_CANCELLED;

    for (long countdown = 1; status != DCH_OK; countdown++) {
        Fault fault = {.countdown = countdown};
        dch_context context = {
            .allocate = allocate, .release = release, .cancelled = cancelled, .user = &fault};
        dch_snapped snapped;

        status = dch_snap_among(&context, unit, &(dch_shape){&row, 1}, &(dch_shape){&neighbour, 1},
                                &snapped);
        assert_int_equal(status, fault.expected);
        dch_snapped_free(&context, &snapped);
        assert_int_equal(fault.live, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tangles_follow_the_rules),
        cmocka_unit_test(long_neighbours_give_the_bytes_of_the_layer),
        cmocka_unit_test(a_receiver_parks_and_drives_on),
        cmocka_unit_test(a_parked_receiver_is_not_blamed_for_its_neighbours),
        cmocka_unit_test(far_neighbours_are_still_checked),
        cmocka_unit_test(any_failure_leaves_nothing_behind),
    };
    dch_context context = {0};

    if (dch_grid_new_square(&context, 1, &unit) != DCH_OK)
        return 1;

    int failed = cmocka_run_group_tests(tests, NULL, NULL);

    dch_grid_free(&context, unit);
    return failed;
}
