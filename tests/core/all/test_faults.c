/* Failures that come from outside: no memory, a cancel, and arguments that make no sense. */
#include "support/fault.h"
#include "support/measures.h"
#include "support/testing.h"

#include "base/job.h"
#include "dch_geos.h"

static Sample sample;
static GEOSContextHandle_t geos;

/* GMP's blocks that are in use, and how many it has ever asked for. */
static long gmp_live, gmp_made;

static void *gmp_allocate(size_t size)
{
    gmp_live++;
    gmp_made++;
    return malloc(size);
}

static void gmp_release(void *memory, size_t size)
{
    (void)size;
    gmp_live--;
    free(memory);
}

static dch_status list_runs(dch_context *context, const dch_grid *grid, dch_rule rule,
                            double radius)
{
    dch_runs *runs = NULL;
    dch_status status =
        radius == 0 ? dch_runs_open(context, grid, &sample.shape, rule, &runs)
                    : dch_buffer_runs_open(context, grid, &sample.shape, radius, rule, &runs);
    dch_run run;

    /* A caller with an arena never closes a list, so an open one must hold no GMP number. */
    assert_int_equal(gmp_live, 0);
    for (bool found = true; status == DCH_OK && found;) {
        status = dch_runs_next(runs, &run, &found);
        assert_int_equal(gmp_live, 0);
    }
    dch_runs_close(runs);
    return status;
}

static dch_status list_shares(dch_context *context, const dch_grid *grid)
{
    dch_shares *shares = NULL;
    dch_status status = dch_shares_open(context, grid, &sample.shape, &shares);
    dch_share_run run;
    bool found = status == DCH_OK;

    assert_true(found == (shares != NULL));
    assert_int_equal(gmp_live, 0);
    while (found) {
        status = dch_shares_next(shares, &run, &found);
        assert_int_equal(gmp_live, 0);
    }

    /* The end of a list lasts, and so does a failure. */
    assert_true(!shares || (dch_shares_next(shares, &run, &found) == status && !found));
    dch_shares_close(shares);
    return status;
}

static dch_status through_geos(dch_context *context, const dch_grid *grid)
{
    GEOSGeometry *point =
        GEOSGeom_createPointFromXY_r(geos, sample.vertices->x, sample.vertices->y);
    GEOSGeometry *result = NULL;
    dch_status status = dch_geos_buffer(context, geos, grid, point,
                                        sample_radius(&sample, &(Random){0}, 9), &result);

    assert_true((status == DCH_OK) == (result != NULL));
    GEOSGeom_destroy_r(geos, point);
    GEOSGeom_destroy_r(geos, result);
    return status;
}

enum {
    SHARES = 14,
    TRUE_BUFFERS,
    THROUGH_GEOS = TRUE_BUFFERS + 2 * 9,
    ENTRY_POINTS,
};

/* For each sign of the radius: four counts, four lists and the offset. */
static dch_status true_buffer(dch_context *context, const dch_grid *grid, int entry,
                              dch_result *result)
{
    double radius = (entry % 2 ? -1 : 1) * sample_radius(&sample, &(Random){0}, 2.5);
    dch_rule rule = (dch_rule)(entry / 2 % 4);
    dch_total total;

    if (entry / 2 == 8)
        return dch_offset(context, grid, &sample.shape, radius, result);
    if (sample.paths->stride == 0 || !buffer_has_rule(&sample, radius, rule))
        rule = DCH_CENTER;
    gmp_live = 0; /* the brute force keeps some numbers of its own */
    return entry / 2 < 4 ? dch_buffer_count(context, grid, &sample.shape, radius, rule, &total)
                         : list_runs(context, grid, rule, radius);
}

static dch_status enter(dch_context *context, int entry)
{
    static dch_status (*const snaps[])(dch_context *, const dch_grid *, const dch_shape *,
                                       dch_result *) = {dch_hull, dch_inner, dch_outer};
    static const double radii[] = {1e-30, 300, -1};
    dch_grid *grid = sample_grid(&sample);
    dch_result result = {0};
    dch_total total;
    dch_status status = DCH_OK;

    if (entry < 4)
        status = dch_count(context, grid, &sample.shape, (dch_rule)entry, &total);
    else if (entry < 8)
        status = list_runs(context, grid, (dch_rule)(entry - 4), 0);
    else if (entry < 11)
        status = snaps[entry - 8](context, grid, &sample.shape, &result);
    else if (entry == SHARES)
        status = list_shares(context, grid);
    else if (entry < SHARES)
        status = dch_buffer(context, grid, &sample.shape,
                            copysign(sample_radius(&sample, &(Random){0}, fabs(radii[entry - 11])),
                                     radii[entry - 11]),
                            &result);
    else if (entry < THROUGH_GEOS)
        status = true_buffer(context, grid, entry - TRUE_BUFFERS, &result);
    else
        status = through_geos(context, grid);
    assert_true(status == DCH_OK || !result.points);
    assert_int_equal(gmp_live, 0);
    dch_result_free(context, &result);
    free(grid);
    return status;
}

TEST(each_allocation_and_cancel_check_fails_in_turn)
{
    Random random = {.state = 1};
    long failures[DCH_CANCELLED + 1] = {0};

    for (long k = rounds(100); k > 0; k--) {
        sample_draw(&sample, &random, k % 3 ? POLYGONS : ONE_CONVEX_POLYGON,
                    any_magnitude(&random, 11));
        for (int entry = 0; entry < ENTRY_POINTS; entry++) {
            Fault fault = {.expected = DCH_CANCELLED};

            /* True buffers have many more steps to fail at, so they take turns. */
            if (entry >= TRUE_BUFFERS && entry < THROUGH_GEOS && (k + entry) % 11 != 0)
                continue;
            for (long turn = 1; fault.expected != DCH_OK; turn++) {
                dch_context context = {allocate, release, cancelled, &fault, "", NULL};

                fault = (Fault){.countdown = turn};

                dch_status status = enter(&context, entry);

                assert_int_equal(status, fault.expected);
                assert_true(status == DCH_OK || context.message[0]);
                assert_int_equal(fault.live, 0);
                failures[status]++;
            }
        }
    }
    assert_true(failures[DCH_NO_MEMORY] > 0 && failures[DCH_CANCELLED] > 0);
}

static dch_status snap_rows(dch_context *context, const SampleRows *rows)
{
    dch_grid *grid = rows_grid(rows);
    dch_layer *layer = NULL;
    dch_snapped snapped;
    dch_status status = dch_snap_among(context, grid, rows->at, &rows->sample.shape, &snapped);

    if (status == DCH_OK) {
        dch_snapped_free(context, &snapped);
        status = dch_layer_open(context, grid, rows->at, rows->count, NULL, &layer);
        assert_true((status == DCH_OK) == (layer != NULL));
    }
    for (size_t r = 0; status == DCH_OK && r < rows->count; r++) {
        status = dch_layer_row(context, layer, r, &snapped);
        if (status == DCH_OK)
            dch_snapped_free(context, &snapped);
    }
    assert_true(!snapped.points && !snapped.polygons.points);
    assert_int_equal(gmp_live, 0);
    dch_layer_close(layer);
    free(grid);
    return status;
}

static dch_status snap_measured_rows(dch_context *context, const MeasuredRows *measured)
{
    const SampleRows *rows = measured->rows;
    dch_grid *grid = rows_grid(rows);
    dch_layer *layer = NULL;
    dch_snapped_zm snapped;
    dch_status status = dch_snap_zm(context, grid, measured->at, *measured->dimensions,
                                    &rows->sample.shape, &snapped);

    assert_true(status == DCH_OK || (!snapped.values && !snapped.polygon_values));
    if (status == DCH_OK) {
        dch_snapped_free(context, &snapped.xy);
        status = dch_layer_open_zm(context, grid, measured->at, measured->dimensions, rows->count,
                                   NULL, &layer);
        assert_true((status == DCH_OK) == (layer != NULL));
    }
    for (size_t r = 0; status == DCH_OK && r < rows->count; r++) {
        status = dch_layer_row_zm(context, layer, r, &snapped);
        if (status == DCH_OK)
            dch_snapped_free(context, &snapped.xy);
    }
    assert_true(!snapped.xy.points && !snapped.xy.polygons.points);
    assert_int_equal(gmp_live, 0);
    dch_layer_close(layer);
    free(grid);
    return status;
}

TEST(each_fails_in_turn_in_a_layer)
{
    static SampleRows rows;
    static MeasuredRows measured;
    Random random = {.state = 2};
    long failures[DCH_CANCELLED + 1] = {0};

    for (long k = rounds(100); k > 0; k--) {
        Fault fault = {.expected = DCH_CANCELLED};

        sample_draw(&rows.sample, &random, ONE_POINT, any_magnitude(&random, 6));
        rows_draw(&rows, &random, 12);
        if (k % 50 < 2)
            rows_add_zigzag(&rows, &random, k % 2 ? 200 : 700);
        if (k % 3 == 0)
            rows_join(&rows);
        measures_draw(&measured, &rows, &random);
        for (long turn = 1; fault.expected != DCH_OK; turn++) {
            dch_context context = {allocate, release, cancelled, &fault, "", NULL};

            fault = (Fault){.countdown = turn};

            dch_status status = snap_rows(&context, &rows);

            if (status == DCH_OK)
                status = snap_measured_rows(&context, &measured);
            assert_int_equal(status, fault.expected);
            assert_true(status == DCH_OK || context.message[0]);
            assert_int_equal(fault.live, 0);
            failures[status]++;
        }
    }
    assert_true(failures[DCH_NO_MEMORY] > 0 && failures[DCH_CANCELLED] > 0);
}

/* Lines, spikes and many holes take paths of their own. */
TEST(each_fails_in_turn_in_the_buffer_of_any_shape)
{
    sample_read(&sample, "1",
                "P 0 0,90 1,90 20,45 20,45 60,45 20,0 20,0 0; H 9 9,11 9,9 12,9 9;"
                "H 29 9,31 9,29 12,29 9; H 39 9,41 9,39 12,39 9; H 59 9,61 9,59 12,59 9;"
                "H 79 9,81 9,79 12,79 9; L -9 0,9 4000,30 -7; L 0.5 70.1");
    for (int entry = TRUE_BUFFERS; entry < THROUGH_GEOS; entry++) {
        Fault fault = {.expected = DCH_CANCELLED};

        sample.shape.count = (entry - TRUE_BUFFERS) % 2 ? 6 : 8;
        for (long turn = 1; fault.expected != DCH_OK; turn++) {
            fault = (Fault){.countdown = turn};

            dch_status status =
                enter(&(dch_context){allocate, release, cancelled, &fault, "", NULL}, entry);

            assert_int_equal(status, fault.expected);
            assert_int_equal(fault.live, 0);
        }
    }
}

static bool take_vertex(void *user, dch_point vertex)
{
    (void)vertex;
    return --*(int *)user > 0;
}

/* The square from (0, 0) to (9, 9). */
static bool meet_square(void *user, dch_point from, dch_direction along, double *least,
                        double *greatest)
{
    const double starts[] = {(double)from.i, (double)from.j};
    const double steps[] = {(double)along.i, (double)along.j};

    (void)user;
    *least = -INFINITY;
    *greatest = INFINITY;
    for (int k = 0; k < 2; k++) {
        if (steps[k] == 0 && (starts[k] < 0 || starts[k] > 9))
            return false;
        if (steps[k] != 0) {
            *least = fmax(*least, fmin(-starts[k] / steps[k], (9 - starts[k]) / steps[k]));
            *greatest = fmin(*greatest, fmax(-starts[k] / steps[k], (9 - starts[k]) / steps[k]));
        }
    }
    return *least <= *greatest;
}

/* enter() counts GMP's blocks after each call. A crossing and a denormal make every call use it. */
TEST(no_gmp_number_outlives_a_call)
{
    dch_context context = {0};
    dch_geos_pieces *pieces = NULL;
    dch_geos_piece piece;
    bool found = false;

    sample_read(&sample, "1", "P 5e-324 0,27 21,23 0,0 24,5e-324 0");
    for (int entry = 0; entry < THROUGH_GEOS; entry++) {
        long before = gmp_made;

        assert_int_equal(enter(&context, entry), DCH_OK);
        assert_true(gmp_made > before);
    }

    dch_grid *grid = sample_grid(&sample);

    assert_int_equal(dch_disk_hull(&context, grid, 5e-324, 0, 5, take_vertex, &(int){3}), DCH_OK);
    assert_int_equal(
        dch_body_hull(&context, &(dch_body){meet_square, NULL, 0.5, 0.5}, take_vertex, &(int){3}),
        DCH_OK);
    assert_int_equal(dch_geos_pieces_open_shape(&context, geos, grid, &sample.shape, 0, &pieces),
                     DCH_OK);
    assert_int_equal(dch_geos_pieces_next(pieces, &piece, &found), DCH_OK);
    assert_true(found);
    assert_int_equal(gmp_live, 0);
    GEOSGeom_destroy_r(geos, piece.geometry);
    dch_geos_pieces_close(pieces);
    free(grid);
}

static void note_cleanup(void *order)
{
    *(int *)order = 10 * *(int *)order + 1;
}

static void note_later_cleanup(void *order)
{
    *(int *)order = 10 * *(int *)order + 2;
}

static void defer_twice_and_fail(Job *job, void *order)
{
    Cleanup *cleanups = job_alloc(job, 2, sizeof *cleanups);

    cleanups[0] = (Cleanup){.call = note_cleanup, .argument = order};
    cleanups[1] = (Cleanup){.call = note_later_cleanup, .argument = order};
    job_defer(job, &cleanups[0]);
    job_defer(job, &cleanups[1]);
    job_fail(job, DCH_INVALID, NULL, "failed");
}

TEST(every_deferred_call_is_made_once)
{
    int order = 0;

    assert_int_equal(job_do(&(dch_context){0}, defer_twice_and_fail, &order), DCH_INVALID);
    assert_int_equal(order, 21);
}

static void assert_positive(Job *job, void *argument)
{
    const int *value = argument;

    job_alloc(job, 1, JOB_SCRATCH);
    JOB_ASSERT(job, *value > 0);
}

TEST(a_broken_invariant_is_an_error)
{
    Fault fault = {0};
    dch_context context = {allocate, release, cancelled, &fault, "", NULL};

    assert_int_equal(job_do(&context, assert_positive, &(int){1}), DCH_OK);
    assert_int_equal(job_do(&context, assert_positive, &(int){0}), DCH_INTERNAL);
    assert_string_equal(context.message,
                        "internal error in assert_positive: *value > 0 does not hold");
    assert_int_equal(fault.live, 0);
}

TEST(a_grid_can_fail_to_allocate)
{
    dch_context context = {allocate, release, cancelled, &(Fault){.countdown = 1}, "", NULL};
    dch_grid *grid = NULL;

    assert_int_equal(dch_grid_new_square(&context, 1, &grid), DCH_NO_MEMORY);
    assert_null(grid);
}

TEST(paths_and_rules_are_checked)
{
    dch_context context = {0};

    sample_read(&sample, "1", "H 0 0,1 0,0 1,0 0");
    assert_int_equal(enter(&context, 8), DCH_INVALID);
    assert_string_equal(context.message, "path 0 is a hole without a shell");
    sample.paths[0].kind = (dch_path_kind)7;
    assert_int_equal(enter(&context, 8), DCH_INVALID);
    sample.paths[0].kind = DCH_SHELL;

    dch_grid *grid = sample_grid(&sample);

    assert_int_equal(list_runs(&context, grid, (dch_rule)7, 0), DCH_INVALID);
    assert_int_equal(list_runs(&context, grid, (dch_rule)7, 1), DCH_INVALID);
    free(grid);
}

TEST(too_many_vertices_are_refused_at_once)
{
    dch_context context = {0};

    /* With no stride, one vertex stands for them all. */
    sample_read(&sample, "1", "L 0 0");
    sample.paths[0].stride = 0;
    sample.paths[0].count = 2 * DCH_MAX_VERTICES + 1;
    for (int entry = 0; entry < THROUGH_GEOS; entry++)
        assert_int_equal(enter(&context, entry), DCH_TOO_LARGE);
    assert_string_equal(context.message, "geom has more than 2^25 vertices");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
        cmocka_unit_test(each_fails_in_turn_in_a_layer),
        cmocka_unit_test(each_fails_in_turn_in_the_buffer_of_any_shape),
        cmocka_unit_test(no_gmp_number_outlives_a_call),
        cmocka_unit_test(every_deferred_call_is_made_once),
        cmocka_unit_test(a_broken_invariant_is_an_error),
        cmocka_unit_test(a_grid_can_fail_to_allocate),
        cmocka_unit_test(paths_and_rules_are_checked),
        cmocka_unit_test(too_many_vertices_are_refused_at_once),
    };

    mp_set_memory_functions(gmp_allocate, NULL, gmp_release);
    geos = GEOS_init_r();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
