/* Holds dch_check_valid() to GEOS, on coordinates so short that all its products are exact. */
#include "support/fault.h"
#include "support/testing.h"

#include "polygons.h"
#include "sequence.h"

enum {
    MOST_RINGS = 5,
    MOST_CORNERS = 6,
};

static Sample sample;
static GEOSContextHandle_t geos;

static GEOSGeometry *ring_of(const dch_path *path)
{
    return GEOSGeom_createLinearRing_r(
        geos, sequence_from_array(geos, path->coordinates, (unsigned)path->count));
}

/* Sets *in_doubt if this version of GEOS may be wrong. */
static bool valid_in_geos(bool *in_doubt)
{
    GEOSGeometry *polygons[MOST_RINGS];
    unsigned count = 0;

    for (size_t k = 0; k < sample.shape.count;) {
        GEOSGeometry *shell = ring_of(&sample.paths[k++]);
        GEOSGeometry *holes[MOST_RINGS];
        unsigned hole_count = 0;

        while (k < sample.shape.count && sample.paths[k].kind == DCH_HOLE)
            holes[hole_count++] = ring_of(&sample.paths[k++]);
        polygons[count++] = GEOSGeom_createPolygon_r(geos, shell, holes, hole_count);
    }

    GEOSGeometry *all = GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, polygons, count);
    bool valid = GEOSisValidDetail_r(geos, all, 0, NULL, NULL) == 1;

    *in_doubt = valid && polygons_may_be_misjudged((Bridge){NULL, geos}, all);
    GEOSGeom_destroy_r(geos, all);
    return valid;
}

static void expect_verdict(bool valid)
{
    dch_status status = dch_check_valid(&(dch_context){0}, &sample.shape, NULL);

    if (status != (valid ? DCH_OK : DCH_INVALID)) {
        sample_print(&sample);
        fail_msg("it is %s, but the status is %d", valid ? "valid" : "invalid", status);
    }
}

#define SQUARE "P 0 0,8 0,8 8,0 8,0 0"

TEST(each_rule_of_validity_is_applied)
{
    static const struct {
        bool valid;
        const char *paths;
    } cases[] = {
        {true, SQUARE "; H 0 4,2 3,2 5,0 4; H 2 5,4 4,4 6,2 5"},
        {false, SQUARE "; H 0 4,4 4,2 5,0 4; H 4 4,8 4,6 5,4 4"}, /* they cut the interior */
        {false, SQUARE "; H 0 2,2 3,0 4,0 2"},                    /* it shares an edge */
        {false, SQUARE "; H 8 8,9 8,9 9,8 8"},                    /* it is outside */
        {false, SQUARE "; H 1 1,7 1,1 7,1 1; H 1 1,3 2,2 3,1 1"}, /* they are nested */
        {true, SQUARE "; H 1 1,7 1,1 7,1 1; P 1 1,4 4,2 4,1 1"},
        {false, SQUARE "; H 5 1,6 1,6 2,5 1; P 1 3,3 3,1 5,1 3"},   /* a shell within a shell */
        {false, SQUARE "; P 9 9,10 9,9 10,9 9; H 0 0,2 1,1 2,0 0"}, /* in another's shell */
        {false, SQUARE "; " SQUARE "; H 0 0,8 0,8 8,0 8,0 0"},      /* three edges overlap */
        {false, "P 0 0,8 0,4 8,0 0,4 2,4 1,0 0"},                   /* it touches itself */
        {false, "P 0 0,8 0,4 0,0 0"},
    };

    for (size_t k = 0; k < LENGTH(cases); k++) {
        bool in_doubt = false;

        sample_read(&sample, "1", cases[k].paths);
        assert_true(valid_in_geos(&in_doubt) == cases[k].valid || in_doubt);
        expect_verdict(cases[k].valid);
    }
}

TEST(the_last_bit_decides)
{
    sample_read(&sample, "1", SQUARE "; H 0x1p-1074 2,2 3,0 4,0x1p-1074 2");
    expect_verdict(true);
    sample_read(&sample, "1", SQUARE "; H -0x1p-1074 2,2 3,0 4,-0x1p-1074 2");
    expect_verdict(false);
}

/* Small rings on a few lattice points, so that they touch in every way. Most are within a square.
 */
static void draw_rings(Random *random)
{
    int64_t side = random_between(random, 3, 8);
    int64_t rings = random_between(random, 1, MOST_RINGS);
    double far = (double)side;

    sample_read(&sample, "1", "");
    if (!one_in(random, 3))
        sample_add_path(&sample, DCH_SHELL,
                        (Place[]){{0, 0}, {far, 0}, {far, far}, {0, far}, {0, 0}}, 5);

    bool holes = sample.shape.count > 0;

    while ((int64_t)sample.shape.count < rings) {
        Place ring[MOST_CORNERS + 1];
        size_t corners = one_in(random, 4) ? (size_t)random_between(random, 4, MOST_CORNERS) : 3;
        int64_t width = random_between(random, 1, one_in(random, 4) ? side : 3);
        int64_t x = random_between(random, 0, side - width);
        int64_t y = random_between(random, 0, side - width);
        bool hole = sample.shape.count > 0 && one_in(random, 8) != holes;

        for (size_t k = 0; k < corners; k++)
            ring[k] = (Place){(double)random_between(random, x, x + width),
                              (double)random_between(random, y, y + width)};
        ring[corners] = ring[0];
        sample_add_path(&sample, hole ? DCH_HOLE : DCH_SHELL, ring, corners + 1);
    }
}

TEST(rings_that_touch_are_judged_as_by_geos_at_any_scale)
{
    Random random = {.state = 1};
    long valid_count = 0;

    for (long k = rounds(100000); k > 0; k--) {
        draw_rings(&random);

        bool in_doubt = false;
        bool valid = valid_in_geos(&in_doubt);
        int scale_x = k % 4 ? 0 : (int)random_between(&random, -1074, 1020);
        int scale_y = k % 8 ? 0 : (int)random_between(&random, -1074, 1020);

        if (in_doubt)
            continue;
        for (Place *at = sample.vertices; at < sample.vertices + sample.vertex_count; at++)
            *at = (Place){ldexp(at->x, scale_x), ldexp(at->y, scale_y)};
        expect_verdict(valid);
        valid_count += valid && sample.shape.count > 2;
    }
    assert_true(valid_count >= rounds(100000) / 200);
}

TEST(rings_of_a_polygon_that_touch_form_a_group)
{
    const size_t expected[] = {0, 1, 2, 3, 0, 2, 6};
    size_t groups[LENGTH(expected)];

    sample_read(&sample, "1",
                SQUARE "; H 1 1,2 1,1 2,1 1; H 4 1,6 1,4 3,4 1; H 0 0; H 0 5,2 5,2 6,0 5;"
                       " H 5 2,7 3,6 4,5 2; P 8 8,9 8,9 9,8 8");
    sample.paths[3].count = 0;
    assert_int_equal(dch_check_valid(&(dch_context){0}, &sample.shape, groups), DCH_OK);
    assert_memory_equal(groups, expected, sizeof expected);
}

TEST(only_finite_polygons_are_valid)
{
    sample_read(&sample, "1", "");
    expect_verdict(true);
    sample_read(&sample, "1", "L 0 0,1 1");
    expect_verdict(false);
    sample_read(&sample, "1", SQUARE);
    sample.vertices[1].x = INFINITY;
    expect_verdict(false);
    sample.vertices[1].x = NAN;
    expect_verdict(false);
}

TEST(each_allocation_and_cancel_check_fails_in_turn)
{
    Fault fault = {.expected = DCH_CANCELLED};

    sample_read(&sample, "1", SQUARE "; H 0 4,2 3,2 5,0 4");
    for (long turn = 1; fault.expected != DCH_OK; turn++) {
        dch_context context = {allocate, release, cancelled, &fault, "", NULL};

        fault = (Fault){.countdown = turn};

        dch_status status = dch_check_valid(&context, &sample.shape, (size_t[2]){0});

        assert_int_equal(status, fault.expected);
        assert_int_equal(fault.live, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_of_validity_is_applied),
        cmocka_unit_test(the_last_bit_decides),
        cmocka_unit_test(rings_that_touch_are_judged_as_by_geos_at_any_scale),
        cmocka_unit_test(rings_of_a_polygon_that_touch_form_a_group),
        cmocka_unit_test(only_finite_polygons_are_valid),
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
    };

    geos = GEOS_init_r();

    int failed = cmocka_run_group_tests(tests, NULL, NULL);

    GEOS_finish_r(geos);
    return failed;
}
