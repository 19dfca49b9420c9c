/* Offsets whose curves are mostly hidden, and offsets that are too large. */
#include "support/fault.h"

/* The brute force has a type of the same name as the sweep's. */
#define Segment RationalSegment
#include "support/testing.h"
#undef Segment

#include "offset/curve.h"

static Sample sample;

TEST(jagged_shapes_keep_every_promise)
{
    Random random = {.state = 1};

    for (long k = rounds(30); k > 0; k--)
        assert_true(check_jagged_offset(&sample, &random));
}

typedef struct {
    const dch_grid *grid;
    double radius;
    long with_detours, buried_arcs;
} Trial;

static void assert_same_edge(const Frame *frame, Edge a, Edge b)
{
    assert_int_equal(vertex_order(frame, a.low, b.low), 0);
    assert_int_equal(vertex_order(frame, a.high, b.high), 0);
}

/* The sample's path as a line, there and back. */
static Corners corners_of_line(Job *job, const Pen *pen, const Path *path)
{
    Corners corners = {0};
    size_t edges = path->count - 1;

    for (size_t k = 0; k < 2 * edges; k++) {
        const Vertex *from = path->at + (k < edges ? k : 2 * edges - k);
        const Vertex *to = k < edges ? from + 1 : from - 1;
        Corner corner = corner_of(pen, from, to, (Edge){from, to});

        corner.convex = k == 0 || vertex_turn(pen->frame, LAST(corners).at, from, to) >= 0;
        PUSH(job, corners, corner);
    }
    return corners;
}

static void compare_with_whole_curve(Job *job, void *argument)
{
    Trial *trial = argument;
    Radius radius = radius_read(job, trial->grid, trial->radius, false);
    Shape shape;

    shape_load(job, &shape, trial->grid, &sample.shape,
               (Framing){.room = {radius.cells.x + 2, radius.cells.y + 2}});

    Pen pen = pen_of(&shape.frame, &radius);
    Corners corners = corners_of_line(job, &pen, shape.paths);
    Curves curves = {0};
    Outline found = {0};
    Outline expected = {0};

    curves_add_offset(job, &curves, &pen, &corners, AROUND_AREA, 1);
    if (curves.underlays.count == 0)
        return;
    trial->with_detours++;
    for (size_t k = 0; k < corners.count; k++) {
        trial->buried_arcs += corners.at[k].buried;
        corners.at[k].buried = false;
    }
    curves_fill(job, &pen, &curves, &found);
    curves_add_whole(job, &curves, &pen, curve_of_ring(job, &pen, &corners, pen.may_simplify), 1);
    curves_fill(job, &pen, &curves, &expected);
    assert_int_equal(found.edges.count, expected.edges.count);
    for (size_t k = 0; k < found.edges.count; k++) {
        assert_same_edge(&shape.frame, found.edges.at[k].span, expected.edges.at[k].span);
        assert_same_edge(&shape.frame, found.edges.at[k].support, expected.edges.at[k].support);
        assert_int_equal(found.edges.at[k].next, expected.edges.at[k].next);
    }
}

TEST(detours_leave_the_outline_as_it_is)
{
    Random random = {.state = 2};
    Trial trial = {0};

    for (long k = rounds(200); k > 0; k--) {
        trial.radius = fabs(sample_draw_jagged(&sample, &random)) * (k % 2 ? 4 : 40);

        dch_grid *grid = sample_grid(&sample);

        trial.grid = grid;
        assert_int_equal(job_do(&(dch_context){0}, compare_with_whole_curve, &trial), DCH_OK);
        free(grid);
    }
    assert_true(trial.with_detours > rounds(200) / 4 && trial.buried_arcs > rounds(200));
}

/* Fails each allocation and cancel check in turn, until the call ends as it would without them. */
static void fail_in_turn(const dch_shape *shape, double radius, dch_status unharmed)
{
    dch_grid *grid = sample_grid(&sample);
    Fault fault = {.expected = DCH_CANCELLED};

    for (long turn = 1; fault.expected != DCH_OK; turn++) {
        dch_context context = {allocate, release, cancelled, &fault, "", NULL};
        dch_result result;

        fault = (Fault){.countdown = turn};

        dch_status status = dch_offset(&context, grid, shape, radius, &result);

        assert_int_equal(status, fault.expected != DCH_OK ? fault.expected : unharmed);
        dch_result_free(&context, &result);
        assert_int_equal(fault.live, 0);
    }
    free(grid);
}

TEST(detours_survive_cancels_and_failed_allocations)
{
    Random random = {.state = 3};

    for (long k = rounds(10); k > 0; k--)
        fail_in_turn(&sample.shape, sample_draw_jagged(&sample, &random), DCH_OK);
}

enum {
    TOWNS = 1600,
};

/* Points in rows of 40. The offset of one by 100,000 cells has about 13,700 vertices. */
static dch_shape towns(double spacing)
{
    static Place places[TOWNS];
    static dch_path paths[TOWNS];

    for (size_t k = 0; k < TOWNS; k++) {
        size_t row = k / 40;

        places[k] = (Place){spacing * (double)(k % 40), spacing * (double)row};
        paths[k] = (dch_path){DCH_LINE, &places[k], 1, 0};
    }
    return (dch_shape){paths, TOWNS};
}

TEST(a_result_past_the_limit_is_foreseen)
{
    dch_shape shape = towns(3);
    Fault polls = {.countdown = 2000}; /* drawing the disks would take more */
    dch_context context = {.cancelled = cancelled, .user = &polls};
    dch_result result;

    sample_read(&sample, "0.00001", "");

    dch_grid *grid = sample_grid(&sample);

    assert_int_equal(dch_offset(&context, grid, &shape, 1, &result), DCH_TOO_LARGE);
    assert_string_equal(context.message, "geom would give a result of more than 2^24 vertices");
    assert_string_equal(context.hint, "Use a size of 0.0001 or more.");
    fail_in_turn(&shape, 1, DCH_TOO_LARGE);
    free(grid);
}

/* These would fit, since their disks overlap. The call is cancelled once it has set to work. */
TEST(hidden_arcs_are_not_counted)
{
    dch_shape shape = towns(1.9);
    Fault polls = {.countdown = 2000};
    dch_context context = {.cancelled = cancelled, .user = &polls};
    dch_result result;

    sample_read(&sample, "0.00001", "");

    dch_grid *grid = sample_grid(&sample);

    assert_int_equal(dch_offset(&context, grid, &shape, 1, &result), DCH_CANCELLED);
    free(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jagged_shapes_keep_every_promise),
        cmocka_unit_test(detours_leave_the_outline_as_it_is),
        cmocka_unit_test(detours_survive_cancels_and_failed_allocations),
        cmocka_unit_test(a_result_past_the_limit_is_foreseen),
        cmocka_unit_test(hidden_arcs_are_not_counted),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
