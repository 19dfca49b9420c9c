/*
 * A band's long sides are irrational. The first stage takes the hull of a rectangle in fixed point
 * that is a hair too large, and is right if the hull's vertices are all clearly within the radius.
 * The second is exact, by half-planes. A short band seldom needs either, since its disks hold all
 * of it but two slivers.
 */
#include "buffer/band.h"

#include <math.h>

#include "buffer/halfplanes.h"

enum {
    MOST_SLIVER_ROWS = 256,
};

/* Rounds towards zero, to an exact number of steps. */
static Direction even_steps(Pair steps, Pair direction, double length)
{
    return (Direction){(int64_t)(steps.x * direction.x * length / 2) * 2,
                       (int64_t)(steps.y * direction.y * length / 2) * 2};
}

static Vertex corner(const Vertex *end, Direction along, int ahead, Direction across, int left)
{
    return (Vertex){(end->x & ~INT64_C(1)) + ahead * along.i + left * across.i,
                    (end->y & ~INT64_C(1)) + ahead * along.j + left * across.j, NULL};
}

static void find_chain(Job *job, Bands *bands, Side side)
{
    bands->chain.count = 0;
    sides_chain(job, &bands->sides, sides_occupied(job, &bands->sides), side, &bands->chain);
}

/*
 * Whether a grid point may be in a rectangle, given its middle in cells, its direction and half of
 * each side in radii. True also if it is too large to be worth a look at each row.
 */
static bool may_hold_point(Pair radius, Pair middle, Pair along, double length, double width)
{
    double height = radius.y * (fabs(along.y) * length + width);

    if (!(2 * height < MOST_SLIVER_ROWS && radius.x * radius.y * length * width < 0.25))
        return true;

    int64_t last = (int64_t)floor(middle.y + height);
    double slope = along.x * radius.x / (along.y * radius.y);
    double columns = width * radius.x / fabs(along.y);

    for (int64_t row = (int64_t)ceil(middle.y - height); row <= last; row++) {
        double x = middle.x + ((double)row - middle.y) * slope;

        if (!(floor(x + columns) < x - columns))
            return true;
    }
    return false;
}

/* Whether the disks surely hold all of a band's grid points. The arguments are estimate()'s. */
static bool disks_suffice(const Metric *metric, const Vertex *from, Pair edge, double length,
                          double wider, double longer)
{
    const Frame *frame = metric->frame;
    Pair radius = metric->radius.cells;
    Pair along = {edge.x / length, edge.y / length};
    Pair start = {(double)(from->x % frame->unit) / (double)frame->unit,
                  (double)(from->y % frame->unit) / (double)frame->unit};
    double half = length / 2 + longer;

    /* The circles cross less than half^2 from a long side. Smaller radii would need more room. */
    if (radius.x < 1 || radius.y < 1 || half > 0.5)
        return false;
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        Pair middle = {start.x + radius.x * (edge.x / 2 + side * along.y),
                       start.y + radius.y * (edge.y / 2 - side * along.x)};

        if (may_hold_point(radius, middle, along, half, half * half + wider))
            return false;
    }
    return true;
}

/* Lengths here are in radii, in which the ellipse is a circle. */
static bool estimate(Job *job, Bands *bands, const Vertex *from, const Vertex *to, Side side,
                     Points *points)
{
    const Frame *frame = bands->metric->frame;
    Pair radius = bands->metric->radius.cells;
    Pair steps = {radius.x * (double)frame->unit, radius.y * (double)frame->unit};
    Pair edge = {(double)(to->x - from->x) / steps.x, (double)(to->y - from->y) / steps.y};
    double length = pair_length(edge);

    /* The ends may drift, and the edge turn, by so much. Doubles add less than 2^-48 to each. */
    double drift = (double)(frame->slack + 4) * (1 / steps.x + 1 / steps.y);
    double wider = 4 * (drift + 0x1p-48);
    double longer = wider + 4 * drift / length;

    if (!(longer < 0x1p-10))
        return false;
    if (disks_suffice(bands->metric, from, edge, length, wider, longer))
        return true;

    Direction along = even_steps(steps, edge, longer / length);
    Direction across = even_steps(steps, (Pair){-edge.y, edge.x}, (1 + wider) / length);
    Vertex corners[] = {corner(from, along, -1, across, -1), corner(to, along, 1, across, -1),
                        corner(to, along, 1, across, 1), corner(from, along, -1, across, 1),
                        corner(from, along, -1, across, -1)};
    Path ring = {corners, 5, 1};
    Convexity convexity;
    double turn_per_radius = steps.x * steps.y * length;
    size_t before = points->count;

    if (!ring_is_convex(job, frame, &ring, &convexity) || convexity.turn == 0)
        return false;
    ring_sides(job, frame, &ring, convexity, &bands->sides);
    find_chain(job, bands, side);
    RESERVE(job, *points, bands->chain.count);
    for (size_t k = 0; k < bands->chain.count; k++) {
        Vertex vertex = vertex_of_point(frame, bands->chain.at[k]);
        double away = fabs((double)fixed_turn(from, to, &vertex)) / turn_per_radius;

        /* A point is less than 2 * longer past an end. */
        if (away > 1 - wider - 4 * longer * longer) {
            points->count = before;
            return false;
        }
        points->at[points->count] = bands->chain.at[k];
        points->count += away + wider >= 1 - bands->depth;
    }
    return true;
}

typedef struct {
    Metric *metric;
    const Vertex *ends[2]; /* the lower first */
    size_t first_side;
} Rectangle;

/* Counter-clockwise: right of the edge, its top, left of it, its bottom. */
static void make_side(const void *user, size_t k, Homogeneous *half)
{
    const Rectangle *rectangle = user;
    size_t side = (rectangle->first_side + k) % 4;
    const Vertex *from = rectangle->ends[side / 2];
    const Vertex *to = rectangle->ends[1 - side / 2];

    if (side % 2 == 0)
        metric_offset(rectangle->metric, from, to, OUTWARD, half);
    else
        metric_ahead(rectangle->metric, to, from, half);
}

void band_points(Job *job, Bands *bands, const Vertex *from, const Vertex *to, Side side,
                 Points *points)
{
    const Frame *frame = bands->metric->frame;

    /* An upright or level edge between two grid lines has its band's corners in the disks. */
    if ((from->x == to->x && from->y % frame->unit == 0 && to->y % frame->unit == 0 &&
         vertex_order_x(frame, from, to) == 0) ||
        (from->y == to->y && from->x % frame->unit == 0 && to->x % frame->unit == 0 &&
         vertex_order_y(frame, from, to) == 0) ||
        estimate(job, bands, from, to, side, points))
        return;

    int order = vertex_order(frame, from, to);
    Edge edge = order < 0 ? (Edge){from, to} : (Edge){to, from};
    Rectangle rectangle = {bands->metric,
                           {edge.low, edge.high},
                           vertex_order_x(frame, edge.low, edge.high) > 0 ? 3 : 0};
    int64_t reach = (int64_t)bands->metric->radius.cells.y + 2;
    Rows rows = edge_rows(frame, edge);

    if (order == 0)
        return;
    halfplanes_sides(
        job, &(HalfPlanes){4, make_side, &rectangle, {rows.first - reach, rows.last + reach}},
        &bands->sides);
    find_chain(job, bands, side);
    for (size_t k = 0; k < bands->chain.count; k++)
        PUSH(job, *points, bands->chain.at[k]);
}
