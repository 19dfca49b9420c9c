#include "support/testing.h"

#include "hull/hull.h"
#include "support/convex_region.h"

static Sample sample;

TEST(worked_examples)
{
    static const struct {
        const char *size, *shape, *hull;
    } examples[] = {
        {"1", "P 0.2 0.1,7.9 1.4,3.3 6.8,0.2 0.1", "1 1,5 1,7 2,3 6"},
        {"1", "P 1 0,0 6,1 3,1 0", "1 0,1 3,0 6"},
        {"1", "P 0.2 0.2,0.8 0.2,0.5 0.9,0.2 0.2", ""},
        {"1", "P 0 0,4 0,4 3,0 0", "0 0,4 0,4 3"},
        {"0.1", "P 0.1 0.1,0.7 0.1,0.7 0.3,0.1 0.3,0.1 0.1", "1 1,7 1,7 3,1 3"},
        {"30", "P 10 20,70 50,10 50,10 20", "1 1"},
        {"1", "P 0.5 0.5,6.5 0.5,6.5 2.5,2.5 2.5,2.5 6.5,0.5 6.5,0.5 0.5", "1 1,6 1,6 2,2 6,1 6"},
        {"1", "P 0 0,4 4,4 0,0 4,0 0", "0 0,4 0,4 4,0 4"},
        {"1", "L 0 0,6 3,0 3,3 0", "0 0,3 0,6 3,0 3"},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        sample_read(&sample, examples[k].size, examples[k].shape);

        dch_result result = sample_hull(&sample);
        List expected = list_read(examples[k].hull);

        assert_true(check_vertices(&sample, &result, &expected));
        assert_true(check_hull(&sample));
    }
}

TEST(equals_brute_force)
{
    Random random = {.state = 1};

    for (long k = rounds(120000); k > 0; k--) {
        sample_draw(&sample, &random, k % 4 ? ANY_SHAPE : ONE_CONVEX_POLYGON,
                    random_between(&random, 1, k % 50 ? 9 : 60));
        assert_true(check_hull(&sample));
    }
}

TEST(hull_of_a_hull_is_itself)
{
    Random random = {.state = 2};

    for (long k = rounds(10000); k > 0; k--) {
        sample_draw(&sample, &random, ANY_SHAPE, any_magnitude(&random, 46));

        dch_result once = sample_hull(&sample);

        sample_take(&sample, &once);

        dch_result twice = sample_hull(&sample);

        assert_true(check_vertices(&sample, &twice, &(List){once.points, once.point_count, 0}));
    }
}

/* A strictly convex hull that is inside the polygon and has as many points is the right one. */
static void certify(const Region *region, int turn, const dch_result *hull)
{
    size_t n = hull->point_count;
    mpz_t in_polygon, in_hull;

    for (size_t k = 0; k < n; k++) {
        assert_true(region_holds(region, hull->points[k]));
        assert_true(n < 3 || list_turn(hull->points[k], hull->points[(k + 1) % n],
                                       hull->points[(k + 2) % n]) > 0);
    }
    mpz_inits(in_polygon, in_hull, NULL);
    convex_region_count(in_polygon, region, turn);
    hull_count(in_hull, hull);
    if (mpz_cmp(in_polygon, in_hull) != 0)
        sample_print(&sample);
    assert_int_equal(mpz_cmp(in_polygon, in_hull), 0);
    mpz_clears(in_polygon, in_hull, NULL);
}

TEST(certificates_up_to_1e14_cells)
{
    Random random = {.state = 3};

    for (long k = rounds(20000); k > 0;) {
        Region region;

        sample_draw(&sample, &random, ONE_CONVEX_POLYGON,
                    k % 4 ? any_magnitude(&random, 46) : INT64_C(100000000000000));
        region_init(&region, &sample, false);

        int turn = region_convexity(&region);

        if (turn != 0) {
            dch_result hull = sample_hull(&sample);

            certify(&region, turn, &hull);
            free(hull.points);
            k--;
        }
        region_clear(&region);
    }
}

static bool add_vertex(Job *job, const Walk *walk, void *list)
{
    (void)job;
    list_add(list, walk->at);
    return true;
}

typedef struct {
    RegionBody body;
    List vertices;
} Walking;

static void walk(Job *job, void *argument)
{
    Walking *walking = argument;

    walk_hull(job, &walking->body.body, add_vertex, &walking->vertices);
}

TEST(convex_path_agrees_with_the_walk)
{
    Random random = {.state = 4};

    for (long k = rounds(3000); k > 0;) {
        Region region;

        sample_draw(&sample, &random, ONE_CONVEX_POLYGON, any_magnitude(&random, k % 4 ? 12 : 46));
        region_init(&region, &sample, false);

        Walking walking = {.body = region_body(&region, region_convexity(&region))};

        if (walking.body.turn != 0) {
            dch_context context = {0};
            dch_result hull = sample_hull(&sample);

            require_ok(&sample, &context, job_do(&context, walk, &walking));
            assert_true(check_vertices(&sample, &hull, &walking.vertices));
            k--;
        }
        region_clear(&region);
    }
}

static void sweep(Job *job, void *argument)
{
    const Request *request = argument;
    Hull hull = {0};
    Shape shape;

    shape_load(job, &shape, request->grid, request->shape, (Framing){0});
    swept_hull(job, &shape, &hull);
    hull_export(job, &hull, shape.frame.base, request->result);
}

/* Small samples hold the sweep to brute force through dch_hull(), and convex ones to the walk. */
static void compare_with_the_sweep(void)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(&sample);
    dch_result fast = sample_hull(&sample);
    dch_result swept = {0};

    require_ok(&sample, &context, job_do(&context, sweep, &(Request){grid, &sample.shape, &swept}));
    assert_true(check_vertices(&sample, &fast, &(List){swept.points, swept.point_count, 0}));
    dch_grid_free(&context, grid);
}

TEST(fast_paths_agree_with_the_sweep)
{
    Random random = {.state = 5};

    for (long k = rounds(20000); k > 0; k--) {
        sample_draw(&sample, &random, k % 4 ? POLYGONS : ONE_CONVEX_POLYGON,
                    any_magnitude(&random, k % 3 ? 8 : 46));
        compare_with_the_sweep();
    }
}

TEST(dense_rings_agree_with_the_sweep)
{
    Random random = {.state = 6};

    for (long k = rounds(4000); k > 0; k--) {
        sample_draw_dense(&sample, &random, k % 10 ? 200 : 4000,
                          (double)any_magnitude(&random, k % 3 ? 8 : 24));
        compare_with_the_sweep();
    }
}

/* Two slanted parabolas whose vertices are exact, so the lens between them is convex. */
static void draw_lens(Random *random)
{
    int64_t edges = random_between(random, 130, 1500);
    Place step = {ldexp((double)random_between(random, -999, 999), -8),
                  ldexp((double)random_between(random, 1, 7), (int)random_between(random, -10, 8))};
    Place foot = {(double)random_between(random, 0, 3) / 4,
                  (double)random_between(random, 0, 3) / 4};
    double bulge = ldexp(one_in(random, 2) ? 1 : -1, (int)random_between(random, -36, 0));

    sample_read(&sample, "1", "P 0 0");
    for (int64_t k = 0; k <= 2 * edges; k++) {
        double up = (double)(edges - abs64(edges - k));
        double out = (k < edges ? bulge : -bulge) * up * ((double)edges - up);

        sample.vertices[k] = (Place){foot.x + up * step.x + out, foot.y + up * step.y};
    }
    sample.paths[0].count = sample.vertex_count = (size_t)(2 * edges + 1);
}

TEST(large_convex_rings_agree_with_the_sweep)
{
    Random random = {.state = 7};

    for (long k = rounds(2000); k > 0; k--) {
        draw_lens(&random);
        compare_with_the_sweep();
    }
}

TEST(convergents_of_31_over_14)
{
    const dch_direction expected[] = {{1, 2}, {4, 9}, {5, 11}, {14, 31}};
    dch_direction found[DCH_MAX_CONVERGENTS];

    assert_int_equal(dch_convergents((dch_direction){14, 31}, found), LENGTH(expected));
    assert_memory_equal(found, expected, sizeof expected);
}

TEST(convergents_at_the_extremes)
{
    const dch_direction fibonacci = {INT64_C(7540113804746346429), INT64_C(-4660046610375530309)};
    dch_direction found[DCH_MAX_CONVERGENTS];
    size_t count = dch_convergents(fibonacci, found);

    assert_in_range(count, 90, DCH_MAX_CONVERGENTS);
    assert_memory_equal(&found[count - 1], &fibonacci, sizeof fibonacci);
    assert_int_equal(dch_convergents((dch_direction){0, 0}, found), 0);
    assert_int_equal(dch_convergents((dch_direction){INT64_MIN, 1}, found), 0);
    assert_int_equal(dch_convergents((dch_direction){0, -6}, found), 1);
    assert_memory_equal(found, (&(dch_direction){0, -1}), sizeof *found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(equals_brute_force),
        cmocka_unit_test(hull_of_a_hull_is_itself),
        cmocka_unit_test(certificates_up_to_1e14_cells),
        cmocka_unit_test(convex_path_agrees_with_the_walk),
        cmocka_unit_test(fast_paths_agree_with_the_sweep),
        cmocka_unit_test(dense_rings_agree_with_the_sweep),
        cmocka_unit_test(large_convex_rings_agree_with_the_sweep),
        cmocka_unit_test(convergents_of_31_over_14),
        cmocka_unit_test(convergents_at_the_extremes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
