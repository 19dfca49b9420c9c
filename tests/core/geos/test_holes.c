/* Holds the overlay that sets holes aside to GEOS's own, byte for byte. */
#include "support/fault.h"
#include "support/testing.h"

#include "holes.h"
#include "sequence.h"

enum {
    WIDTH = 36,
    SHORE_STEPS = 256, /* to a unit, which makes the shell long enough for holes to be set aside */
};

static GEOSContextHandle_t geos;

static GEOSGeometry *polygon_of(const Place *ring, unsigned count)
{
    GEOSCoordSequence *sequence = sequence_from_array(geos, &ring->x, count);

    return GEOSGeom_createPolygon_r(geos, GEOSGeom_createLinearRing_r(geos, sequence), NULL, 0);
}

static GEOSGeometry *box(double left, double bottom, double right, double top)
{
    return polygon_of(
        (Place[]){{left, bottom}, {left, top}, {right, top}, {right, bottom}, {left, bottom}}, 5);
}

static GEOSGeometry *diamond(Place at, double reach)
{
    return polygon_of((Place[]){{at.x - reach, at.y},
                                {at.x, at.y - reach},
                                {at.x + reach, at.y},
                                {at.x, at.y + reach},
                                {at.x - reach, at.y}},
                      5);
}

/* A square with a long level shore, and a bay from the top that splits the upper windows. */
static GEOSGeometry *draw_shell(void)
{
    static Place shore[WIDTH * SHORE_STEPS * 2 + 8];
    unsigned count = 0;

    for (; count <= WIDTH * SHORE_STEPS * 2; count++)
        shore[count] = (Place){count / (2.0 * SHORE_STEPS), 0};
    shore[count++] = (Place){WIDTH, WIDTH};
    shore[count++] = (Place){18.25, WIDTH};
    shore[count++] = (Place){18, 12.5};
    shore[count++] = (Place){17.75, WIDTH};
    shore[count++] = (Place){0, WIDTH};
    shore[count++] = shore[0];
    return polygon_of(shore, count);
}

/* Holes in any order and direction. The widest touch their neighbours or the shore. */
static GEOSGeometry *draw_lake(Random *random)
{
    Place centres[WIDTH * WIDTH / 4];
    GEOSGeometry *holes[LENGTH(centres)];
    GEOSGeometry *parts[LENGTH(centres) + 1];
    unsigned part_count = 1;

    for (int k = 0; k < (int)LENGTH(centres); k++) {
        int64_t other = random_between(random, 0, k);
        int row = k / (WIDTH / 2);

        centres[k] = other < k ? centres[other] : (Place){0, 0};
        centres[other] = (Place){1 + 2 * (k % (WIDTH / 2)), 1 + 2 * row};
    }
    for (size_t k = 0; k < LENGTH(centres); k++) {
        Place at = centres[k];
        bool wide = fabs(at.x - 18) > 1 && at.x < WIDTH - 1 && at.y < WIDTH - 1 && at.x > 1 &&
                    (int)at.x % 4 == 1 && one_in(random, 2) && (int)at.y != 19;
        double reach = wide ? 1 : 0.5;
        GEOSGeometry *hole = diamond(at, reach);
        const GEOSGeometry *ring = GEOSGetExteriorRing_r(geos, hole);

        holes[k] = one_in(random, 2) ? GEOSReverse_r(geos, ring) : GEOSGeom_clone_r(geos, ring);
        GEOSGeom_destroy_r(geos, hole);
        if (one_in(random, 12))
            parts[part_count++] =
                diamond((Place){at.x + 0.25, at.y}, one_in(random, 2) ? 0.125 : 0.0625);
    }

    GEOSGeometry *shell = draw_shell();

    parts[0] = GEOSGeom_createPolygon_r(
        geos, GEOSGeom_clone_r(geos, GEOSGetExteriorRing_r(geos, shell)), holes, LENGTH(holes));
    GEOSGeom_destroy_r(geos, shell);
    return GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, parts, part_count);
}

/* Compares their rings, and destroys both. */
static void expect_same_rings(GEOSGeometry *ours, GEOSGeometry *theirs)
{
    dch_context context = {0};
    dch_shape a;
    dch_shape b;

    assert_int_equal(dch_geos_read(&context, geos, ours, &a), DCH_OK);
    assert_int_equal(dch_geos_read(&context, geos, theirs, &b), DCH_OK);
    for (size_t k = 0; k < b.count && b.paths[k].kind != DCH_LINE; k++) {
        assert_true(k < a.count);
        assert_int_equal(a.paths[k].kind, b.paths[k].kind);
        assert_int_equal(a.paths[k].count, b.paths[k].count);
        assert_memory_equal(a.paths[k].coordinates, b.paths[k].coordinates,
                            b.paths[k].count * sizeof(Place));
    }
    assert_true(a.count <= b.count);
    dch_geos_shape_free(&context, &a);
    dch_geos_shape_free(&context, &b);
    GEOSGeom_destroy_r(geos, ours);
    GEOSGeom_destroy_r(geos, theirs);
}

TEST(lakes_keep_the_rings_and_order_of_one_overlay)
{
    Random random = {.state = 1};
    Bridge bridge = {&(dch_context){0}, geos};

    for (long k = rounds(60); k > 0; k--) {
        GEOSGeometry *lake = draw_lake(&random);
        double low = (double)random_between(&random, -8, 60) / 4;
        double high = low + (double)random_between(&random, 12, 100) / 4;
        GEOSGeometry *window = k % 2 ? box(low, -99, high, 99) : box(-99, low, 99, high);
        GEOSGeometry *ours = NULL;
        bool valid = false;

        assert_true(polygons_nest_slowly(bridge, lake));
        assert_int_equal(polygons_valid(bridge, lake, &valid), DCH_OK);
        assert_true(valid);
        assert_int_equal(holes_intersect(bridge, lake, window, &ours), DCH_OK);
        expect_same_rings(ours, GEOSIntersection_r(geos, lake, window));
        GEOSGeom_destroy_r(geos, window);
        GEOSGeom_destroy_r(geos, lake);
    }
}

TEST(each_allocation_and_cancel_check_fails_in_turn)
{
    GEOSGeometry *lake = draw_lake(&(Random){.state = 2});
    GEOSGeometry *window = box(-99, 31.75, 99, 34.25);
    Fault fault = {.expected = DCH_CANCELLED};

    for (long turn = 1; fault.expected != DCH_OK; turn += 1 + (turn > 8) * turn / 24) {
        dch_context context = {allocate, release, cancelled, &fault, "", NULL};
        GEOSGeometry *result = NULL;

        fault = (Fault){.countdown = turn};

        dch_status status = holes_intersect((Bridge){&context, geos}, lake, window, &result);

        assert_int_equal(status, fault.expected);
        assert_int_equal(fault.live, 0);
        assert_int_equal(result != NULL, status == DCH_OK);
        GEOSGeom_destroy_r(geos, result);
    }
    GEOSGeom_destroy_r(geos, window);
    GEOSGeom_destroy_r(geos, lake);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lakes_keep_the_rings_and_order_of_one_overlay),
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
    };

    geos = GEOS_init_r();

    int failed = cmocka_run_group_tests(tests, NULL, NULL);

    GEOS_finish_r(geos);
    return failed;
}
