/* Nearest snapping, held to brute force on small layers. */
#include "support/testing.h"

static SampleRows rows;

static SampleRows *on_any_grid(Random *random, int64_t cells)
{
    sample_draw(&rows.sample, random, ONE_POINT, cells);
    return &rows;
}

static dch_snapped snap_text(const char *size, const char *paths)
{
    dch_context context = {0};
    dch_snapped snapped;

    sample_read(&rows.sample, size, paths);
    rows.downwards = false;
    rows_join(&rows);
    assert_true(check_snap(&rows, RULES | COMPANY));
    rows_split(&rows);
    assert_true(check_snap(&rows, RULES | COMPANY | NO_OVERLAP));

    dch_grid *grid = rows_grid(&rows);

    assert_int_equal(dch_snap(&context, grid, &rows.sample.shape, &snapped), DCH_OK);
    free(grid);
    return snapped;
}

TEST(the_contracts_examples)
{
    static const struct {
        const char *size, *paths, *ring, *lines;
    } examples[] = {
        {"1", "P 0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1", "0 0,8 1,3 7", ""},
        {"1", "P 1 0,0 6,1 3,1 0", "1 0,1 3,0 6", ""},
        {"1", "P 0.2 0.2,9.8 0.3,9.8 0.4,0.2 0.2", "", ""},
        {"1", "L 0 0,10 1; L 4.2 0.4,4.2 3", "", "0 0,4 0,10 1, 4 0,4 3"},
        {"1", "L 0 0,10 1; L 4 0,4 -3", "", "0 0,10 1, 4 0,4 -3"},
        {"1", "L 0 0.4,10 0.9; L 3 1,3 5", "", "0 0,10 1, 3 1,3 5"},
        {"1", "L 0 -0.4,10 0.6; L 2 0,2 5", "", "0 0,2 0,10 1, 2 0,2 5"},
        {"1", "L 0.5 -0.5; L 0.1 0.1,0.2 0.2; L 0.5 -0.5", "", "1 0, 1 0"},
        {"0.01", "L 1.005 -1.005", "", "101 -100"},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        dch_snapped snapped = snap_text(examples[k].size, examples[k].paths);
        List ring = list_read(examples[k].ring);
        List lines = list_read(examples[k].lines);

        assert_true(list_equals(&ring, snapped.polygons.points, snapped.polygons.point_count));
        assert_true(list_equals(&lines, snapped.points, snapped.point_count));
        dch_snapped_free(&(dch_context){0}, &snapped);
        free(ring.at);
        free(lines.at);
    }
}

/* Snaps paths as one row and as several, by the rules, and returns the rings of the one row. */
static size_t rings_after_snap(const char *paths)
{
    dch_context context = {0};
    dch_snapped snapped;

    sample_read(&rows.sample, "1", paths);
    rows.downwards = false;
    rows_split(&rows);
    assert_true(check_snap(&rows, RULES | COMPANY));
    rows_join(&rows);
    assert_true(check_snap(&rows, RULES));

    dch_grid *grid = rows_grid(&rows);

    assert_int_equal(dch_snap(&context, grid, &rows.sample.shape, &snapped), DCH_OK);

    size_t count = snapped.polygons.ring_count;

    dch_snapped_free(&context, &snapped);
    free(grid);
    return count;
}

TEST(pinched_and_nested_rings_follow_the_rules)
{
    static const struct {
        const char *paths;
        size_t rings;
    } examples[] = {
        /* A neck closes to a line, and a bay closes to a hole that touches its shell. */
        {"P 0 0,4 1.9,8 1.9,12 0,12 4,8 2.1,4 2.1,0 4,0 0", 2},
        {"P 0 0,4.9 0,3 4,7 4,5.1 0,9 0,9 9,0 9,0 0", 2},
        /* An island in a lake has a lake of its own. */
        {"P 0 0,20 0,20 20,0 20,0 0; H 2 2,18 2,18 18,2 18,2 2;"
         "P 4 4,16 4,16 16,4 16,4 4; H 6 6,14 6,14 14,6 14,6 6",
         4},
        /* The even-odd rule makes the same of one polygon, whatever the order of its rings. */
        {"P 4 4,16 4,16 16,4 16,4 4; H 6 6,14 6,14 14,6 14,6 6;"
         "H 2 2,18 2,18 18,2 18,2 2; H 0 0,20 0,20 20,0 20,0 0",
         4},
        /* One polygon lies within another, and within only the box of another. */
        {"P 0 0,9 0,9 9,0 9,0 0; P 2 2,5 2,2 5,2 2", 1},
        {"P 0 0,9 0,0 9,0 0; P 8 8,6 8,8 6,8 8", 2},
    };

    for (size_t k = 0; k < LENGTH(examples); k++)
        assert_int_equal(rings_after_snap(examples[k].paths), examples[k].rings);
}

/* In each, only the later of two like nodes makes (2 0) a magnet, which bends the first line. */
TEST(a_repeated_edge_or_node_keeps_its_magnet)
{
    static const char *const layers[] = {
        "L 0 -0.1,10 1.1; L 2 0,2 -5; L 2.2 -0.2,2 0,2 -5",
        "L 0 -0.1,10 1.1; L 2 -5,2 0; L 2.2 -0.2,2 0,2 -5",
        "L 0 -0.1,10 1.1; L 2 0,2 -5,5 -5,2.2 -0.2,2 0",
        /* The tip of a spike is where an edge meets its own twin. */
        "L 0 -0.1,10 1.1; L 2 -5,2.2 -0.2,2 -5",
    };

    for (size_t k = 0; k < LENGTH(layers); k++) {
        dch_snapped snapped = snap_text("1", layers[k]);

        assert_int_equal(snapped.lines[0].count, 3);
        dch_snapped_free(&(dch_context){0}, &snapped);
    }
}

TEST(seeded_layers_follow_the_rules)
{
    Random random = {.state = 1};

    for (long k = rounds(70000); k > 0; k--) {
        rows_draw(on_any_grid(&random, random_between(&random, 1, k % 10 ? 7 : 40)), &random,
                  k % 7 ? 3 : 8);
        assert_true(check_snap(&rows, RULES | (k % 4 ? 0 : COMPANY) | (k % 16 ? 0 : NO_OVERLAP)));
    }
}

TEST(edges_bend_around_pins)
{
    Random random = {.state = 2};

    for (long k = rounds(20000); k > 0; k--) {
        rows_draw_pins(on_any_grid(&random, any_magnitude(&random, k % 7 ? 6 : 46)), &random);
        assert_true(check_snap(&rows, RULES | (k % 16 ? 0 : COMPANY)));
    }
}

TEST(slivers_and_tangles_follow_the_rules)
{
    Random random = {.state = 3};

    for (long k = rounds(5000); k > 0; k--) {
        sample_draw(&rows.sample, &random, ANY_SHAPE, any_magnitude(&random, 6));
        (k % 2 ? rows_split : rows_join)(&rows);
        assert_true(check_snap(&rows, RULES));
    }
}

TEST(huge_layers_follow_them_too)
{
    Random random = {.state = 4};

    for (long k = rounds(5000); k > 0; k--) {
        rows_draw(on_any_grid(&random, any_magnitude(&random, 47)), &random, 4);
        assert_true(check_snap(&rows, RULES | (k % 4 ? 0 : COMPANY)));
    }
}

/* The point leaves the core few bits for each cell, and makes the doubles of the layer coarse. */
TEST(small_shapes_follow_them_beside_a_distant_point)
{
    Random random = {.state = 9};

    for (long k = rounds(6000); k > 0; k--) {
        const Sample *sample = &on_any_grid(&random, any_magnitude(&random, 5))->sample;
        double far = ldexp(1, (int)random_between(&random, 30, 47));
        Place cells = {far - (double)sample->corner.i, -far - (double)sample->corner.j};

        if (k % 3)
            rows_draw(&rows, &random, 5);
        else
            rows_draw_pins(&rows, &random);

        /* So far out, the lines of these sizes are not doubles. */
        cells.x = strtod(sample->x.size, NULL) > 1e6 ? 0 : cells.x;
        cells.y = strtod(sample->y.size, NULL) > 1e6 ? 0 : cells.y;
        sample_add_path(&rows.sample, DCH_LINE, (Place[]){rows_place(&rows, cells)}, 1);
        rows_split(&rows);
        assert_true(check_snap(&rows, RULES | (k % 4 ? 0 : COMPANY)));
    }
}

TEST(rough_circles_spirals_and_combs)
{
    Random random = {.state = 10};

    for (long k = rounds(300); k > 0; k--) {
        sample_draw_dense(&rows.sample, &random, 120, 20);
        rows_join(&rows);
        assert_true(check_snap(&rows, RULES));
    }
}

TEST(tiles_keep_their_borders)
{
    Random random = {.state = 5};

    for (long k = rounds(1000); k > 0; k--) {
        rows_draw_fan(on_any_grid(&random, any_magnitude(&random, 7)), &random);
        assert_true(check_snap(&rows, RULES | COMPANY | NO_GAP | (k % 4 ? 0 : NO_OVERLAP)));
    }
}

/* Far from zero, a decimal grid's points round by up to a thirtieth of a cell. */
TEST(layers_stay_valid_where_doubles_are_coarse)
{
    Random random = {.state = 6};

    for (long k = rounds(2000); k > 0; k--) {
        sample_draw_far(&rows.sample, &random, any_magnitude(&random, 12));
        rows_join(&rows);
        assert_true(check_snap(&rows, COMPANY));
        rows_draw_fan(&rows, &random);
        assert_true(check_snap(&rows, COMPANY | NO_GAP | (k % 8 ? 0 : NO_OVERLAP)));
        rows_draw_pins(&rows, &random);
        assert_true(check_snap(&rows, COMPANY | NO_CROSSING));
        rows_draw(&rows, &random, 4);
        assert_true(check_snap(&rows, COMPANY | NO_CROSSING));
    }
}

/* In cells: mostly a grid point within a hair of the line, and now and then a point of the line. */
static Place draw_beside(Random *random, double slope, double height, double hair)
{
    Place at = {0, 0.5};

    for (int tries = 0; tries < 200 && fabs(at.y - round(at.y)) > hair; tries++) {
        at.x = (double)random_between(random, 0, rows.sample.cells);
        at.y = height + slope * at.x;
    }
    return (Place){at.x, one_in(random, 8) ? at.y : round(at.y)};
}

/* These grid points are so nearly collinear that their doubles often turn the other way. */
TEST(nothing_crosses_where_doubles_change_sides)
{
    Random random = {.state = 11};

    sample_read(&rows.sample, "0.1",
                "P 879609302151 -28147497670956.203,879609302148.70007 -28147497670957.602,"
                "879609302124.80005 -28147497670972.203,879609302109.90002 -28147497670981.301,"
                "879609302151 -28147497670956.203; L 879609302086.30005 -28147497670995.703; "
                "P 879609302102.20007 -28147497670986,879609302126.6001 -28147497670971.102,"
                "879609302088.6001 -28147497670994.301,879609302102.20007 -28147497670986");
    rows_split(&rows);
    assert_true(check_snap(&rows, NO_CROSSING));
    for (long k = rounds(2000); k > 0; k--) {
        double slope = random_fraction(&random);
        double height = one_in(&random, 2) ? 0 : random_fraction(&random);
        double hair = ldexp(1, -(int)random_between(&random, 3, 6));

        sample_draw_far(&rows.sample, &random, 20 + any_magnitude(&random, 11));
        rows.sample.corner.j = rows.sample.cells - (INT64_C(1) << 48);
        rows.sample.vertex_count = rows.sample.shape.count = 0;
        for (int64_t paths = random_between(&random, 2, 6); paths > 0; paths--) {
            size_t count = (size_t)random_between(&random, 1, 4);
            bool ring = count > 2;
            Place places[5];

            for (size_t v = 0; v < count; v++)
                places[v] = rows_place(&rows, draw_beside(&random, slope, height, hair));
            places[count] = places[0];
            sample_add_path(&rows.sample, ring ? DCH_SHELL : DCH_LINE, places, count + ring);
        }
        (k % 3 ? rows_split : rows_join)(&rows);
        assert_true(check_snap(&rows, NO_CROSSING | (k % 4 ? 0 : COMPANY)));
    }
}

TEST(a_crowd_elsewhere_changes_nothing)
{
    Random random = {.state = 7};

    for (long k = rounds(600); k > 0; k--) {
        on_any_grid(&random, any_magnitude(&random, k % 5 ? 4 : 46));
        if (k % 4)
            rows_draw(&rows, &random, 8);
        else
            rows_draw_pins(&rows, &random);
        assert_true(check_snap(&rows, RULES | IN_A_CROWD));
    }
}

TEST(crowds_follow_the_rules)
{
    Random random = {.state = 8};

    for (long k = rounds(20); k > 0; k--) {
        rows_draw(on_any_grid(&random, random_between(&random, 2, 6)), &random, k % 2 ? 2 : 100);
        rows_add_zigzag(&rows, &random, k % 2 ? 900 : 100);
        assert_true(check_snap(&rows, RULES | (k % 4 == 1 || k % 20 == 0 ? COMPANY : 0)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_contracts_examples),
        cmocka_unit_test(pinched_and_nested_rings_follow_the_rules),
        cmocka_unit_test(a_repeated_edge_or_node_keeps_its_magnet),
        cmocka_unit_test(seeded_layers_follow_the_rules),
        cmocka_unit_test(edges_bend_around_pins),
        cmocka_unit_test(slivers_and_tangles_follow_the_rules),
        cmocka_unit_test(huge_layers_follow_them_too),
        cmocka_unit_test(small_shapes_follow_them_beside_a_distant_point),
        cmocka_unit_test(rough_circles_spirals_and_combs),
        cmocka_unit_test(tiles_keep_their_borders),
        cmocka_unit_test(layers_stay_valid_where_doubles_are_coarse),
        cmocka_unit_test(nothing_crosses_where_doubles_change_sides),
        cmocka_unit_test(a_crowd_elsewhere_changes_nothing),
        cmocka_unit_test(crowds_follow_the_rules),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
