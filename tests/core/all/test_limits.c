/*
 * The limits in docs/operations.md, from both sides. A refusal that is foreseen costs little. Work
 * that is just within a limit takes seconds and gigabytes, and runs only with DCH_TEST_LONG=1.
 */

/* The oracle and the sweep each have a type of this name. */
#define Segment RationalSegment
#include "support/testing.h"
#undef Segment

#include "area/outline.h"

static dch_context context;
static dch_grid *unit;
static dch_path paths[1 << 17];
static Place places[1 << 18];

static bool runs_long(void)
{
    return getenv("DCH_TEST_LONG") != NULL;
}

static void assert_refused(dch_status status, const char *message, dch_remedy remedy)
{
    assert_int_equal(status, DCH_TOO_LARGE);
    assert_string_equal(context.message, message);
    assert_int_equal(dch_failure_remedy(&context), remedy);
}

static void assert_too_many_crossings(dch_status status, dch_remedy remedy)
{
    assert_refused(status, "geom has too many edges that cross", remedy);
    assert_int_equal(dch_failure_cause(&context), DCH_CAUSE_CROSSINGS);
}

/* The star polygon {count / turns}, which has count * (turns - 1) crossings. */
static dch_shape star(size_t count, size_t turns)
{
    for (size_t k = 0; k <= count; k++) {
        double angle = 2 * acos(-1) * (double)(k * turns % count) / (double)count;

        places[k] =
            (Place){round(1e4 * cos(angle) * 1024) / 1024, round(1e4 * sin(angle) * 1024) / 1024};
    }
    paths[0] = (dch_path){DCH_SHELL, places, count + 1, 0};
    return (dch_shape){paths, 1};
}

typedef enum {
    UPRIGHT,
    SLANTED, /* at 45 degrees, where the boxes of parallel lines meet too */
} Tilt;

/* Some parallel lines, and others that cross them all. Each crossing is at a multiple of pitch. */
static dch_shape lattice(size_t rows, size_t columns, double pitch, Tilt tilt)
{
    double side = (double)rows;

    for (size_t k = 0; k < rows + columns; k++) {
        size_t column = k < rows ? 0 : (k - rows) * (rows / columns);
        Place ends[2][2] = {{{-1, (double)k}, {side, (double)k}},
                            {{(double)column, -1}, {(double)column, side}}};

        for (size_t e = 0; e < 2; e++) {
            Place at = ends[k >= rows][e];

            at = tilt == SLANTED ? (Place){at.x + at.y, at.x - at.y} : at;
            places[2 * k + e] = (Place){pitch * at.x, pitch * at.y};
        }
        paths[k] = (dch_path){DCH_LINE, &places[2 * k], 2, 0};
    }
    return (dch_shape){paths, rows + columns};
}

/* Sets the number of vertices of the result's lines. */
static dch_status snap(dch_shape shape, size_t *vertices)
{
    dch_snapped snapped;
    dch_status status = dch_snap(&context, unit, &shape, &snapped);

    *vertices = snapped.point_count;
    dch_snapped_free(&context, &snapped);
    return status;
}

/* The calls that count or list come first, then those that build polygons. */
typedef enum {
    COUNT_POINTS,
    COUNT_CENTER,
    COUNT_INSIDE,
    COUNT_OVERLAP,
    COUNT_SHRUNKEN,
    LIST_RUNS,
    LIST_SHARES,
    BUILD_INNER,
    BUILD_OUTER,
    CALLS,
} Call;

static dch_status list(Call call, const dch_shape *shape)
{
    dch_runs *runs = NULL;
    dch_shares *shares = NULL;
    dch_status status = call == LIST_RUNS ? dch_runs_open(&context, unit, shape, DCH_CENTER, &runs)
                                          : dch_shares_open(&context, unit, shape, &shares);
    dch_share_run run;
    bool found = false;

    if (status == DCH_OK)
        status =
            runs ? dch_runs_next(runs, &run.run, &found) : dch_shares_next(shares, &run, &found);
    dch_runs_close(runs);
    dch_shares_close(shares);
    return status;
}

static dch_status make(Call call, dch_shape shape)
{
    static const dch_rule rules[] = {DCH_POINTS, DCH_CENTER, DCH_INSIDE, DCH_OVERLAP};
    dch_total total;
    dch_result result;

    if (call < COUNT_SHRUNKEN)
        return dch_count(&context, unit, &shape, rules[call], &total);
    if (call == COUNT_SHRUNKEN)
        return dch_buffer_count(&context, unit, &shape, -1, DCH_CENTER, &total);
    if (call < BUILD_INNER)
        return list(call, &shape);

    dch_status status =
        (call == BUILD_INNER ? dch_inner : dch_outer)(&context, unit, &shape, &result);

    dch_result_free(&context, &result);
    return status;
}

TEST(one_tangled_ring_is_not_told_to_split)
{
    dch_shape shape = star(30011, 9000);
    size_t vertices = 0;
    dch_result result;

    for (Call call = 0; call < CALLS; call++)
        assert_too_many_crossings(make(call, shape), DCH_REMEDY_SIMPLIFY);
    assert_too_many_crossings(dch_offset(&context, unit, &shape, -1, &result), DCH_REMEDY_SIMPLIFY);
    assert_too_many_crossings(snap(shape, &vertices), DCH_REMEDY_SIMPLIFY);

    /* Nor does a second part help. */
    paths[shape.count++] = (dch_path){DCH_LINE, places, 1, 0};
    assert_too_many_crossings(snap(shape, &vertices), DCH_REMEDY_SIMPLIFY);
}

TEST(parts_that_cross_each_other_are_told_to_split)
{
    size_t vertices = 0;

    for (Tilt tilt = UPRIGHT; tilt <= SLANTED; tilt++)
        assert_too_many_crossings(snap(lattice(20000, 20000, 100, tilt), &vertices),
                                  DCH_REMEDY_SPLIT);

    /* The edges of a star, each as a line of its own */
    dch_shape chords = {paths, star(30011, 9000).paths->count - 1};

    for (size_t k = 0; k < chords.count; k++)
        paths[k] = (dch_path){DCH_LINE, &places[k], 2, 0};
    assert_too_many_crossings(make(COUNT_OVERLAP, chords), DCH_REMEDY_SPLIT);
}

TEST(a_refusal_names_the_argument_at_fault)
{
    dch_shape tangle = star(30011, 9000);
    dch_shape edge = {&(dch_path){DCH_LINE, places, 2, 0}, 1};
    dch_snapped snapped;

    assert_too_many_crossings(dch_snap_among(&context, unit, &tangle, &edge, &snapped),
                              DCH_REMEDY_SIMPLIFY);
    assert_refused(dch_snap_among(&context, unit, &edge, &tangle, &snapped),
                   "neighbours has too many edges that cross", DCH_REMEDY_SIMPLIFY);

    dch_shape rows = {lattice(20000, 20000, 100, UPRIGHT).paths, 20000};
    dch_shape columns = {paths + 20000, 20000};

    assert_refused(dch_snap_among(&context, unit, &rows, &columns, &snapped),
                   "geom with its neighbours has too many edges that cross", DCH_REMEDY_SIMPLIFY);
}

/* Sweeps a star of 707 crossings as if dch had drawn it, as it draws an offset curve. */
static void sweep_drawn_star(Job *job, void *limit)
{
    dch_shape given = star(101, 8);
    Segments segments = {0};
    Shape shape;

    shape_load(job, &shape, unit, &given, (Framing){0});
    segments_add_path(job, &segments, &shape.frame, shape.paths);
    outline_within(job, &shape.frame, &segments, FILL_POSITIVE, *(int64_t *)limit, &(Outline){0});
}

TEST(edges_that_dch_draws_are_not_blamed_on_geom)
{
    int64_t limit = 707 - 101 * CROSSINGS_PER_EDGE;

    assert_int_equal(job_do(&context, sweep_drawn_star, &limit), DCH_OK);
    limit--;
    assert_refused(job_do(&context, sweep_drawn_star, &limit),
                   "the outline drawn around geom crosses itself too often on this grid",
                   DCH_REMEDY_OTHER);
    assert_string_equal(context.hint, "Use a larger size.");
}

/* Paths that repeat one vertex, 2^25 times in all. */
static dch_shape most_vertices(dch_path_kind kind)
{
    memset(places, 0, sizeof places);
    for (size_t k = 0; k < 1 << 7; k++)
        paths[k] = (dch_path){k == 0 && kind == DCH_HOLE ? DCH_SHELL : kind, places, 1 << 18, 0};
    return (dch_shape){paths, 1 << 7};
}

TEST(the_input_has_2_to_the_25_vertices_at_most)
{
    static const char message[] = "geom has more than 2^25 vertices";
    dch_shape shape = most_vertices(DCH_HOLE);
    size_t vertices = 0;

    paths[shape.count++] = (dch_path){DCH_HOLE, places, 1, 0};
    for (Call call = 0; call < CALLS; call++)
        assert_refused(make(call, shape), message, DCH_REMEDY_SIMPLIFY);
    shape = most_vertices(DCH_LINE);
    paths[shape.count++] = (dch_path){DCH_LINE, places, 1, 0};
    assert_refused(snap(shape, &vertices), message, DCH_REMEDY_SPLIT);

    /* A point is one vertex. */
    paths[0].count--;
    if (runs_long())
        assert_int_equal(make(COUNT_POINTS, shape), DCH_OK);
}

TEST(a_huge_disk_is_refused)
{
    dch_shape point = {&(dch_path){DCH_LINE, &(Place){0.3, 0.4}, 1, 0}, 1};
    const char *message = "radius 20000000000 would give a result of more than 2^24 vertices";
    dch_result result;

    assert_refused(dch_buffer(&context, unit, &point, 2e10, &result), message, DCH_REMEDY_OTHER);
    assert_refused(dch_offset(&context, unit, &point, 2e10, &result), message, DCH_REMEDY_OTHER);
}

TEST(a_ring_at_the_limit_on_crossings_is_answered)
{
    if (!runs_long())
        skip();
    for (Call call = 0; call < CALLS; call++)
        assert_int_equal(make(call, star(4099, call < BUILD_INNER ? 1024 : 256)), DCH_OK);
}

TEST(nearest_snapping_has_its_limits_in_any_direction)
{
    size_t vertices = 0;

    if (!runs_long())
        skip();
    for (Tilt tilt = UPRIGHT; tilt <= SLANTED; tilt++) {
        /* 2^22 crossings, each at a grid point of its own, and then a fifth more */
        assert_int_equal(snap(lattice(1 << 16, 1 << 6, 1, tilt), &vertices), DCH_OK);
        assert_int_equal(vertices, 2 * ((1 << 22) + (1 << 16) + (1 << 6)));
        assert_refused(snap(lattice(2250, 2250, 1, tilt), &vertices),
                       "geom has edges that cross around more than 2^22 grid points",
                       DCH_REMEDY_OTHER);

        /* Just under 2^25 crossings, in a few cells */
        assert_int_equal(snap(lattice(5792, 5792, 0x1p-10, tilt), &vertices), DCH_OK);
    }
}

/* The lattice has 4 * 10^8 crossings, and its length is 8 * 10^8 times its pitch. */
TEST(nearest_snapping_allows_any_crossings_among_short_edges)
{
    size_t vertices = 0;

    assert_int_equal(snap(lattice(20000, 20000, 0x1p-11, UPRIGHT), &vertices), DCH_OK);
    assert_int_equal(vertices, 40000 * 11);
    assert_too_many_crossings(snap(lattice(20000, 20000, 0x1p-4, UPRIGHT), &vertices),
                              DCH_REMEDY_SPLIT);
    if (runs_long()) {
        assert_int_equal(snap(lattice(20000, 20000, 0.02, UPRIGHT), &vertices), DCH_OK);
        assert_int_equal(vertices, 40000 * 401);
    }
}

/* Short lines that all cross at one point, and so share the other squares without crossing. */
TEST(edges_that_share_squares_without_crossing_keep_the_limit)
{
    size_t vertices = 0;

    for (size_t k = 0; k < 20000; k++) {
        places[2 * k] = (Place){20, (double)k / 1024};
        places[2 * k + 1] = (Place){-20, -(double)k / 1024};
        paths[k] = (dch_path){DCH_LINE, &places[2 * k], 2, 0};
    }
    assert_too_many_crossings(snap((dch_shape){paths, 20000}, &vertices), DCH_REMEDY_SPLIT);
}

/* 4,095 copies of a line pass 4,094 points, which makes 2^24 - 2 vertices. Other points are apart.
 */
static dch_shape threaded_points(size_t others)
{
    size_t count = 0;

    places[0] = (Place){-1, 0};
    places[1] = (Place){4094, 0};
    while (count < 4095)
        paths[count++] = (dch_path){DCH_LINE, places, 2, 0};
    for (size_t k = 0; k < 4094 + others; k++) {
        places[2 + k] = (Place){(double)k, k < 4094 ? 0 : 9};
        paths[count++] = (dch_path){DCH_LINE, &places[2 + k], 1, 0};
    }
    return (dch_shape){paths, count};
}

TEST(a_snapped_result_has_2_to_the_24_vertices_at_most)
{
    size_t vertices = 0;

    if (!runs_long())
        skip();
    assert_int_equal(snap(threaded_points(2), &vertices), DCH_OK);
    assert_int_equal(vertices, DCH_MAX_VERTICES);
    assert_refused(snap(threaded_points(3), &vertices),
                   "geom would give a result of more than 2^24 vertices", DCH_REMEDY_OTHER);
}

TEST(the_hulls_of_a_buffer_have_2_to_the_24_edges_at_most)
{
    dch_shape line = {&(dch_path){DCH_LINE, (Place[]){{0.3, 0.4}, {9, 2}, {3, 7}}, 3, 0}, 1};
    dch_total total;

    assert_refused(dch_buffer_count(&context, unit, &line, 2e10, DCH_CENTER, &total),
                   "the buffer of geom would have more than 2^24 edges on this grid",
                   DCH_REMEDY_OTHER);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_tangled_ring_is_not_told_to_split),
        cmocka_unit_test(parts_that_cross_each_other_are_told_to_split),
        cmocka_unit_test(a_refusal_names_the_argument_at_fault),
        cmocka_unit_test(edges_that_dch_draws_are_not_blamed_on_geom),
        cmocka_unit_test(the_input_has_2_to_the_25_vertices_at_most),
        cmocka_unit_test(a_huge_disk_is_refused),
        cmocka_unit_test(a_snapped_result_has_2_to_the_24_vertices_at_most),
        cmocka_unit_test(the_hulls_of_a_buffer_have_2_to_the_24_edges_at_most),
        cmocka_unit_test(nearest_snapping_has_its_limits_in_any_direction),
        cmocka_unit_test(nearest_snapping_allows_any_crossings_among_short_edges),
        cmocka_unit_test(edges_that_share_squares_without_crossing_keep_the_limit),
        cmocka_unit_test(a_ring_at_the_limit_on_crossings_is_answered),
    };

    if (dch_grid_new_square(&context, 1, &unit) != DCH_OK)
        return 1;

    int failed = cmocka_run_group_tests(tests, NULL, NULL);

    dch_grid_free(&context, unit);
    return failed;
}
