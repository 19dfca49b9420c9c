/* Piles of parts, crowds of edges, and the limit on crossings. */

/* The oracle and the sweep each have a type of this name. */
#define Segment RationalSegment
#include "support/testing.h"
#undef Segment

#include "area/union.h"

static Sample sample;

static void add_part(dch_path_kind kind, Place *first, size_t count)
{
    if (kind != DCH_LINE)
        first[count++] = first[0];
    sample.paths[sample.shape.count++] = (dch_path){kind, first, count, sizeof *first};
    sample.vertex_count += count;
}

/* On a coarse lattice, many edges share a line or a crossing. */
static void draw_pile(Random *random, int64_t parts, int64_t cells, dch_path_kind kind)
{
    int64_t steps = one_in(random, 3) ? 1000003 : random_between(random, 3, 9);
    double step = one_in(random, 2) ? 0.375 * (double)cells : 2.9 * (double)cells;

    sample_read(&sample, "1", "L 0 0");
    sample.vertex_count = sample.shape.count = 0;
    step /= steps > 9 ? (double)steps / 4 : step > (double)cells ? (double)steps : 1;
    for (; parts > 0; parts--) {
        Place *first = sample.vertices + sample.vertex_count;
        size_t count = (size_t)random_between(random, 3, one_in(random, 4) ? 6 : 3);

        for (size_t k = 0; k < count; k++)
            first[k] = (Place){step * (double)random_between(random, -1, steps - 1),
                               step * (double)random_between(random, -1, steps - 1)};
        add_part(kind, first, count);
    }
}

TEST(piles_have_the_cells_of_brute_force)
{
    Random random = {.state = 1};

    for (long k = rounds(12); k > 0; k--) {
        draw_pile(&random, random_between(&random, 12, 20), 2, DCH_SHELL);
        for (int rule = DCH_POINTS; rule <= DCH_OVERLAP; rule++)
            assert_true(check_selection(&sample, (dch_rule)rule));
        assert_true(check_inner_outer(&sample, k % 2, CELLS));
    }
}

/* These span so many rows that the parts' covers are slanted, and cross. */
TEST(tall_piles_have_the_points_of_brute_force)
{
    Random random = {.state = 2};

    for (long k = rounds(6); k > 0; k--) {
        draw_pile(&random, random_between(&random, 40, 80), 50, DCH_SHELL);
        for (size_t v = 0; v < sample.vertex_count; v++)
            sample.vertices[v].x /= 16;
        assert_true(check_selection(&sample, k % 2 ? DCH_POINTS : DCH_CENTER));
    }
}

TEST(crowded_lines_have_the_cells_of_brute_force)
{
    Random random = {.state = 3};

    for (long k = rounds(3); k > 0; k--) {
        draw_pile(&random, 150, 40, DCH_LINE);
        for (size_t v = 0; v < sample.vertex_count; v++)
            sample.vertices[v].x /= 8;
        assert_true(check_selection(&sample, DCH_OVERLAP));
    }
}

static void assert_same_edge(const Frame *frame, Edge a, Edge b)
{
    assert_int_equal(vertex_order(frame, a.low, b.low), 0);
    assert_int_equal(vertex_order(frame, a.high, b.high), 0);
}

static void compare_with_one_sweep(Job *job, void *grid)
{
    Shape shape;
    Segments ring = {0};
    Segments parts = {0};
    Outline swept = {0};
    Outline merged = {0};

    shape_load(job, &shape, grid, &sample.shape, (Framing){0});
    for (const Path *path = shape.paths; path < shape.paths + shape.count; path++) {
        for (size_t k = 1; k < path->count; k++)
            segments_add(job, &ring, &shape.frame, &path->at[k - 1], &path->at[k], 1);
        outline_of_segments(job, &shape.frame, &ring, FILL_EVEN_ODD, &swept);
        segments_add_outline(job, &parts, &swept, 1);
    }
    outline_of_segments(job, &shape.frame, &parts, FILL_POSITIVE, &swept);
    outline_of_polygons(job, &shape, CROSSINGS_TO_BUILD, &merged);
    assert_int_equal(merged.edges.count, swept.edges.count);
    for (size_t k = 0; k < swept.edges.count; k++) {
        assert_same_edge(&shape.frame, merged.edges.at[k].span, swept.edges.at[k].span);
        assert_same_edge(&shape.frame, merged.edges.at[k].support, swept.edges.at[k].support);
        assert_int_equal(merged.edges.at[k].next, swept.edges.at[k].next);
    }
}

/* Snapping weighs the supports, so stored results depend on them. */
TEST(merging_gives_the_outline_of_one_sweep)
{
    Random random = {.state = 4};

    for (long k = rounds(500); k > 0; k--) {
        draw_pile(&random, random_between(&random, 8, 40), 4, DCH_SHELL);

        dch_grid *grid = sample_grid(&sample);

        assert_int_equal(job_do(&(dch_context){0}, compare_with_one_sweep, grid), DCH_OK);
        free(grid);
    }
}

static void judge(Job *job, void *tangled)
{
    dch_grid *grid = sample_grid(&sample);
    Shape shape;

    shape_load(job, &shape, grid, &sample.shape, (Framing){0});
    *(bool *)tangled = shape_is_tangled(job, &shape, RINGS_ALONE, CROSSINGS_TO_BUILD);
    free(grid);
}

/* The star polygon {count / turns}, which has count * (turns - 1) crossings. */
static bool star_is_tangled(size_t count, size_t turns, bool covered)
{
    bool tangled = false;

    sample_read(&sample, "1", "P -2000 -2000,2000 -2000,0 4000,-2000 -2000");
    sample.shape.count = covered;

    Place *first = sample.vertices + sample.vertex_count;

    for (size_t k = 0; k < count; k++) {
        double angle = 2 * acos(-1) * (double)(k * turns % count) / (double)count;

        first[k] = (Place){999 * cos(angle), 999 * sin(angle)};
    }
    add_part(DCH_SHELL, first, count);
    assert_int_equal(job_do(&(dch_context){0}, judge, &tangled), DCH_OK);
    return tangled;
}

TEST(a_sample_refuses_only_what_shows_past_the_limit)
{
    assert_false(star_is_tangled(2003, 524, false));
    assert_false(star_is_tangled(16001, 66, false));
    assert_true(star_is_tangled(16001, 700, false));
    assert_true(star_is_tangled(16001, 7000, false));
    assert_false(star_is_tangled(16001, 7000, true));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(piles_have_the_cells_of_brute_force),
        cmocka_unit_test(tall_piles_have_the_points_of_brute_force),
        cmocka_unit_test(crowded_lines_have_the_cells_of_brute_force),
        cmocka_unit_test(merging_gives_the_outline_of_one_sweep),
        cmocka_unit_test(a_sample_refuses_only_what_shows_past_the_limit),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
