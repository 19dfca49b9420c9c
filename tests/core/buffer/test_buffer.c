#include "support/testing.h"

static Sample sample;

static dch_result buffer_of(double radius)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(&sample);
    dch_result result;

    require_ok(&sample, &context, dch_buffer(&context, grid, &sample.shape, radius, &result));
    dch_grid_free(&context, grid);
    return result;
}

TEST(worked_examples)
{
    static const struct {
        const char *shape;
        double radius;
        const char *hull;
    } examples[] = {
        {"L 0 0", 5, "0 -5,3 -4,4 -3,5 0,4 3,3 4,0 5,-3 4,-4 3,-5 0,-4 -3,-3 -4"},
        {"L 0 0,4 3", 1, "0 -1,3 1,5 3,4 4,1 2,-1 0"},
        {"P 0 0,8 0,0 6,0 0", -1, "1 1,5 1,1 4"},
        {"P 0 0,10 0,10 4,4 4,4 10,0 10,0 0", -1, "1 1,9 1,9 3,3 9,1 9"},
    };

    for (size_t k = 0; k < LENGTH(examples); k++) {
        sample_read(&sample, "1", examples[k].shape);

        dch_result result = buffer_of(examples[k].radius);
        List expected = list_read(examples[k].hull);

        assert_true(check_vertices(&sample, &result, &expected));
    }
}

TEST(equals_brute_force)
{
    Random random = {.state = 1};

    for (long k = rounds(12000); k > 0; k--) {
        sample_draw(&sample, &random, k % 4 ? ANY_SHAPE : ONE_POINT,
                    random_between(&random, 1, k % 10 ? 8 : 60));
        assert_true(check_buffer(&sample, sample_radius(&sample, &random, random_cells(&random))));
    }
}

TEST(hypotenuses_equal_brute_force)
{
    static const double radii[] = {5, 25, 65, 325, 1105, 5525};
    Random random = {.state = 2};

    for (size_t r = 0; r < LENGTH(radii); r++) {
        for (long k = rounds((long)(3 + 6000 / radii[r])); k > 0; k--) {
            sample_draw(&sample, &random, k % 3 ? ONE_POINT : ANY_SHAPE,
                        random_between(&random, 1, 6));
            assert_true(check_buffer(&sample, sample_radius(&sample, &random, radii[r])));
        }
        for (const char *const *centre = (const char *[]){"L 0 0", "L 0.5 0", "L 1e14 -1e14", NULL};
             *centre; centre++) {
            sample_read(&sample, "1", *centre);
            assert_true(check_buffer(&sample, radii[r]));
        }
    }
}

TEST(negative_radii_equal_brute_force)
{
    Random random = {.state = 3};

    for (long k = rounds(3000); k > 0; k--) {
        sample_draw(&sample, &random, k % 3 ? ONE_CONVEX_POLYGON : POLYGONS,
                    random_between(&random, 2, 24));
        assert_true(
            check_buffer(&sample, -sample_radius(&sample, &random, random_cells(&random) / 2)));
    }
}

TEST(radius_zero_is_the_hull)
{
    Random random = {.state = 4};

    for (long k = rounds(2000); k > 0; k--) {
        sample_draw(&sample, &random, ANY_SHAPE, any_magnitude(&random, 30));

        dch_result hull = sample_hull(&sample);
        dch_result buffer = buffer_of(k % 2 ? 0.0 : -0.0);

        assert_true(check_vertices(&sample, &buffer, &(List){hull.points, hull.point_count, 0}));
    }
}

static bool is_hull_of_edges_buffers(double radius)
{
    dch_result whole = buffer_of(radius);
    dch_path paths[SAMPLE_PATHS];
    size_t count = sample.shape.count;
    List parts = {0};

    memcpy(paths, sample.paths, sizeof paths);
    sample.shape.count = 1;
    for (const dch_path *path = paths; path < paths + count; path++) {
        for (size_t v = 0; v < path->count; v++) {
            sample.paths[0] = (dch_path){DCH_LINE, (const Place *)path->coordinates + v,
                                         1 + (v + 1 < path->count), sizeof(Place)};

            dch_result part = buffer_of(radius);

            for (size_t p = 0; p < part.point_count; p++)
                list_add(&parts, part.points[p]);
            free(part.points);
        }
    }
    list_wrap(&parts);
    return check_vertices(&sample, &whole, &parts);
}

TEST(large_buffers_are_the_hull_of_their_edges_buffers)
{
    Random random = {.state = 5};

    for (long k = rounds(300); k > 0; k--) {
        sample_draw(&sample, &random, ANY_SHAPE, any_magnitude(&random, 40));
        assert_true(is_hull_of_edges_buffers(
            sample_radius(&sample, &random, 1.1 * (double)any_magnitude(&random, 11))));
    }
}

/* A ring or a line around an ellipse that may be flat, with its vertices in quarters or anywhere.
 */
static void draw_oval(Random *random, int64_t most_vertices, double cells)
{
    static Place places[SAMPLE_VERTICES];
    size_t count = (size_t)random_between(random, 3, most_vertices);
    double height = cells * (double)random_between(random, 0, 3) / 3;
    double turn = (one_in(random, 2) ? 2 : -2) * acos(-1) / (double)count;
    double start = one_in(random, 2) ? 0 : random_fraction(random);
    bool in_quarters = one_in(random, 4);
    bool closed = height > 0 && !one_in(random, 4);

    for (size_t k = 0; k < count; k++) {
        double angle = start + turn * (double)k;
        Place at = {start + cells * cos(angle), start + height * sin(angle)};

        if (in_quarters)
            at = (Place){round(4 * at.x) / 4, round(4 * at.y) / 4};
        places[k] = (Place){axis_place(sample.x, sample.corner.i, at.x),
                            axis_place(sample.y, sample.corner.j, at.y)};
    }
    places[count] = places[0];
    sample.shape.count = sample.vertex_count = 0;
    sample_add_path(&sample, closed ? DCH_SHELL : DCH_LINE, places, count + closed);
}

TEST(close_vertices_equal_brute_force)
{
    Random random = {.state = 8};

    for (long k = rounds(150); k > 0; k--) {
        sample_draw(&sample, &random, ONE_POINT, 1);
        draw_oval(&random, 24, ldexp(0.4, (int)random_between(&random, -2, 5)));
        assert_true(check_buffer(
            &sample, sample_radius(&sample, &random, (double)random_between(&random, 8, 160) / 4)));
    }
}

TEST(close_vertices_give_the_hull_of_their_edges_buffers)
{
    Random random = {.state = 9};

    for (long k = rounds(12); k > 0; k--) {
        sample_read(&sample, "1", "L 0 0");
        draw_oval(&random, 80, ldexp(0.4, (int)random_between(&random, -2, 10)));
        assert_true(is_hull_of_edges_buffers(k % 3 ? 1105 : 5000.3));
    }
}

static bool add_vertex(void *list, dch_point vertex)
{
    list_add(list, vertex);
    return true;
}

TEST(streamed_disks_equal_buffers)
{
    Random random = {.state = 6};

    for (long k = rounds(1000); k > 0; k--) {
        sample_draw(&sample, &random, ONE_POINT, 4);

        double radius =
            k % 8 ? sample_radius(&sample, &random, (double)any_magnitude(&random, 12) / 4) : 0;
        dch_result result = buffer_of(radius);
        dch_grid *grid = sample_grid(&sample);
        List streamed = {0};

        assert_int_equal(dch_disk_hull(&(dch_context){0}, grid, sample.vertices->x,
                                       sample.vertices->y, radius, add_vertex, &streamed),
                         DCH_OK);
        assert_true(check_vertices(&sample, &result, &streamed));
        free(grid);
    }
}

static int64_t steps_between(dch_point a, dch_point b)
{
    int64_t larger = llabs(a.i - b.i);

    for (int64_t smaller = llabs(a.j - b.j), rest = 0; smaller != 0;
         larger = smaller, smaller = rest)
        rest = larger % smaller;
    return larger;
}

TEST(disks_match_the_papers_tables)
{
    static const struct {
        double radius, vertices, boundary;
    } paper[] = {
        {1e3, 345, 1217},     {1e4, 1603, 5986},     {1e5, 7442, 28807},
        {1e6, 34535, 137535}, {1e7, 160317, 647339},
    };
    Random random = {.state = 7};

    sample_read(&sample, "1", "L 0 0");
    for (size_t r = 0; r < LENGTH(paper); r++) {
        long centres = paper[r].radius < 1e6 ? 100 : rounds(100);
        double vertices = 0;
        double boundary = 0;

        for (long k = 0; k < centres; k++) {
            sample.vertices->x = random_fraction(&random);
            sample.vertices->y = random_fraction(&random);

            dch_result hull = buffer_of(paper[r].radius);

            vertices += (double)hull.point_count;
            for (size_t p = 0; p < hull.point_count; p++)
                boundary +=
                    (double)steps_between(hull.points[p], hull.points[(p + 1) % hull.point_count]);
            free(hull.points);
        }
        assert_true(fabs(vertices / (double)centres / paper[r].vertices - 1) < 0.01);
        assert_true(fabs(boundary / (double)centres / paper[r].boundary - 1) < 0.02);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_examples),
        cmocka_unit_test(equals_brute_force),
        cmocka_unit_test(hypotenuses_equal_brute_force),
        cmocka_unit_test(negative_radii_equal_brute_force),
        cmocka_unit_test(radius_zero_is_the_hull),
        cmocka_unit_test(large_buffers_are_the_hull_of_their_edges_buffers),
        cmocka_unit_test(close_vertices_equal_brute_force),
        cmocka_unit_test(close_vertices_give_the_hull_of_their_edges_buffers),
        cmocka_unit_test(streamed_disks_equal_buffers),
        cmocka_unit_test(disks_match_the_papers_tables),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
