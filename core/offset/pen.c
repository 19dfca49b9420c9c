#include "offset/pen.h"

/* An offset may stray by 1/16 of a cell: this much for tangents, and the rest for rounding. */
#define TANGENT_ERROR (3.0 / 64)

/* More than the rounding error of a normal and of the arithmetic on it, in radii. */
#define NORMAL_ERROR 0x1p-48

/*
 * A side this many times as long as the slack has its direction right to 2^-26, and so the distance
 * of its offset to 2^-52 radii. A shorter side with an inexact end needs GMP for its normal.
 */
#define LONG_SIDE 0x1p28

/* Cells that are flatter than this count as this flat, so that squared lengths do not underflow. */
#define FLATTEST_CELL 0x1p-400

/* The most slack that a vertex may have, as a part of the shorter side of a cell. */
#define MOST_SLACK 0x1p-10

/* In radii. The length of a straight side must not underflow to 0, which marks a lid. */
#define SHORTEST_SIDE 0x1p-900

/*
 * Pen.sine for a radius r in cells. Two tangents at an angle a meet at r / cos(a / 2) from the
 * centre, and that may be at most r + TANGENT_ERROR.
 */
static double tangent_sine(double cells)
{
    double half_cosine = cells / (cells + TANGENT_ERROR);
    double half_sine = sqrt(TANGENT_ERROR * (2 * cells + TANGENT_ERROR)) / (cells + TANGENT_ERROR);

    return half_sine < half_cosine ? 2 * half_sine * half_cosine : 2;
}

Pen pen_of(const Frame *frame, const Radius *radius)
{
    Pair size = {radius->grid->x.size, radius->grid->y.size};
    double unit = (double)frame->unit;
    double slack = (double)frame->slack;
    double cells = fmax(radius->cells.x, radius->cells.y);
    double ratio = fmax(size.x < size.y ? size.x / size.y : size.y / size.x, FLATTEST_CELL);
    Pair steps = {radius->cells.x * unit, radius->cells.y * unit};

    return (Pen){
        .frame = frame,
        .radius = radius,
        .steps = steps,
        .aspect = size.x < size.y ? (Pair){ratio, 1} : (Pair){1, ratio},
        .span = cells * unit * ratio,
        .sine = tangent_sine(cells),
        .slack = slack > MOST_SLACK * ratio * unit ? 1 : frame->slack,
        /* The excess must be far more than the slack, and far less than an offset may stray. */
        .may_simplify = fmin(steps.x, steps.y) * PEN_EXCESS > 8 * slack &&
                        cells * PEN_EXCESS < TANGENT_ERROR / 8,
    };
}

double pen_longest_mitre(const Pen *pen)
{
    return fmin(1 + TANGENT_ERROR / fmax(pen->radius->cells.x, pen->radius->cells.y), 1.5);
}

/* In steps: a disk that ends this near a grid line of a rounded axis counts as ending on it. */
static double line_tolerance(const Frame *frame, const Axis *axis, int64_t index)
{
    return axis->exact ? 0
                       : 8 * fmax(axis_rounding(axis, index, index), axis_rounding(axis, 0, 0)) *
                             (double)frame->unit;
}

/* The part of pen_doubt() for one axis, on which the shape ends `high` steps from line `base`. */
static double axis_doubt(const Pen *pen, const Axis *axis, int64_t base, int64_t high, double steps)
{
    const Frame *frame = pen->frame;
    int64_t beyond = line_after(frame, (int64_t)steps) + 1;
    double tolerance = fmax(line_tolerance(frame, axis, base - beyond),
                            line_tolerance(frame, axis, base + line_after(frame, high) + beyond));

    return (tolerance + 4 * (double)pen->slack + 8) / steps;
}

double pen_doubt(const Pen *pen)
{
    const Frame *frame = pen->frame;

    return 4 * PEN_EXCESS +
           2 * fmax(axis_doubt(pen, frame->x.axis, frame->base.i, frame->high.x, pen->steps.x),
                    axis_doubt(pen, frame->y.axis, frame->base.j, frame->high.y, pen->steps.y));
}

Vertex pen_place(const Pen *pen, const Vertex *vertex)
{
    if (pen->slack == pen->frame->slack || !vertex->source)
        return *vertex;

    Homogeneous point;

    homogeneous_of_vertex(&point, pen->frame, vertex);
    mpz_fdiv_q(point.x, point.x, point.w);
    mpz_fdiv_q(point.y, point.y, point.w);

    Vertex placed = {mpz_get_si(point.x), mpz_get_si(point.y), NULL};

    homogeneous_clear(&point);
    return placed;
}

/*
 * A line's normal to the right, of any length, from its exact equation. The two coefficients may be
 * too large for doubles, so they are scaled by a common power of two.
 */
static Pair exact_normal(const Pen *pen, Edge line)
{
    Homogeneous left;
    long across = 0;
    long up = 0;

    homogeneous_of_line(&left, pen->frame, line.low, line.high);

    Pair normal = {-mpz_get_d_2exp(&across, left.x), -mpz_get_d_2exp(&up, left.y)};
    int lead = normal.x == 0 || normal.y == 0 ? 0 : (int)(across - up);

    homogeneous_clear(&left);
    return (Pair){ldexp(normal.x, lead < 0 ? lead : 0) * pen->aspect.y,
                  ldexp(normal.y, lead > 0 ? -lead : 0) * pen->aspect.x};
}

Corner corner_of(const Pen *pen, const Vertex *at, const Vertex *to, Edge line)
{
    Pair along = pen_step(pen, line.low, line.high);
    Pair side = pen_step(pen, at, to);
    Pair normal = {along.y, -along.x};
    double slack = (double)pen->frame->slack;

    if ((line.low->source || line.high->source) &&
        fabs(along.x) + fabs(along.y) < LONG_SIDE * slack)
        normal = exact_normal(pen, line);

    double size = sqrt(pair_dot(normal, normal));

    normal = (Pair){normal.x / size, normal.y / size};
    return (Corner){.at = at,
                    .first = normal,
                    .last = normal,
                    .length = fmax(sqrt(pair_dot(side, side)) / pen->span, SHORTEST_SIDE),
                    .convex = true};
}

/*
 * Exactly whether a vertex, moved by the radius along an axis, stops at a grid line or before it.
 */
static bool stops_by_line(const Pen *pen, const Vertex *from, bool by_y, int way, int64_t line)
{
    Homogeneous point;
    mpq_t room, radius[2];

    homogeneous_of_vertex(&point, pen->frame, from);
    mpq_inits(room, radius[0], radius[1], NULL);
    radius_exact(pen->radius, radius[0], radius[1]);
    mpz_mul_si(mpq_numref(room), point.w, line);
    mpz_sub(mpq_numref(room), mpq_numref(room), by_y ? point.y : point.x);
    mpz_mul_si(mpq_numref(room), mpq_numref(room), way);
    mpz_mul_si(mpq_denref(room), point.w, pen->frame->unit);
    mpq_canonicalize(room);

    bool stops = mpq_cmp(radius[by_y], room) <= 0;

    mpq_clears(room, radius[0], radius[1], NULL);
    homogeneous_clear(&point);
    return stops;
}

/*
 * Takes a coordinate that was moved by the radius and rounded outwards, and pulls it back to a grid
 * line if only the rounding carried it past. Otherwise a square on the grid, offset by whole cells,
 * would be snapped one cell too far.
 *
 * Doubles settle most cases: the disk plainly crosses the line; it ends on the line within the
 * tolerance of a rounded axis; or it starts on a line and its radius is whole cells. GMP settles
 * the rest.
 */
static int64_t clamp_to_line(const Pen *pen, const Vertex *from, bool by_y, int way, int64_t steps)
{
    const Frame *frame = pen->frame;
    const Axis *axis = by_y ? frame->y.axis : frame->x.axis;
    int64_t start = by_y ? from->y : from->x;
    double radius = by_y ? pen->steps.y : pen->steps.x;
    int64_t k = way > 0 ? line_before(frame, steps) : line_after(frame, steps);
    int64_t line = k * frame->unit;
    int64_t index = k + (by_y ? frame->base.j : frame->base.i);
    double room = (double)(way * (line - start));
    double doubt = NORMAL_ERROR * radius + 2 * (double)frame->slack;
    double tolerance = line_tolerance(frame, axis, index);

    if (room + tolerance < radius - doubt)
        return steps;
    if (!axis->exact && radius > 2 * tolerance && room + tolerance / 2 >= radius)
        return line;
    if (pen->radius->precise && start % frame->unit == 0 &&
        pen->radius->cells.x == (double)abs64(k - start / frame->unit))
        return line;
    return stops_by_line(pen, from, by_y, way, line) ? line : steps;
}

/*
 * Moves one coordinate, by more than every error, to an even and therefore exact number of steps.
 */
static inline int64_t move_along(const Pen *pen, int64_t start, double radius, double radii)
{
    int way = (radii > 0) - (radii < 0);
    int64_t steps = (int64_t)((fabs(radii) + NORMAL_ERROR) * radius) + pen->slack + 2;

    return (start + way * steps) & ~INT64_C(1);
}

Vertex pen_move(const Pen *pen, const Vertex *from, Pair radii)
{
    Vertex start = pen_place(pen, from);

    return (Vertex){move_along(pen, start.x, pen->steps.x, radii.x),
                    move_along(pen, start.y, pen->steps.y, radii.y), NULL};
}

Vertex pen_move_clamped(const Pen *pen, const Vertex *from, Pair radii)
{
    Vertex to = pen_move(pen, from, radii);

    if (fabs(radii.x) >= 1 - 2 * PEN_EXCESS)
        to.x = clamp_to_line(pen, from, false, radii.x > 0 ? 1 : -1, to.x);
    if (fabs(radii.y) >= 1 - 2 * PEN_EXCESS)
        to.y = clamp_to_line(pen, from, true, radii.y > 0 ? 1 : -1, to.y);
    return to;
}
