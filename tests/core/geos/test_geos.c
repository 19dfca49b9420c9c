#include "support/fault.h"
#include "support/testing.h"

#include "dch_geos.h"

typedef dch_status (*Operation)(dch_context *, GEOSContextHandle_t, const dch_grid *,
                                const GEOSGeometry *, GEOSGeometry **);

static dch_status buffer_by_one(dch_context *context, GEOSContextHandle_t geos,
                                const dch_grid *grid, const GEOSGeometry *geometry,
                                GEOSGeometry **result)
{
    return dch_geos_buffer(context, geos, grid, geometry, 1, result);
}

static dch_status grow_by_one(dch_context *context, GEOSContextHandle_t geos, const dch_grid *grid,
                              const GEOSGeometry *geometry, GEOSGeometry **result)
{
    return dch_geos_offset(context, geos, grid, geometry, 1, result);
}

static dch_status shrink_by_one(dch_context *context, GEOSContextHandle_t geos,
                                const dch_grid *grid, const GEOSGeometry *geometry,
                                GEOSGeometry **result)
{
    return dch_geos_offset(context, geos, grid, geometry, -1, result);
}

TEST(every_type_goes_in_and_comes_out)
{
    static const struct {
        Operation operation;
        const char *given, *expected; /* NULL for an error */
    } cases[] = {
        {dch_geos_hull, "POINT Z (1 2 3)", "POINT (1 2)"},
        {dch_geos_hull, "POINT EMPTY", "POLYGON EMPTY"},
        {dch_geos_hull, "GEOMETRYCOLLECTION EMPTY", "POLYGON EMPTY"},
        {dch_geos_hull, "LINEARRING (0 0, 2.5 0, 0.5 0.5, 0 0)", "LINESTRING (0 0, 2 0)"},
        {dch_geos_hull,
         "GEOMETRYCOLLECTION (MULTIPOINT (0 3, 9.5 9), MULTILINESTRING ((0 0, 2.5 0)))",
         "POLYGON ((0 0, 2 0, 0 3, 0 0))"},
        {buffer_by_one, "LINESTRING (0 0, 4 3)",
         "POLYGON ((0 -1, 3 1, 5 3, 4 4, 1 2, -1 0, 0 -1))"},
        {dch_geos_inner, "POLYGON ((0 0, 5.5 0, 5.5 5, 0 5, 0 0), (1 1, 2 1, 1 2, 1 1))",
         "POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0), (1 1, 1 2, 2 1, 1 1))"},
        {dch_geos_inner, "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))",
         "MULTIPOLYGON (((0 0, 2 2, 0 4, 0 0)), ((4 0, 4 4, 2 2, 4 0)))"},
        {dch_geos_inner, "MULTIPOLYGON (((0 0, 0.5 0, 0 0.5, 0 0)))", "MULTIPOLYGON EMPTY"},
        {dch_geos_outer, "MULTIPOLYGON (((0 0, 0.5 0, 0 0.5, 0 0)))",
         "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)))"},
        {dch_geos_outer, "POINT (0 0)", NULL},
        {grow_by_one, "POINT (0 0)", "POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))"},
        {grow_by_one, "LINESTRING (0 0, 4 0)", "POLYGON ((-1 -1, 5 -1, 5 1, -1 1, -1 -1))"},
        {grow_by_one, "MULTIPOINT ((0 0))", "MULTIPOLYGON (((-1 -1, 1 -1, 1 1, -1 1, -1 -1)))"},
        {grow_by_one, "POINT EMPTY", "POLYGON EMPTY"},
        {shrink_by_one, "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))",
         "POLYGON ((1 1, 9 1, 9 9, 1 9, 1 1))"},
        {shrink_by_one, "MULTIPOLYGON (((0 0, 2 0, 0 2, 0 0)))", "MULTIPOLYGON EMPTY"},
        {shrink_by_one, "LINESTRING (0 0, 4 0)", NULL},
    };
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos);
    dch_context context = {0};
    dch_grid *grid = NULL;

    assert_int_equal(dch_grid_new_square(&context, 1, &grid), DCH_OK);
    for (size_t k = 0; k < LENGTH(cases); k++) {
        GEOSGeometry *given = GEOSWKTReader_read_r(geos, reader, cases[k].given);
        GEOSGeometry *expected =
            cases[k].expected ? GEOSWKTReader_read_r(geos, reader, cases[k].expected) : NULL;
        GEOSGeometry *found = NULL;

        GEOSSetSRID_r(geos, given, 3857);
        assert_int_equal(cases[k].operation(&context, geos, grid, given, &found),
                         expected ? DCH_OK : DCH_INVALID);
        assert_true(expected ? GEOSEqualsExact_r(geos, found, expected, 0) == 1 &&
                                   GEOSGetSRID_r(geos, found) == 3857
                             : !found);
        GEOSGeom_destroy_r(geos, given);
        GEOSGeom_destroy_r(geos, expected);
        GEOSGeom_destroy_r(geos, found);
    }
    dch_grid_free(&context, grid);
    GEOSWKTReader_destroy_r(geos, reader);
    GEOS_finish_r(geos);
}

TEST(multi_changes_polygons_alone)
{
    static const int types[][2] = {{GEOS_POLYGON, GEOS_MULTIPOLYGON},
                                   {GEOS_POINT, GEOS_POINT},
                                   {GEOS_LINESTRING, GEOS_LINESTRING},
                                   {GEOS_POLYGON, GEOS_MULTIPOLYGON}}; /* by the number of points */
    dch_point points[] = {{0, 0}, {1, 0}, {0, 1}};
    GEOSContextHandle_t geos = GEOS_init_r();
    dch_context context = {0};
    dch_grid *grid = NULL;

    assert_int_equal(dch_grid_new_square(&context, 1, &grid), DCH_OK);
    for (size_t k = 0; k < 2 * LENGTH(types); k++) {
        dch_result result = {points, k / 2, &(dch_ring){.count = 3}, k / 2 == 3};
        GEOSGeometry *found = NULL;

        assert_int_equal(dch_geos_write(&context, geos, grid, &result, k % 2, &found), DCH_OK);
        assert_int_equal(GEOSGeomTypeId_r(geos, found), types[k / 2][k % 2]);
        GEOSGeom_destroy_r(geos, found);
    }
    dch_grid_free(&context, grid);
    GEOS_finish_r(geos);
}

#define ROAD "LINESTRING (0 0, 10 1)"
#define BENT_ROAD "LINESTRING (0 0, 4 0, 10 1)"
#define LANE "LINESTRING (4.2 0.4, 4.2 3)"
#define SNAPPED_LANE "LINESTRING (4 0, 4 3)"
#define SLIVER "((0.2 0.2, 9.8 0.3, 9.8 0.4, 0.2 0.2))"

/* An expected result of NULL is the input. The first seven are the worked examples. */
static const struct {
    const char *given, *expected;
} SNAPS[] = {
    {"POLYGON ((0.2 0.1, 7.9 1.4, 3.3 6.8, 0.2 0.1))", "POLYGON ((0 0, 8 1, 3 7, 0 0))"},
    {"POLYGON ((1 0, 0 6, 1 3, 1 0))", "POLYGON ((1 0, 1 3, 0 6, 1 0))"},
    {"POLYGON " SLIVER, "POLYGON EMPTY"},
    {"MULTILINESTRING ((0 0, 10 1), (4.2 0.4, 4.2 3))",
     "MULTILINESTRING ((0 0, 4 0, 10 1), (4 0, 4 3))"},
    {"MULTILINESTRING ((0 0, 10 1), (4 0, 4 -3))", NULL},
    {"MULTILINESTRING ((0 0.4, 10 0.9), (3 1, 3 5))", "MULTILINESTRING ((0 0, 10 1), (3 1, 3 5))"},
    {"MULTILINESTRING ((0 -0.4, 10 0.6), (2 0, 2 5))",
     "MULTILINESTRING ((0 0, 2 0, 10 1), (2 0, 2 5))"},
    {"POINT Z (0.5 -0.5 7)", "POINT (1 0)"},
    {"MULTIPOINT ((3.2 3), EMPTY, (0 0), (3 3.2))", "MULTIPOINT ((3 3), EMPTY, (0 0), (3 3))"},
    {"MULTIPOINT ((1 1))", NULL},
    {"LINESTRING (0 0, 0.2 0.2)", "LINESTRING EMPTY"},
    {"LINEARRING (0 0, 0 4.2, 4 0, 0 0)", "LINESTRING (0 0, 0 4, 4 0, 0 0)"},
    {"MULTILINESTRING ((0 0, 0.2 0.2), EMPTY, (5 5, 3 3))", "MULTILINESTRING ((5 5, 3 3))"},
    {"MULTILINESTRING ((0 0, 0.2 0.2))", "MULTILINESTRING EMPTY"},
    {"POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))",
     "MULTIPOLYGON (((0 0, 2 2, 0 4, 0 0)), ((4 0, 4 4, 2 2, 4 0)))"},
    {"MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1)))", NULL},
    {"MULTIPOLYGON (" SLIVER ")", "MULTIPOLYGON EMPTY"},
    {"POINT EMPTY", NULL},
    {"LINESTRING EMPTY", NULL},
    {"POLYGON EMPTY", NULL},
    {"MULTIPOINT EMPTY", NULL},
    {"MULTILINESTRING EMPTY", NULL},
    {"MULTIPOLYGON EMPTY", NULL},
    {"GEOMETRYCOLLECTION EMPTY", NULL},
    {"GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 0 4, 0 0)), POLYGON ((4 0, 4 4, 0 4, 4 0)))", NULL},
    {"GEOMETRYCOLLECTION (" ROAD
     ", GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION EMPTY, " LANE
     "), LINESTRING (20 0, 20.1 0))",
     "GEOMETRYCOLLECTION (" BENT_ROAD
     ", GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION EMPTY, " SNAPPED_LANE
     "), LINESTRING EMPTY)"},
};

/* What the tests of snapping share. */
static struct {
    GEOSContextHandle_t geos;
    dch_grid *grid;
} unit;

static int set_up(void **state __attribute__((unused)))
{
    unit.geos = GEOS_init_r();
    return dch_grid_new_square(&(dch_context){0}, 1, &unit.grid) != DCH_OK;
}

static int tear_down(void **state __attribute__((unused)))
{
    dch_grid_free(&(dch_context){0}, unit.grid);
    GEOS_finish_r(unit.geos);
    return 0;
}

static GEOSGeometry *parse(const char *text)
{
    GEOSWKTReader *reader = GEOSWKTReader_create_r(unit.geos);
    GEOSGeometry *geometry = GEOSWKTReader_read_r(unit.geos, reader, text);

    assert_non_null(geometry);
    GEOSSetSRID_r(unit.geos, geometry, 3857);
    GEOSWKTReader_destroy_r(unit.geos, reader);
    return geometry;
}

/* Destroys what was found. */
static void assert_geometry(GEOSGeometry *found, const char *text)
{
    GEOSGeometry *expected = parse(text);

    assert_non_null(found);
    if (GEOSEqualsExact_r(unit.geos, found, expected, 0) != 1)
        fail_msg("the result is not %s", text);
    assert_int_equal(GEOSGeomTypeId_r(unit.geos, found), GEOSGeomTypeId_r(unit.geos, expected));
    assert_int_equal(GEOSGetSRID_r(unit.geos, found), 3857);
    GEOSGeom_destroy_r(unit.geos, expected);
    GEOSGeom_destroy_r(unit.geos, found);
}

static dch_status snap(const GEOSGeometry *geometry, GEOSGeometry **result)
{
    return dch_geos_snap(&(dch_context){0}, unit.geos, unit.grid, geometry, result);
}

TEST(a_buffer_has_cells)
{
    GEOSGeometry *bend = parse("LINESTRING (0 0, 10 0, 10 10)");
    dch_context context = {0};
    dch_shape shape;
    dch_total total;

    assert_int_equal(dch_geos_read(&context, unit.geos, bend, &shape), DCH_OK);
    assert_int_equal(dch_buffer_count(&context, unit.grid, &shape, 1, DCH_OVERLAP, &total), DCH_OK);
    assert_int_equal(total.low, 44);
    dch_geos_shape_free(&context, &shape);
    GEOSGeom_destroy_r(unit.geos, bend);
}

TEST(snapping_keeps_types_and_members)
{
    for (size_t k = 0; k < LENGTH(SNAPS); k++) {
        GEOSGeometry *given = parse(SNAPS[k].given);
        GEOSGeometry *found = NULL;

        assert_int_equal(snap(given, &found), DCH_OK);
        assert_geometry(found, SNAPS[k].expected ? SNAPS[k].expected : SNAPS[k].given);
        GEOSGeom_destroy_r(unit.geos, given);
    }
}

TEST(neighbours_and_layers_agree)
{
    GEOSGeometry *road = parse(ROAD);
    GEOSGeometry *lane = parse("GEOMETRYCOLLECTION (POINT EMPTY, " LANE ")");
    const GEOSGeometry *rows[] = {NULL, lane, NULL, road};
    GEOSGeometry *found[] = {road, road, road, road};
    dch_context context = {0};

    assert_int_equal(dch_geos_snap_layer(&context, unit.geos, unit.grid, rows, 4, found), DCH_OK);
    assert_true(!found[0] && !found[2]);
    assert_geometry(found[1], "GEOMETRYCOLLECTION (POINT EMPTY, " SNAPPED_LANE ")");
    assert_geometry(found[3], BENT_ROAD);
    for (int k = 0; k < 2; k++) {
        assert_int_equal(dch_geos_snap_among(&context, unit.geos, unit.grid, road, rows[k], found),
                         DCH_OK);
        assert_geometry(*found, rows[k] ? BENT_ROAD : ROAD);
    }
    assert_int_equal(dch_geos_snap_layer(&context, unit.geos, unit.grid, NULL, 0, NULL), DCH_OK);
    GEOSGeom_destroy_r(unit.geos, road);
    GEOSGeom_destroy_r(unit.geos, lane);
}

TEST(snapping_refuses_bad_input)
{
    GEOSGeometry *road = parse(ROAD);
    GEOSGeometry *far = parse("POINT (1e30 0)");
    const GEOSGeometry *rows[] = {NULL, road, far};
    GEOSGeometry *found[] = {road, road, road};
    dch_context context = {0};

    for (int k = 0; k < 2; k++) {
        dch_status expected = k == 0 ? DCH_OUT_OF_RANGE : DCH_INVALID;

        assert_int_equal(dch_geos_snap_among(&context, unit.geos, unit.grid, road, far, found),
                         expected);
        assert_null(*found);
        assert_int_equal(dch_geos_snap_layer(&context, unit.geos, unit.grid, rows, 3, found),
                         expected);
        assert_true(!found[1] && !found[2]);
        GEOSSetSRID_r(unit.geos, far, 4326);
    }
    assert_string_equal(context.message, "rows must have one SRID, but have 3857 and 4326");
    for (int depth = 0; depth <= 200; depth++)
        far = GEOSGeom_createCollection_r(unit.geos, GEOS_GEOMETRYCOLLECTION, &far, 1);
    GEOSSetSRID_r(unit.geos, far, 3857);
    assert_int_equal(dch_geos_snap_among(&context, unit.geos, unit.grid, road, far, found),
                     DCH_TOO_LARGE);
    assert_string_equal(context.message, "neighbours has collections nested more than 200 deep");
    assert_int_equal(snap(NULL, found), DCH_INVALID);
    assert_int_equal(dch_geos_write_snapped(&context, unit.geos, unit.grid, &(dch_snapped){0},
                                            GEOS_GEOMETRYCOLLECTION, found),
                     DCH_INVALID);
    for (int depth = 1; depth <= 201; depth++) {
        road = GEOSGeom_createCollection_r(unit.geos, GEOS_GEOMETRYCOLLECTION, &road, 1);
        assert_int_equal(snap(road, found), depth <= 200 ? DCH_OK : DCH_TOO_LARGE);
        GEOSGeom_destroy_r(unit.geos, *found);
    }
    GEOSGeom_destroy_r(unit.geos, road);
    GEOSGeom_destroy_r(unit.geos, far);
}

/* Fails each allocation and cancel check in turn, until the call outlasts them. */
static void fail_in_turn(const GEOSGeometry *const rows[2], bool among, long failures[])
{
    for (long turn = 1;; turn++) {
        Fault fault = {.countdown = turn};
        dch_context context = {allocate, release, cancelled, &fault, "", NULL};
        GEOSGeometry *found[2] = {0};
        dch_status status =
            among ? dch_geos_snap_among(&context, unit.geos, unit.grid, rows[0], rows[1], found)
                  : dch_geos_snap_layer(&context, unit.geos, unit.grid, rows, 2, found);

        assert_int_equal(status, fault.expected);
        assert_int_equal(fault.live, 0);
        if (status == DCH_OK) {
            GEOSGeom_destroy_r(unit.geos, found[0]);
            GEOSGeom_destroy_r(unit.geos, found[1]);
            return;
        }
        assert_true(!found[0] && !found[1] && context.message[0]);
        failures[status]++;
    }
}

TEST(snapping_survives_each_fault)
{
    long failures[DCH_CANCELLED + 1] = {0};

    for (size_t k = 0; k < 2 * LENGTH(SNAPS); k++) {
        GEOSGeometry *given = parse(SNAPS[k / 2].given);
        GEOSGeometry *other = parse(SNAPS[LENGTH(SNAPS) - 1 - k / 2].given);

        fail_in_turn((const GEOSGeometry *[]){given, other}, k % 2, failures);
        GEOSGeom_destroy_r(unit.geos, given);
        GEOSGeom_destroy_r(unit.geos, other);
    }
    assert_true(failures[DCH_NO_MEMORY] > 0 && failures[DCH_CANCELLED] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_type_goes_in_and_comes_out),
        cmocka_unit_test(multi_changes_polygons_alone),
        cmocka_unit_test(a_buffer_has_cells),
        cmocka_unit_test(snapping_keeps_types_and_members),
        cmocka_unit_test(neighbours_and_layers_agree),
        cmocka_unit_test(snapping_refuses_bad_input),
        cmocka_unit_test(snapping_survives_each_fault),
    };

    return cmocka_run_group_tests(tests, set_up, tear_down);
}
