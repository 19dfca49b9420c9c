/* How a caller's grid and coordinates are read: rows that count downwards, and strides. */
#include "support/testing.h"

#include <stdio.h>

typedef struct {
    char text[64];
} Negated;

static Sample sample;

static Negated negated(const char *number)
{
    Negated other;

    (void)snprintf(other.text, sizeof other.text, "%s%s", *number == '-' ? "" : "-",
                   number + (*number == '-'));
    return other;
}

static void mirror_vertices(void)
{
    for (size_t k = 0; k < sample.vertex_count; k++)
        sample.vertices[k].y = -sample.vertices[k].y;
}

/* The mirror image of a shape, on the mirror image of its grid, has the same numbers. */
TEST(downward_rows_equal_brute_force)
{
    Random random = {.state = 1};

    for (long k = rounds(8000); k > 0; k--) {
        dch_rule rule = (dch_rule)(k % 4);

        sample_draw(&sample, &random, ANY_SHAPE, random_between(&random, 1, 9));

        List expected = brute_selection(&sample, rule);
        Negated origin = negated(sample.y.origin);
        Negated size = negated(sample.y.size);

        sample.y = (AxisText){origin.text, size.text};
        mirror_vertices();

        List found = sample_selection(&sample, rule);

        if (!list_equals(&expected, found.at, found.count))
            sample_print(&sample);
        assert_true(list_equals(&expected, found.at, found.count));
        assert_int_equal(sample_count(&sample, rule).low, expected.count);
        free(expected.at);
        free(found.at);
    }
}

static bool gather(void *list, dch_point vertex)
{
    list_add(list, vertex);
    return true;
}

/* The points of every function that answers with a geometry, one after another. */
static List all_vertices(const dch_grid *grid, double radius)
{
    dch_context context = {0};
    dch_result results[4];
    Place centre = sample.vertices[0];
    List list = {0};

    require_ok(&sample, &context, dch_hull(&context, grid, &sample.shape, &results[0]));
    require_ok(&sample, &context, dch_inner(&context, grid, &sample.shape, &results[1]));
    require_ok(&sample, &context, dch_outer(&context, grid, &sample.shape, &results[2]));
    require_ok(&sample, &context, dch_buffer(&context, grid, &sample.shape, radius, &results[3]));
    require_ok(&sample, &context,
               dch_disk_hull(&context, grid, centre.x, centre.y, radius, gather, &list));
    for (size_t r = 0; r < LENGTH(results); r++) {
        for (size_t k = 0; k < results[r].point_count; k++)
            list_add(&list, results[r].points[k]);
        dch_result_free(&context, &results[r]);
    }
    return list;
}

TEST(downward_rows_change_no_geometry)
{
    Random random = {.state = 2};

    for (long k = rounds(1500); k > 0; k--) {
        sample_draw(&sample, &random, POLYGONS, any_magnitude(&random, 8));

        double radius = sample_radius(&sample, &random, 3);
        Negated size = negated(sample.y.size);
        dch_grid *grids[2] = {sample_grid(&sample)};

        sample.y.size = size.text;
        grids[1] = sample_grid(&sample);

        List up = all_vertices(grids[0], radius);
        List down = all_vertices(grids[1], radius);

        assert_int_equal(up.count, down.count);
        for (size_t p = 0; p < up.count; p++) {
            Place places[2];

            dch_grid_coordinates(grids[0], &up.at[p], 1, &places[0]);
            dch_grid_coordinates(grids[1], &down.at[p], 1, &places[1]);
            assert_memory_equal(&places[0], &places[1], sizeof *places);
            assert_int_equal(down.at[p].j, -up.at[p].j);
        }
        dch_grid_free(&(dch_context){0}, grids[0]);
        dch_grid_free(&(dch_context){0}, grids[1]);
        free(up.at);
        free(down.at);
    }
}

TEST(strides_are_packed_or_keep_vertices_apart)
{
    static const double line[] = {0, 0, 4, 0, 4, 4, 0, 9};
    static const struct {
        dch_path path;
        int points; /* -1 for an error */
    } cases[] = {
        {{DCH_LINE, line, 3, 0}, 9},   {{DCH_LINE, line, 3, 16}, 9},
        {{DCH_LINE, line, 2, 32}, 5},  {{DCH_LINE, line + 4, 3, (size_t)-16}, 9},
        {{DCH_LINE, line, 1, 2}, 1},   {{DCH_LINE, line, 3, 2}, -1},
        {{DCH_LINE, line, 3, 15}, -1}, {{DCH_LINE, line + 4, 3, (size_t)-8}, -1},
    };
    dch_context context = {0};
    dch_grid *grid = NULL;

    assert_int_equal(dch_grid_new_square(&context, 1, &grid), DCH_OK);
    for (size_t k = 0; k < LENGTH(cases); k++) {
        dch_total total = {0};

        assert_int_equal(
            dch_count(&context, grid, &(dch_shape){&cases[k].path, 1}, DCH_POINTS, &total),
            cases[k].points < 0 ? DCH_INVALID : DCH_OK);
        assert_true(cases[k].points < 0 || total.low == (uint64_t)cases[k].points);
    }
    dch_grid_free(&context, grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(downward_rows_equal_brute_force),
        cmocka_unit_test(downward_rows_change_no_geometry),
        cmocka_unit_test(strides_are_packed_or_keep_vertices_apart),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
