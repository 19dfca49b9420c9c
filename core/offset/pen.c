/* From vertices to normals in doubles, and from normals back to vertices, rounding outwards. */
#include "offset/offset.h"

/* An offset may stray by 1/16 of a cell: this much for tangents, and the rest for rounding. */
#define TOLERANCE (3.0 / 64)

/* More than the rounding of a normal and of what is done with it, in radii. */
#define MARGIN 0x1p-48

/* A side of so many times the slack has its direction to 2^-26, and so its distance to 2^-52. */
#define LONG_SIDE 0x1p28

Pen pen_of(const Frame *frame, const Radius *radius)
{
    Pair size = {radius->grid->x.size, radius->grid->y.size};
    double cells = fmax(radius->cells.x, radius->cells.y);
    double ratio = fmax(size.x < size.y ? size.x / size.y : size.y / size.x, 0x1p-400);
    double half_cosine = cells / (cells + TOLERANCE);
    double half_sine = sqrt(TOLERANCE * (2 * cells + TOLERANCE)) / (cells + TOLERANCE);
    Pen pen = {frame,
               radius,
               {radius->cells.x * (double)frame->unit, radius->cells.y * (double)frame->unit},
               size.x < size.y ? (Pair){ratio, 1} : (Pair){1, ratio},
               cells * (double)frame->unit * ratio,
               half_sine < half_cosine ? 2 * half_sine * half_cosine : 2,
               (double)frame->slack > 0x1p-10 * ratio * (double)frame->unit ? 1 : frame->slack,
               false};

    pen.fine = fmin(pen.steps.x, pen.steps.y) * PEN_EXCESS > 8 * (double)frame->slack &&
               cells * PEN_EXCESS < TOLERANCE / 8;
    return pen;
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
    return (Corner){at, normal, normal, fmax(sqrt(pair_dot(side, side)) / pen->span, 0x1p-900),
                    true};
}

/* Whether a vertex moved by the radius along an axis stops at a line or before it. */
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

/* Rounding outwards must not carry a side or an extreme of the buffer over a grid line. */
static int64_t held_to_line(const Pen *pen, const Vertex *from, bool by_y, int way, int64_t steps)
{
    const Frame *frame = pen->frame;
    const Axis *axis = by_y ? frame->y.axis : frame->x.axis;
    int64_t start = by_y ? from->y : from->x;
    double reach = by_y ? pen->steps.y : pen->steps.x;
    int64_t k = way > 0 ? line_before(frame, steps) : line_after(frame, steps);
    int64_t line = k * frame->unit;
    int64_t index = k + (by_y ? frame->base.j : frame->base.i);
    double room = (double)(way * (line - start));
    double doubt = MARGIN * reach + 2 * (double)frame->slack;
    double tolerance = 0;

    if (!axis->exact)
        tolerance = 8 * fmax(axis_rounding(axis, index, index), axis_rounding(axis, 0, 0)) *
                    (double)frame->unit;
    if (room + tolerance < reach - doubt)
        return steps;
    if (!axis->exact && reach > 2 * tolerance && room + tolerance / 2 >= reach)
        return line;
    if (pen->radius->precise && start % frame->unit == 0 &&
        pen->radius->cells.x == (double)abs64(k - start / frame->unit))
        return line;
    return stops_by_line(pen, from, by_y, way, line) ? line : steps;
}

static inline int64_t move_along(const Pen *pen, int64_t start, double reach, double radii)
{
    int way = (radii > 0) - (radii < 0);
    int64_t steps = (int64_t)((fabs(radii) + MARGIN) * reach) + pen->slack + 2;

    return (start + way * steps) & ~INT64_C(1);
}

Vertex pen_move(const Pen *pen, const Vertex *from, Pair radii)
{
    Vertex start = pen_place(pen, from);

    return (Vertex){move_along(pen, start.x, pen->steps.x, radii.x),
                    move_along(pen, start.y, pen->steps.y, radii.y), NULL};
}

Vertex pen_reach(const Pen *pen, const Vertex *from, Pair radii)
{
    Vertex to = pen_move(pen, from, radii);

    if (fabs(radii.x) >= 1 - 2 * PEN_EXCESS)
        to.x = held_to_line(pen, from, false, radii.x > 0 ? 1 : -1, to.x);
    if (fabs(radii.y) >= 1 - 2 * PEN_EXCESS)
        to.y = held_to_line(pen, from, true, radii.y > 0 ? 1 : -1, to.y);
    return to;
}
