#include "support/testing.h"

/* Coordinates are in 1 / FINE cells. */
enum {
    FINE = 1024,
};

/* The points p with a sum of (weight * axis . (p - centre))^2 that is at most a limit. */
typedef struct {
    dch_point centre;
    dch_direction axis[2];
    int64_t weight[2];
    int64_t root_of_limit;
    long calls;
} Oval;

/* The form along a line is a t^2 + 2 b t + c, and is not positive inside. */
static void along_line(const Oval *oval, dch_point from, dch_direction along, mpz_t a, mpz_t b,
                       mpz_t c)
{
    mpz_t start, step, term;

    mpz_inits(a, b, c, start, step, term, NULL);
    mpz_set_si(c, -oval->root_of_limit);
    mpz_mul_si(c, c, oval->root_of_limit);
    for (int k = 0; k < 2; k++) {
        mpz_set_si(start, from.i * FINE - oval->centre.i);
        mpz_mul_si(start, start, oval->axis[k].i);
        mpz_set_si(term, from.j * FINE - oval->centre.j);
        mpz_mul_si(term, term, oval->axis[k].j);
        mpz_add(start, start, term);
        mpz_set_si(step, along.i * FINE);
        mpz_mul_si(step, step, oval->axis[k].i);
        mpz_set_si(term, along.j * FINE);
        mpz_mul_si(term, term, oval->axis[k].j);
        mpz_add(step, step, term);
        mpz_mul_si(start, start, oval->weight[k]);
        mpz_mul_si(step, step, oval->weight[k]);
        mpz_addmul(a, step, step);
        mpz_addmul(b, step, start);
        mpz_addmul(c, start, start);
    }
    mpz_clears(start, step, term, NULL);
}

/* Gives each end as the middle of its half-open cell, which keeps every grid point. */
static bool meet(void *user, dch_point from, dch_direction along, double *least, double *greatest)
{
    Oval *oval = user;
    mpz_t a, b, c, root;

    oval->calls++;
    along_line(oval, from, along, a, b, c);
    mpz_init(root);
    mpz_mul(root, b, b);
    mpz_submul(root, a, c);

    bool meets = mpz_sgn(root) >= 0;

    if (meets) {
        mpz_sqrt(root, root);
        mpz_sub(c, root, b);
        mpz_fdiv_q(c, c, a);
        *greatest = mpz_get_d(c) + 0.5;
        mpz_add(c, root, b);
        mpz_fdiv_q(c, c, a);
        *least = -mpz_get_d(c) - 0.5;
    }
    mpz_clears(a, b, c, root, NULL);
    return meets;
}

static bool holds(const Oval *oval, dch_point point)
{
    double sum = 0;

    /* Small ovals only: near the limit these are whole numbers below 2^53. */
    for (int k = 0; k < 2; k++) {
        double part =
            (double)(oval->weight[k] * (oval->axis[k].i * (point.i * FINE - oval->centre.i) +
                                        oval->axis[k].j * (point.j * FINE - oval->centre.j)));

        sum += part * part;
    }
    return sum <= (double)(oval->root_of_limit * oval->root_of_limit);
}

static bool add_vertex(void *list, dch_point vertex)
{
    list_add(list, vertex);
    return true;
}

/* Also holds the number of calls to the paper's bound, for an oval so many cells across. */
static List oval_hull(Oval *oval, double across)
{
    dch_body body = {meet, oval, (double)oval->centre.i / FINE, (double)oval->centre.j / FINE};
    double log = log2(across + 4);
    List hull = {0};

    assert_int_equal(dch_body_hull(&(dch_context){0}, &body, add_vertex, &hull), DCH_OK);
    assert_in_range(oval->calls, 1, (uintmax_t)(4 * (log * log + (double)hull.count * log)) + 40);
    return hull;
}

/* Its width is its length over the last argument. */
static Oval draw_oval(Random *random, int64_t half_length, int64_t slant, int64_t thinner)
{
    dch_direction axis = {random_between(random, 1, slant), random_between(random, -slant, slant)};
    int64_t grain = one_in(random, 2) ? FINE / 2 : 1;
    dch_point centre = {grain * random_between(random, -4096, 4096),
                        grain * random_between(random, -4096, 4096)};

    return (Oval){centre,
                  {axis, {-axis.j, axis.i}},
                  {1, thinner},
                  half_length * FINE * (int64_t)hypot((double)axis.i, (double)axis.j),
                  0};
}

TEST(thin_slanted_ellipses_equal_brute_force)
{
    Random random = {.state = 1};
    long sizes[3] = {0};

    for (long k = rounds(6000); k > 0; k--) {
        int64_t reach = any_magnitude(&random, 8);
        Oval oval =
            draw_oval(&random, reach, any_magnitude(&random, 7), any_magnitude(&random, 16) - 1);
        List found = oval_hull(&oval, 2 * (double)reach);
        List expected = {0};

        for (int64_t j = -reach - 1; j <= reach + 1; j++) {
            for (int64_t i = -reach - 1; i <= reach + 1; i++) {
                dch_point point = {oval.centre.i / FINE + i, oval.centre.j / FINE + j};

                if (holds(&oval, point))
                    list_add(&expected, point);
            }
        }
        list_wrap(&expected);
        assert_true(list_equals(&expected, found.at, found.count));
        sizes[found.count < 2 ? found.count : 2]++;
        free(expected.at);
        free(found.at);
    }
    assert_true(sizes[0] > 0 && sizes[1] > 0 && sizes[2] > 0);
}

/* These hold a few grid points, or none, over as many as 1e8 cells. */
TEST(needles_take_few_calls)
{
    Random random = {.state = 2};
    size_t vertices = 0;

    for (long k = rounds(1000); k > 0; k--) {
        int64_t reach = any_magnitude(&random, 26);
        Oval oval = draw_oval(&random, reach, reach, reach * reach * random_between(&random, 1, 8));
        List hull = oval_hull(&oval, 2 * (double)reach);

        vertices += hull.count;
        free(hull.at);
    }
    assert_true(vertices > 0);
}

TEST(tuned_disks_agree_with_the_walk)
{
    Random random = {.state = 3};

    for (long k = rounds(150); k > 0; k--) {
        /* Circles, ellipses, and ellipses so narrow that each row has its own vertices. */
        int64_t sizes[] = {1, k % 2 ? 1 : any_magnitude(&random, k % 4 ? 4 : 30)};
        int64_t radius = any_magnitude(&random, sizes[1] > 16 ? 4 : 19) * sizes[1];
        int tall = one_in(&random, 2);
        Oval oval = draw_oval(&random, 1, 1, 1);
        dch_context context = {0};
        dch_grid *grid = NULL;
        List tuned = {0};

        oval = (Oval){oval.centre, {{1, 0}, {0, 1}}, {sizes[tall], sizes[!tall]}, radius * FINE, 0};

        List walked = oval_hull(&oval, 2 * (double)radius);

        assert_int_equal(
            dch_grid_new(&context, 0, 0, (double)sizes[tall], (double)sizes[!tall], &grid), DCH_OK);
        assert_int_equal(dch_disk_hull(&context, grid,
                                       (double)oval.centre.i / FINE * (double)sizes[tall],
                                       (double)oval.centre.j / FINE * (double)sizes[!tall],
                                       (double)radius, add_vertex, &tuned),
                         DCH_OK);
        assert_true(list_equals(&walked, tuned.at, tuned.count));
        dch_grid_free(&context, grid);
        free(walked.at);
        free(tuned.at);
    }
}

static bool add_some(void *list, dch_point vertex)
{
    list_add(list, vertex);
    return ((List *)list)->count < 3000;
}

/* At these radii doubles settle fewer and fewer steps, and in the end none. */
TEST(huge_disks_stream_true_edges)
{
    dch_context context = {0};
    dch_grid *grid = NULL;

    assert_int_equal(dch_grid_new_square(&context, 1, &grid), DCH_OK);
    for (int64_t radius = 100000000; radius < INT64_C(1) << 48; radius *= 10) {
        Oval oval = {{333, -77}, {{1, 0}, {0, 1}}, {1, 1}, radius * FINE, 0};
        List hull = {0};

        assert_int_equal(dch_disk_hull(&context, grid, 333.0 / FINE, -77.0 / FINE, (double)radius,
                                       add_some, &hull),
                         DCH_OK);
        assert_int_equal(hull.count, 3000);

        /* Each edge starts inside, and the next parallel line out has no grid point in the disk. */
        for (size_t k = 0; k + 1 < hull.count; k++) {
            dch_direction steps[DCH_MAX_CONVERGENTS];
            dch_point at = hull.at[k];
            size_t count = dch_convergents(
                (dch_direction){hull.at[k + 1].i - at.i, hull.at[k + 1].j - at.j}, steps);
            dch_direction along = steps[count - 1];
            dch_direction out = count > 1 ? steps[count - 2] : (dch_direction){0, 1};
            int64_t way = along.i * out.j - along.j * out.i;
            double least = 0;
            double greatest = 0;

            assert_true(meet(&oval, at, along, &least, &greatest) && least == -0.5);
            assert_true(at.i + (int64_t)greatest * along.i == hull.at[k + 1].i);
            at = (dch_point){at.i - way * out.i, at.j - way * out.j};
            assert_true(!meet(&oval, at, along, &least, &greatest) || least == greatest);
        }
        free(hull.at);
    }
    dch_grid_free(&context, grid);
}

static bool meet_at_random(void *random, dch_point from, dch_direction along, double *least,
                           double *greatest)
{
    (void)from;
    (void)along;
    *least = one_in(random, 500) ? NAN : (double)random_between(random, -9, 2);
    *greatest = *least + (double)any_magnitude(random, one_in(random, 9) ? 60 : 3);
    return !one_in(random, 3);
}

TEST(nonsense_from_the_callback_ends_cleanly)
{
    Random random = {.state = 4};
    long refused = 0;

    for (long k = rounds(20000); k > 0; k--) {
        dch_body body = {meet_at_random, &random, 0.5, k % 100 ? 0.5 : INFINITY};
        List hull = {0};

        refused += dch_body_hull(&(dch_context){0}, &body, add_vertex, &hull) != DCH_OK;
        free(hull.at);
    }
    assert_true(refused > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(thin_slanted_ellipses_equal_brute_force),
        cmocka_unit_test(needles_take_few_calls),
        cmocka_unit_test(tuned_disks_agree_with_the_walk),
        cmocka_unit_test(huge_disks_stream_true_edges),
        cmocka_unit_test(nonsense_from_the_callback_ends_cleanly),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
