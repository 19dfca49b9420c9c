#include "grid/doubles.h"

#include "grid/predicates.h"

/* The double of the grid line that a coordinate counts as on, or else the coordinate itself. */
static double moved_to_line(const Axis *axis, double x)
{
    if (axis->exact)
        return x;

    double cells = axis_round(axis, x, false);

    return cells == floor(cells) ? axis_line(axis, (int64_t)cells) : x;
}

static dch_path moved_path(Job *job, const dch_grid *grid, const dch_path *path, bool *moved)
{
    Pair *pairs = job_keep(job, path->count * sizeof *pairs);

    for (size_t k = 0; k < path->count; k++) {
        Pair given = path_pair(path, k);

        pairs[k] = (Pair){moved_to_line(&grid->x, given.x), moved_to_line(&grid->y, given.y)};
        *moved |= pairs[k].x != given.x || pairs[k].y != given.y;
        job_tick(job, 1);
    }
    return (dch_path){path->kind, pairs, path->count, sizeof *pairs};
}

void doubles_load(Job *job, Doubles *doubles, const Request *request, bool move)
{
    dch_shape given = *request->shape;
    dch_path *paths = move ? job_alloc(job, given.count, sizeof *paths) : NULL;

    doubles->grid = grid_unrounded(request->grid);
    doubles->moved = false;
    for (size_t p = 0; move && p < given.count; p++)
        paths[p] = moved_path(job, request->grid, &given.paths[p], &doubles->moved);
    given.paths = move ? paths : given.paths;
    shape_load(job, &doubles->shape, &doubles->grid, &given, (Framing){0});
    job_free(job, paths);
}

static void set_written(mpq_t x, mpq_t y, const Frame *frame, Point point)
{
    Pair written = frame_written(frame, point);

    mpq_set_d(x, written.x);
    mpq_set_d(y, written.y);
}

int frame_written_turn(const Frame *frame, Point a, Point b, Point c)
{
    mpq_t ax, ay, bx, by, cx, cy;

    mpq_inits(ax, ay, bx, by, cx, cy, NULL);
    set_written(ax, ay, frame, a);
    set_written(bx, by, frame, b);
    set_written(cx, cy, frame, c);
    mpq_sub(bx, bx, ax);
    mpq_sub(by, by, ay);
    mpq_sub(cx, cx, ax);
    mpq_sub(cy, cy, ay);
    mpq_mul(bx, bx, cy);
    mpq_mul(by, by, cx);

    int turn = sign(mpq_cmp(bx, by));

    mpq_clears(ax, ay, bx, by, cx, cy, NULL);
    return turn;
}

Vertex frame_place_pair(Job *job, const Frame *frame, Pair world)
{
    Vertex vertex = {0};

    frame_place(job, frame, &(dch_path){DCH_LINE, &world, 1, sizeof world}, &vertex);
    return vertex;
}

/*
 * Converts steps back to a world coordinate. The unit and the size are powers of two, so this is
 * exact for a vertex that came from doubles. Only a crossing is rounded.
 */
static double world_coordinate(const Frame *doubles, const Axis *axis, int64_t base, int64_t steps)
{
    return ldexp((double)((Int128)base * doubles->unit + steps),
                 axis->true_size.twos + 1 - bit_length(doubles->unit));
}

Vertex doubles_to_frame(Job *job, const Frame *doubles, const Vertex *vertex, const Frame *frame)
{
    if (vertex->source && !vertex->source->crossing[0])
        return frame_place_pair(job, frame, vertex->source->given);

    Pair world = {world_coordinate(doubles, doubles->x.axis, doubles->base.i, vertex->x),
                  world_coordinate(doubles, doubles->y.axis, doubles->base.j, vertex->y)};

    return frame_place_pair(job, frame, world);
}

/* The tolerance is eight times the rounding error of the largest coordinate, or of the origin. */
static int64_t tolerance_steps(const Frame *frame, const Axis *axis, int64_t base, int64_t high)
{
    double rounding = fmax(axis_rounding(axis, base, base + line_after(frame, high) + FRAME_MARGIN),
                           axis_rounding(axis, 0, 0));

    return (int64_t)ceil(fmin(8 * rounding, 0.5) * (double)frame->unit);
}

Direction frame_tolerance(const Frame *frame)
{
    return (Direction){tolerance_steps(frame, frame->x.axis, frame->base.i, frame->high.x),
                       tolerance_steps(frame, frame->y.axis, frame->base.j, frame->high.y)};
}
