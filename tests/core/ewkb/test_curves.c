/* Curve types in the two readers, as far as SQL cannot reach them. */
#include "support/testing.h"

#include <string.h>

#include "dch_geos.h"
#include "ewkb.h"

enum {
    MOST_WORDS = 8,
};

typedef struct {
    unsigned char at[MOST_WORDS * (1 + sizeof(uint32_t))];
    size_t size;
} Bytes;

static void put_word(Bytes *bytes, uint32_t word)
{
    memcpy(bytes->at + bytes->size, &word, sizeof word);
    bytes->size += sizeof word;
}

/* A geometry of the inner type and no vertices: alone, or as the one part of the outer type. */
static dch_status read_nested(dch_context *context, uint32_t outer, uint32_t inner)
{
    Bytes bytes = {0};

    if (outer != 0) {
        bytes.at[bytes.size++] = EWKB_BYTE_ORDER;
        put_word(&bytes, outer);
        put_word(&bytes, 1);
    }
    bytes.at[bytes.size++] = EWKB_BYTE_ORDER;
    put_word(&bytes, inner);
    put_word(&bytes, 0);
    return ewkb_read(context, bytes.at, bytes.size, &(EwkbContents){0});
}

TEST(nurbs_is_a_true_curve_wherever_it_stands)
{
    static const uint32_t outer[] = {0, EWKB_COLLECTION, EWKB_COMPOUNDCURVE, EWKB_CURVEPOLYGON,
                                     EWKB_MULTICURVE};
    static const uint32_t nurbs[] = {21, 1021, 2021, 3021, 21 | EWKB_HAS_Z, 1021 | EWKB_HAS_SRID};

    for (size_t o = 0; o < LENGTH(outer); o++) {
        for (size_t n = 0; n < LENGTH(nurbs); n++) {
            dch_context context = {0};

            assert_int_equal(read_nested(&context, outer[o], nurbs[n]), DCH_UNSUPPORTED);
            assert_non_null(strstr(context.message, "NURBSCURVE"));
            assert_non_null(strstr(context.hint, "ST_CurveToLine"));
        }
    }
}

TEST(a_part_of_the_wrong_type_is_malformed)
{
    dch_context context = {0};

    assert_int_equal(read_nested(&context, EWKB_COMPOUNDCURVE, EWKB_LINESTRING), DCH_OK);
    assert_int_equal(read_nested(&context, EWKB_CURVEPOLYGON, EWKB_COMPOUNDCURVE), DCH_OK);
    assert_int_equal(read_nested(&context, EWKB_COMPOUNDCURVE, EWKB_COMPOUNDCURVE), DCH_INVALID);
    assert_int_equal(read_nested(&context, EWKB_CURVEPOLYGON, EWKB_POLYGON), DCH_INVALID);
    assert_int_equal(read_nested(&context, 0, 4021), DCH_INVALID);
}

/* Its Z would be read from beyond its vertices. */
TEST(a_part_of_other_dimensions_is_malformed)
{
    dch_context context = {0};
    uint32_t outer = EWKB_MULTILINESTRING | EWKB_HAS_Z;

    assert_int_equal(read_nested(&context, outer, EWKB_LINESTRING | EWKB_HAS_Z), DCH_OK);
    assert_int_equal(read_nested(&context, outer, EWKB_LINESTRING | EWKB_HAS_M), DCH_INVALID);
    assert_int_equal(read_nested(&context, outer, EWKB_LINESTRING), DCH_INVALID);
}

static void check_through_geos(GEOSContextHandle_t geos, GEOSWKTReader *reader)
{
    static const struct {
        bool inner;                   /* or else the hull */
        const char *given, *expected; /* NULL for a true curve */
    } cases[] = {
        {false, "COMPOUNDCURVE Z ((0 0 1, 2 0 1), (2 0 1, 0 2 1))",
         "POLYGON ((0 0, 2 0, 0 2, 0 0))"},
        {false, "MULTICURVE ((0 0, 1 0), COMPOUNDCURVE ((2 0, 3 0)))", "LINESTRING (0 0, 3 0)"},
        {false, "COMPOUNDCURVE EMPTY", "POLYGON EMPTY"},
        {false, "CIRCULARSTRING EMPTY", "POLYGON EMPTY"},
        {false, "CURVEPOLYGON EMPTY", "POLYGON EMPTY"},
        {true, "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 9 0), (9 0, 0 9, 0 0)), (1 1, 2 1, 1 2, 1 1))",
         "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))"},
        {true, "MULTISURFACE (((0 0, 4 0, 4 3, 0 0)))", "MULTIPOLYGON (((0 0, 4 0, 4 3, 0 0)))"},
        {false, "CIRCULARSTRING (0 0, 1 1, 2 0)", NULL},
        {true, "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 2 0), CIRCULARSTRING (2 0, 1 1, 0 0)))", NULL},
    };
    dch_context context = {0};
    dch_grid *grid = NULL;

    assert_int_equal(dch_grid_new_square(&context, 1, &grid), DCH_OK);
    for (size_t k = 0; k < LENGTH(cases); k++) {
        GEOSGeometry *given = GEOSWKTReader_read_r(geos, reader, cases[k].given);
        GEOSGeometry *found = NULL;
        dch_status status =
            (cases[k].inner ? dch_geos_inner : dch_geos_hull)(&context, geos, grid, given, &found);

        assert_int_equal(status, cases[k].expected ? DCH_OK : DCH_UNSUPPORTED);
        if (cases[k].expected) {
            GEOSGeometry *expected = GEOSWKTReader_read_r(geos, reader, cases[k].expected);

            assert_int_equal(GEOSEqualsExact_r(geos, found, expected, 0), 1);
            GEOSGeom_destroy_r(geos, expected);
        }
        GEOSGeom_destroy_r(geos, given);
        GEOSGeom_destroy_r(geos, found);
    }
    dch_grid_free(&context, grid);
}

TEST(geos_curve_types_are_read_if_straight)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos);
    GEOSGeometry *curve = GEOSWKTReader_read_r(geos, reader, "MULTISURFACE EMPTY");
    bool has_curves = curve != NULL;

    if (has_curves)
        check_through_geos(geos, reader);
    GEOSGeom_destroy_r(geos, curve);
    GEOSWKTReader_destroy_r(geos, reader);
    GEOS_finish_r(geos);
    if (!has_curves)
        skip();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nurbs_is_a_true_curve_wherever_it_stands),
        cmocka_unit_test(a_part_of_the_wrong_type_is_malformed),
        cmocka_unit_test(a_part_of_other_dimensions_is_malformed),
        cmocka_unit_test(geos_curve_types_are_read_if_straight),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
