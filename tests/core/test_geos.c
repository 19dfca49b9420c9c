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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_type_goes_in_and_comes_out),
        cmocka_unit_test(multi_changes_polygons_alone),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
