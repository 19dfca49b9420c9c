#include "support/fault.h"
#include "support/testing.h"

#include <limits.h>

#define GEOS_USE_ONLY_R_API
#include "dch_geos.h"

enum {
    SRID = 3857,
    PROBES = 4,
    PATIENCE = 2000, /* cancel checks */
};

static Sample sample;
static GEOSContextHandle_t geos;

/* A cell, with the rounding of a coordinate near the sample as a part of its width and height. */
typedef struct {
    Place low, high;
    double rounding;
} Cell;

static Cell cell_of(const dch_grid *grid, dch_run run)
{
    dch_point corners[4];
    Place places[4];

    dch_run_corners(grid, run, corners);
    dch_grid_coordinates(grid, corners, 4, places);

    Cell cell = {places[0], places[2], 0};
    Place most = {fmax(fabs(cell.low.x), fabs(cell.high.x)),
                  fmax(fabs(cell.low.y), fabs(cell.high.y))};

    dch_grid_coordinates(grid, &(dch_point){0, 0}, 1, places);
    for (size_t k = 0; k <= sample.vertex_count; k++) {
        Place at = k < sample.vertex_count ? sample.vertices[k] : places[0];

        most = (Place){fmax(most.x, fabs(at.x)), fmax(most.y, fabs(at.y))};
    }
    cell.rounding =
        0x1p-47 * (most.x / (cell.high.x - cell.low.x) + most.y / (cell.high.y - cell.low.y));
    return cell;
}

/* A vertex in the cell's own units, so that no size is too extreme to compute with. */
static Place in_cell(const Cell *cell, const dch_path *path, size_t k)
{
    Place at;

    memcpy(&at, (const char *)path->coordinates + k * (path->stride ? path->stride : sizeof at),
           sizeof at);
    return (Place){(at.x - cell->low.x) / (cell->high.x - cell->low.x),
                   (at.y - cell->low.y) / (cell->high.y - cell->low.y)};
}

/* Even-odd in a polygon, and a union of the parts. Also lowers the distance to the nearest edge. */
static bool holds(const dch_shape *shape, const Cell *cell, Place probe, double *distance)
{
    bool any = false;
    bool odd = false;

    for (const dch_path *ring = shape->paths; ring < shape->paths + shape->count; ring++) {
        if (ring->kind == DCH_SHELL) {
            any |= odd;
            odd = false;
        }
        for (size_t k = 1; k < ring->count; k++) {
            Place a = in_cell(cell, ring, k - 1);
            Place b = in_cell(cell, ring, k);
            double turn = (b.x - a.x) * (probe.y - a.y) - (b.y - a.y) * (probe.x - a.x);
            double apart = fmax(fmax(fmin(a.x, b.x) - probe.x, probe.x - fmax(a.x, b.x)),
                                fmax(fmin(a.y, b.y) - probe.y, probe.y - fmax(a.y, b.y)));

            odd ^= (a.y > probe.y) != (b.y > probe.y) && (turn > 0) == (b.y > a.y);
            *distance = fmin(*distance, fmax(apart, fabs(turn) / hypot(b.x - a.x, b.y - a.y)));
        }
    }
    return any || odd;
}

/* What is wrong with the piece of a cut cell, which is NULL if it was omitted. */
static const char *fault_of(const GEOSGeometry *piece, const Cell *cell, double share,
                            Random *random)
{
    const char *fault = NULL;
    dch_shape shape = {0};
    double area = 0;
    double length = 4;

    if (piece) {
        int type = GEOSGeomTypeId_r(geos, piece);

        if ((type != GEOS_POLYGON && type != GEOS_MULTIPOLYGON) || GEOSisEmpty_r(geos, piece) ||
            GEOSGetSRID_r(geos, piece) != SRID)
            return "of the wrong kind";
        /* GEOS cannot judge where its products overflow or underflow. */
        if (fabs(log2(cell->high.x - cell->low.x)) < 100 &&
            fabs(log2(cell->high.y - cell->low.y)) < 100 && GEOSisValid_r(geos, piece) != 1)
            return "invalid";
        assert_int_equal(dch_geos_read(&(dch_context){0}, geos, piece, &shape), DCH_OK);
    }
    for (const dch_path *ring = shape.paths; ring && ring < shape.paths + shape.count; ring++) {
        double twice = 0;

        for (size_t k = 1; k < ring->count; k++) {
            Place a = in_cell(cell, ring, k - 1);
            Place b = in_cell(cell, ring, k);

            if (!(b.x >= 0 && b.x <= 1 && b.y >= 0 && b.y <= 1))
                fault = "out of its cell";
            twice += a.x * b.y - a.y * b.x;
            length += hypot(b.x - a.x, b.y - a.y);
        }
        area += fabs(twice) / (ring->kind == DCH_SHELL ? 2 : -2);
    }
    if (!(fabs(area - share) <= 2e-9 + cell->rounding * length))
        fault = "not as large as its share";
    for (int k = 0; k < PROBES && piece; k++) {
        Place probe = {random_fraction(random), random_fraction(random)};
        double distance = INFINITY;

        if (holds(&sample.shape, cell, probe, &distance) !=
                holds(&shape, cell, probe, &(double){0}) &&
            distance > cell->rounding)
            fault = "in the wrong place";
    }
    dch_geos_shape_free(&(dch_context){0}, &shape);
    return fault;
}

static bool out_of_patience(void *polls)
{
    return --*(long *)polls < 0;
}

/* A sliver may cross billions of cells and leave no piece, so false means that it gave up. */
static bool take(dch_context *context, dch_geos_pieces *pieces, dch_geos_piece *piece, bool *found)
{
    *(long *)context->user = PATIENCE;

    dch_status status = dch_geos_pieces_next(pieces, piece, found);

    if (status != DCH_CANCELLED)
        require_ok(&sample, context, status);
    return status == DCH_OK;
}

/* Holds the first so many rows to the shares, and returns the number of pieces among them. */
static long check_pieces(bool downwards, long most)
{
    dch_context context = {.cancelled = out_of_patience, .user = &(long){LONG_MAX}};
    dch_grid *grid = sample_grid_facing(&sample, downwards);
    dch_shares *shares = NULL;
    dch_geos_pieces *pieces = NULL;
    dch_geos_piece piece;
    Random random = {.state = 9};
    bool waiting = false;
    long count = 0;

    require_ok(&sample, &context, dch_shares_open(&context, grid, &sample.shape, &shares));
    require_ok(&sample, &context,
               dch_geos_pieces_open_shape(&context, geos, grid, &sample.shape, SRID, &pieces));
    most = take(&context, pieces, &piece, &waiting) ? most : 0;
    for (bool found = true; most > 0; most--) {
        dch_share_run share;

        *(long *)context.user = LONG_MAX;
        require_ok(&sample, &context, dch_shares_next(shares, &share, &found));
        if (!found)
            break;

        bool listed = waiting && memcmp(&piece.run, &share.run, sizeof share.run) == 0;
        Cell cell = cell_of(grid, share.run);
        const char *fault = listed && (share.share == 1) == !piece.geometry ? NULL : "missing";

        if (share.share < 1 && (!listed || piece.geometry))
            fault = fault_of(listed ? piece.geometry : NULL, &cell, share.share, &random);
        if (fault) {
            sample_print(&sample);
            fail_msg("the piece in cell %lld %lld, with share %g, is %s",
                     (long long)share.run.i_min, (long long)share.run.j, share.share, fault);
        }
        if (listed) {
            count += piece.geometry != NULL;
            GEOSGeom_destroy_r(geos, piece.geometry);
            most = take(&context, pieces, &piece, &waiting) ? most : 1;
        }
    }
    assert_true(most == 0 || !waiting);
    GEOSGeom_destroy_r(geos, piece.geometry);
    dch_geos_pieces_close(pieces);
    dch_shares_close(shares);
    free(grid);
    return count;
}

TEST(known_shapes_have_all_their_pieces)
{
    static const struct {
        const char *size, *paths;
        long pieces;
    } cases[] = {
        {"1", "P 0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1", 26},
        {"1", "P 0 0,4 4,4 0,0 4,0 0", 8},
        /* A ring that is drawn twice has no area, and a part that is has its own. */
        {"1", "P 0 0,3 0,0 3,0 0,3 0,0 3,0 0", 0},
        {"1", "P 0 0,3 0,0 3,0 0; P 0 0,3 0,0 3,0 0", 3},
        /* A part within another adds nothing. GEOS 3.9 takes this shape for valid. */
        {"8", "P 0 0,7 0,7 7,0 7,0 0; H 5 1,6 1,6 2,5 1; P 1 3,3 3,1 5,1 3", 1},
        /* A hole outside its shell is area, even if the shell has collapsed. */
        {"1", "P 9 9,8 8,9 9; H 0 0,3 0,0 3,0 0", 3},
        {"0.1", "P 0.1 0.1,0.7 0.1,0.7 0.30000000000000004,0.1 0.3,0.1 0.1", 0},
        {"0x1p600", "P 0 0,0x3p600 0,0 0x3p600,0 0", 3},
        {"0x1p-600", "P 0 0,0x3p-600 0,0 0x3p-600,0 0", 3},
    };

    for (size_t k = 0; k < 2 * LENGTH(cases); k++) {
        sample_read(&sample, cases[k / 2].size, cases[k / 2].paths);
        assert_int_equal(check_pieces(k % 2, 1000), cases[k / 2].pieces);
    }
}

TEST(overlays_keep_to_the_precision_of_their_cells)
{
    sample_read(&sample, "0.25",
                "P -0.46875 -0.12500000000000003,-0.75000000000000011 -0.12499999999999999,"
                "-0.75 -0.125,-0.75 -0.25000000000000006,-0.75 -0.40625,-0.625 -0.625,-0.5 -0.625,"
                "-0.5 -0.59375,-0.25 -0.68749999999999989,-0.25 -0.375,-0.25 -0.12499999999999999,"
                "-0.46875 -0.12500000000000003");
    check_pieces(false, 1000);
    sample_read(&sample, "1",
                "P -2 0,-1.4999999999999998 0,-1.5000000000000002 -5e-324,"
                "-2.5000000000000004 -0.5,-3 5e-324,-2.5 0,-2 0");
    check_pieces(false, 1000);
    sample_read(&sample, "1",
                "P 1.5 32985348833355.004,2.5 32985348833355,2.4999999999999996 32985348833355,"
                "2.5 32985348833295,2 32985348833295.004,0.49999999999999994 32985348833340,"
                "1.5 32985348833355.004");
    sample.y.size = "30";
    check_pieces(false, 1000);
}

TEST(a_line_that_scaling_rounds_still_bounds_its_cells)
{
    sample_read(&sample, "0x1p200", "P 0 0,0x3p200 0,0 0x3p200,0 0");
    sample.x.origin = "0x1p-1060";
    check_pieces(false, 1000);
}

TEST(small_shapes_match_their_shares)
{
    Random random = {.state = 1};
    long pieces = 0;

    for (long k = rounds(1500); k > 0; k--) {
        if (k % 10 == 1)
            sample_draw_far(&sample, &random, random_between(&random, 1, 9));
        else
            sample_draw(&sample, &random, POLYGONS, random_between(&random, 1, k % 50 ? 7 : 30));
        pieces += check_pieces(one_in(&random, 3), 10000);
    }
    assert_true(pieces > rounds(1500));
}

TEST(dense_rings_match_their_shares)
{
    Random random = {.state = 2};

    for (long k = rounds(30); k > 0; k--) {
        sample_draw_dense(&sample, &random, k % 10 ? 600 : 12000, 20);
        check_pieces(k % 2, 1000);
    }
}

TEST(shapes_of_any_size_begin_right)
{
    Random random = {.state = 3};

    for (long k = rounds(200); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, any_magnitude(&random, k % 2 ? 36 : 14));
        check_pieces(one_in(&random, 3), 60);
    }
}

/* Every row crosses more teeth than the quick clip is trusted with. */
TEST(a_fine_comb_is_cut_by_overlay)
{
    enum {
        TEETH = 2100
    };
    static Place comb[2 * TEETH + 3];

    for (int k = 0; k <= 2 * TEETH; k++)
        comb[k] = (Place){k / 2000.0, k % 2 ? 1.9 : 0.2};
    comb[2 * TEETH + 1] = (Place){1, 0.1};
    comb[2 * TEETH + 2] = comb[0];
    sample_read(&sample, "1", "");
    sample_add_path(&sample, DCH_SHELL, comb, LENGTH(comb));
    assert_int_equal(check_pieces(false, 1000), 6);
}

static dch_status cut_text(dch_context *context, const char *text, double *area)
{
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos);
    GEOSGeometry *geometry = GEOSWKTReader_read_r(geos, reader, text);
    dch_grid *grid = NULL;
    dch_geos_pieces *pieces = NULL;

    assert_int_equal(dch_grid_new_square(&(dch_context){0}, 1, &grid), DCH_OK);
    GEOSSetSRID_r(geos, geometry, SRID);

    dch_status status = dch_geos_pieces_open(context, geos, grid, geometry, &pieces);

    GEOSGeom_destroy_r(geos, geometry);
    GEOSWKTReader_destroy_r(geos, reader);
    *area = 0;
    for (bool found = true; status == DCH_OK && found;) {
        dch_geos_piece piece;
        double more = 0;

        status = dch_geos_pieces_next(pieces, &piece, &found);
        if (piece.geometry) {
            assert_int_equal(GEOSGetSRID_r(geos, piece.geometry), SRID);
            GEOSArea_r(geos, piece.geometry, &more);
            GEOSGeom_destroy_r(geos, piece.geometry);
        } else if (found) {
            more = (double)(piece.run.i_max - piece.run.i_min + 1);
        }
        *area += more;
    }
    dch_geos_pieces_close(pieces);
    free(grid);
    return status;
}

TEST(only_polygons_are_cut)
{
    dch_context context = {0};
    double area = 1;

    assert_int_equal(cut_text(&context, "POLYGON EMPTY", &area), DCH_OK);
    assert_true(area == 0);
    assert_int_equal(cut_text(&context, "LINESTRING (0 0, 3 1)", &area), DCH_INVALID);
    assert_int_equal(dch_failure_cause(&context), DCH_CAUSE_NOT_POLYGONAL);
    assert_int_equal(cut_text(&context, "POLYGON ((0 0, inf 0, 0 1, 0 0))", &area), DCH_INVALID);
}

TEST(each_allocation_and_cancel_check_fails_in_turn)
{
    static const struct {
        const char *text;
        double area;
    } cases[] = {
        {"POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", 8},
        /* The hole touches a line, so the quick clip gives a ring that touches itself. */
        {"POLYGON ((0 0, 3 0, 3 2, 0 2, 0 0), (1 0.5, 1.5 0.25, 2 0.5, 1.5 0.75, 1 0.5))", 5.75},
    };

    for (size_t k = 0; k < LENGTH(cases); k++) {
        Fault fault = {.expected = DCH_CANCELLED};
        double area = 0;

        for (long turn = 1; fault.expected != DCH_OK; turn++) {
            dch_context context = {allocate, release, cancelled, &fault, "", NULL};

            fault = (Fault){.countdown = turn};

            dch_status status = cut_text(&context, cases[k].text, &area);

            assert_int_equal(status, fault.expected);
            assert_int_equal(fault.live, 0);
        }
        assert_true(fabs(area - cases[k].area) < 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_shapes_have_all_their_pieces),
        cmocka_unit_test(overlays_keep_to_the_precision_of_their_cells),
        cmocka_unit_test(a_line_that_scaling_rounds_still_bounds_its_cells),
        cmocka_unit_test(small_shapes_match_their_shares),
        cmocka_unit_test(dense_rings_match_their_shares),
        cmocka_unit_test(shapes_of_any_size_begin_right),
        cmocka_unit_test(a_fine_comb_is_cut_by_overlay),
        cmocka_unit_test(only_polygons_are_cut),
        cmocka_unit_test(each_allocation_and_cancel_check_fails_in_turn),
    };

    geos = GEOS_init_r();

    int failed = cmocka_run_group_tests(tests, NULL, NULL);

    GEOS_finish_r(geos);
    return failed;
}
