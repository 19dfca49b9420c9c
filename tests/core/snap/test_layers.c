/* Nearest snapping of layers too large for brute force, and of arguments that make no sense. */
#include "support/testing.h"

static const double FULL_TURN = 6.283185307179586;

/* Rings or lines of one length, on the grid of size 1. */
typedef struct {
    Place *places;
    dch_path *paths;
    dch_shape shape;
} Pile;

typedef Place (*Drawing)(size_t path, size_t vertex);

static Pile pile_draw(dch_path_kind kind, size_t paths, size_t vertices, Drawing draw)
{
    size_t count = vertices + (kind != DCH_LINE);
    Pile pile = {calloc(paths * count, sizeof(Place)), calloc(paths, sizeof(dch_path)), {0}};

    for (size_t p = 0; p < paths; p++) {
        for (size_t k = 0; k < count; k++)
            pile.places[p * count + k] = draw(p, k % vertices);
        pile.paths[p] = (dch_path){kind, pile.places + p * count, count, 0};
    }
    pile.shape = (dch_shape){pile.paths, paths};
    return pile;
}

static bool count_checks(void *checks)
{
    ++*(long *)checks;
    return false;
}

typedef struct {
    dch_status status;
    dch_cause cause;
    dch_snapped snapped;
    long checks; /* for a cancel, which come every few thousand steps of work */
} Answer;

/* Frees the pile. */
static Answer pile_snap(Pile pile)
{
    static Sample unit;
    Answer answer = {0};
    dch_context context = {.cancelled = count_checks, .user = &answer.checks};

    sample_read(&unit, "1", "");

    dch_grid *grid = sample_grid(&unit);

    answer.status = dch_snap(&context, grid, &pile.shape, &answer.snapped);
    answer.cause = dch_failure_cause(&context);
    assert_true(is_valid(&unit, &answer.snapped.polygons, false));
    assert_true(in_normal_form(&answer.snapped.polygons, true));
    free(grid);
    free(pile.places);
    free(pile.paths);
    return answer;
}

/* No edge moves by a cell, so the area is within the boundary's length of the given one. */
static void assert_area(Answer answer, double expected, double tolerance)
{
    const dch_result *result = &answer.snapped.polygons;
    int64_t twice = 0;

    assert_int_equal(answer.status, DCH_OK);
    for (size_t r = 0; r < result->ring_count; r++) {
        const dch_point *at = result->points + result->rings[r].first;

        for (size_t n = result->rings[r].count, k = 0; k < n; k++)
            twice += at[k].i * at[(k + 1) % n].j - at[k].j * at[(k + 1) % n].i;
    }
    assert_in_range(twice / 2, (uint64_t)(expected - tolerance), (uint64_t)(expected + tolerance));
    dch_snapped_free(&(dch_context){0}, &answer.snapped);
}

static Place polar(double radius, double turns)
{
    return (Place){radius * cos(FULL_TURN * turns), radius * sin(FULL_TURN * turns)};
}

/* Disks of radius 200, which all hold the origin and together fill the disk of radius 300. */
static Place disk(size_t path, size_t vertex)
{
    Place centre = polar(100, (double)path / 800);
    Place at = polar(200, (double)vertex / 32 + (double)path / 800);

    return (Place){centre.x + at.x, centre.y + at.y};
}

TEST(a_pile_of_buffers_is_answered)
{
    assert_area(pile_snap(pile_draw(DCH_SHELL, 800, 32, disk)), FULL_TURN * 300 * 150,
                FULL_TURN * 300);
}

/* Every corner rounds to that of one rectangle. */
static Place rectangle(size_t path, size_t vertex)
{
    Random random = {.state = 1000 * path + vertex};
    double x = (vertex == 1 || vertex == 2 ? 500 : 0) + 0.8 * random_fraction(&random) - 0.4;

    return (Place){x, (vertex >= 2 ? 300 : 0) + 0.8 * random_fraction(&random) - 0.4};
}

TEST(nearly_equal_rectangles_become_one)
{
    assert_area(pile_snap(pile_draw(DCH_SHELL, 600, 4, rectangle)), 500 * 300, 0);
}

static Place spike(size_t path, size_t vertex)
{
    (void)path;
    return polar(vertex % 2 ? 1e5 : 1e7, (double)vertex / 30000);
}

TEST(a_star_of_many_spikes_keeps_them)
{
    Answer answer = pile_snap(pile_draw(DCH_SHELL, 1, 30000, spike));

    assert_int_equal(answer.snapped.polygons.point_count, 30000);
    assert_area(answer, 15000 * 1e5 * 1e7 * sin(FULL_TURN / 30000), 30000 * 1e7);
}

static Place street(size_t path, size_t vertex)
{
    double along = vertex ? 1500.2 : -3.1;
    double across = 3 * (double)(path % 500) + (vertex ? 0.3 : -0.2);

    return path < 500 ? (Place){along, across} : (Place){across, along};
}

TEST(streets_gain_a_vertex_at_every_crossing)
{
    Answer answer = pile_snap(pile_draw(DCH_LINE, 1000, 2, street));

    assert_int_equal(answer.snapped.line_count, 1000);
    for (int64_t s = 0; s < 1000; s++) {
        const dch_point *at = answer.snapped.points + answer.snapped.lines[s].first;

        assert_int_equal(answer.snapped.lines[s].count, 502);
        for (int64_t k = 0; k < 502; k++) {
            assert_int_equal(s < 500 ? at[k].i : at[k].j, 3 * (k - 1));
            assert_int_equal(s < 500 ? at[k].j : at[k].i, 3 * (s % 500));
        }
    }
    dch_snapped_free(&(dch_context){0}, &answer.snapped);
}

static Place scribble(size_t path, size_t vertex)
{
    Random random = {.state = path + 1000 * vertex};
    double x = 1e6 * random_fraction(&random);

    return (Place){x, 1e6 * random_fraction(&random)};
}

/* These have 10^8 and 10^10 crossings. */
TEST(a_scribble_is_refused_before_its_crossings_are_found)
{
    for (size_t vertices = 30000; vertices <= 300000; vertices *= 10) {
        Answer answer = pile_snap(pile_draw(DCH_LINE, 1, vertices, scribble));

        assert_int_equal(answer.status, DCH_TOO_LARGE);
        assert_int_equal(answer.cause, DCH_CAUSE_CROSSINGS);
        assert_in_range(answer.checks, 1, 10000);
    }
}

TEST(rows_are_checked)
{
    static SampleRows rows;
    dch_context context = {0};
    dch_layer *layer = NULL;
    dch_snapped snapped;

    sample_read(&rows.sample, "1", "P 0 0,9 0,0 9,0 0; H 1 1,2 1,1 2,1 1; L 0 nan; L 1e15 0");

    dch_grid *grid = rows_grid(&rows);
    const dch_path *paths = rows.sample.paths;
    dch_shape shapes[] = {{paths, 1}, {paths + 1, 1}, {paths + 2, 1}, {paths + 3, 1}};

    assert_int_equal(dch_layer_open(&context, grid, shapes, 2, NULL, &layer), DCH_INVALID);
    assert_string_equal(context.message, "row 1 starts with a hole");
    assert_null(layer);
    assert_int_equal(dch_snap_among(&context, grid, shapes, shapes + 1, &snapped), DCH_INVALID);
    assert_int_equal(dch_snap_among(&context, grid, shapes, shapes + 2, &snapped), DCH_INVALID);
    assert_int_equal(dch_snap(&context, grid, shapes + 3, &snapped), DCH_OUT_OF_RANGE);
    for (size_t count = 0; count < 2; count++) {
        assert_int_equal(dch_layer_open(&context, grid, shapes, count, NULL, &layer), DCH_OK);
        assert_int_equal(dch_layer_row(&context, layer, count, &snapped), DCH_INVALID);
        dch_layer_close(layer);
    }
    free(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pile_of_buffers_is_answered),
        cmocka_unit_test(nearly_equal_rectangles_become_one),
        cmocka_unit_test(a_star_of_many_spikes_keeps_them),
        cmocka_unit_test(streets_gain_a_vertex_at_every_crossing),
        cmocka_unit_test(a_scribble_is_refused_before_its_crossings_are_found),
        cmocka_unit_test(rows_are_checked),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
