/*
 * The hull of a convex ring takes O(n + h log D log n) steps. The steps are the job's ticks: one
 * for each vertex in a pass over the ring, one for each probe of a binary search, and one for each
 * vertex of a stair's hull, which takes a round or two of Euclid's algorithm.
 */
#include "support/testing.h"

#include <stdio.h>

#include "hull/convex.h"
#include "support/bulge.h"

enum {
    MOST_EDGES = 1000000,

    /* The constants of the bound: passes over the ring, and steps for each h log D log n. */
    PASSES_OF_CONVEX_HULL = 2,
    PASSES_OF_DCH_HULL = 5,
    FACTOR = 2,
};

typedef enum {
    FAT,
    THIN,
    ROUND,
    FORMS,
} Form;

typedef struct {
    Request request;
    bool stairs_alone;
    double steps;
} Count;

static Place places[MOST_EDGES + 3];

static size_t draw(Form form, int64_t edges, double cells)
{
    if (form != ROUND)
        return bulge_draw(places, edges, cells, form == THIN);
    for (int64_t k = 0; k <= edges; k++) {
        double angle = 2 * acos(-1) * (double)(k % edges) / (double)edges;

        places[k] = (Place){0.3 + cells / 2 * cos(angle), 0.7 + cells / 2 * sin(angle)};
    }
    return (size_t)edges + 1;
}

/* With more fuel than it can use, a job never polls, and so its fuel counts every tick. */
static void count_convex(Job *job, void *argument)
{
    Count *count = argument;
    Convexity convexity;
    Hull hull = {0};
    Shape shape;

    shape_load(job, &shape, count->request.grid, count->request.shape, (Framing){0});
    job->fuel = INT64_MAX;
    if (count->stairs_alone) {
        assert_true(ring_is_convex(job, &shape.frame, shape.paths, &convexity));
        convex_hull_by_stairs(job, &shape, convexity, &hull);
    } else {
        assert_true(convex_hull(job, &shape, &hull));
    }
    count->steps = (double)(INT64_MAX - job->fuel);
}

static double convex_steps(const dch_grid *grid, const dch_shape *shape, bool stairs_alone)
{
    Count count = {.request = {grid, shape}, .stairs_alone = stairs_alone};

    assert_int_equal(job_do(&(dch_context){0}, count_convex, &count), DCH_OK);
    return count.steps;
}

static bool count_poll(void *polls)
{
    ++*(double *)polls;
    return false;
}

static void read_full_fuel(Job *job, void *fuel)
{
    job_poll(job);
    *(int64_t *)fuel = job->fuel;
}

/* A public function shows its ticks only by how often it polls. Also gives the hull's size. */
static double public_steps(const dch_grid *grid, const dch_shape *shape, double *vertices)
{
    double polls = 0;
    int64_t ticks_per_poll = 0;
    dch_context context = {.cancelled = count_poll, .user = &polls};
    dch_result hull;

    job_do(&(dch_context){0}, read_full_fuel, &ticks_per_poll);
    assert_int_equal(dch_hull(&context, grid, shape, &hull), DCH_OK);
    *vertices = (double)hull.point_count;
    dch_result_free(&context, &hull);
    return polls * (double)ticks_per_poll;
}

/* Checks the bound on one ring. Returns whether stairs alone would break even its looser form. */
static bool check_ring(const dch_grid *grid, Form form, int64_t edges, double cells)
{
    size_t count = draw(form, edges, cells);
    dch_shape shape = {&(dch_path){DCH_SHELL, places, count, sizeof(Place)}, 1};
    double n = (double)count;
    double h = 0;
    double whole = public_steps(grid, &shape, &h);
    double convex = convex_steps(grid, &shape, false);
    double stairs = convex_steps(grid, &shape, true);

    /* The search for a first grid point in a thin ring costs as much as log D vertices. */
    double walk = FACTOR * (h + (form == THIN ? log2(cells) : 0)) * log2(cells) * log2(n);

    if (getenv("DCH_TEST_VERBOSE"))
        printf("form %d, n %7.0f, D %.0e, h %3.0f: allowed %7.0f; steps beyond n %7.0f, by stairs "
               "%8.0f, of dch_hull %7.0f\n",
               form, n, cells, h, walk, convex - n, stairs - n, whole - n);
    assert_true(h < 400);
    assert_true(convex <= PASSES_OF_CONVEX_HULL * n + walk);
    assert_true(whole <= PASSES_OF_DCH_HULL * n + walk);
    return stairs > PASSES_OF_DCH_HULL * n + walk;
}

TEST(steps_follow_the_hull)
{
    dch_grid *grid = NULL;
    int too_slow[FORMS] = {0};

    assert_int_equal(dch_grid_new_square(&(dch_context){0}, 1, &grid), DCH_OK);
    for (int64_t edges = 1000; edges <= MOST_EDGES; edges *= 10) {
        for (int power = 3; power <= 12; power += 3) {
            too_slow[FAT] += check_ring(grid, FAT, edges, pow(10, power));
            too_slow[THIN] += check_ring(grid, THIN, edges, pow(10, power));
        }

        /* A circle's hull is small only if the circle is. */
        check_ring(grid, ROUND, edges, 1e3);
    }
    dch_grid_free(&(dch_context){0}, grid);

    /* The constants are tight enough to tell the two methods apart. */
    assert_true(too_slow[FAT] > 0);
    assert_true(too_slow[THIN] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_follow_the_hull),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
