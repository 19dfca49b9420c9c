/*
 * A band's long sides are at an irrational offset from its edge. Three methods are tried in turn.
 *
 * 1. The two disks cover all of a short band except a sliver along each long side. If neither
 * sliver holds a grid point, there is nothing to add.
 * 2. A rectangle in fixed point encloses the band, with just enough to spare for rounding errors.
 * If every vertex of its discrete hull is clearly within the radius, that hull will do.
 * 3. The band is the intersection of four exact half-planes, in GMP.
 */
#include "buffer/band.h"

#include <math.h>

#include "buffer/halfplanes.h"

enum {
    MOST_SLIVER_ROWS = 256, /* a taller sliver is not worth searching row by row */
};

/* An edge in doubles, and how much its band must grow to allow for their errors. All in radii. */
typedef struct {
    Pair edge;
    double length;
    double wider, longer; /* on each side, and at each end */
} RoughBand;

static Pair radius_in_steps(const Metric *metric)
{
    double unit = (double)metric->frame->unit;

    return (Pair){metric->radius.cells.x * unit, metric->radius.cells.y * unit};
}

/*
 * Converts direction * length from radii to steps, and rounds it towards zero to even numbers,
 * which a frame takes as exact.
 */
static Direction even_steps(Pair steps, Pair direction, double length)
{
    return (Direction){(int64_t)(steps.x * direction.x * length / 2) * 2,
                       (int64_t)(steps.y * direction.y * length / 2) * 2};
}

/* A corner of the enclosing rectangle. Ahead and left are 1 or -1. */
static Vertex corner(const Vertex *end, Direction along, int ahead, Direction across, int left)
{
    return (Vertex){(end->x & ~INT64_C(1)) + ahead * along.i + left * across.i,
                    (end->y & ~INT64_C(1)) + ahead * along.j + left * across.j, NULL};
}

/* Sets bands->chain to one side of the hull of the grid points between bands->sides. */
static void find_chain(Job *job, Bands *bands, Side side)
{
    bands->chain.count = 0;
    sides_chain(job, &bands->sides, sides_occupied(job, &bands->sides), side, &bands->chain);
}

/*
 * Whether a rectangle may hold a grid point. Its middle is in cells. Its direction, half its length
 * and half its width are in radii. A rectangle too large to be worth searching gives true.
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

/* Whether the disks at a band's ends surely hold all of its grid points. */
static bool disks_suffice(const Metric *metric, const Vertex *from, RoughBand band)
{
    const Frame *frame = metric->frame;
    Pair radius = metric->radius.cells;
    Pair edge = band.edge;
    Pair along = {edge.x / band.length, edge.y / band.length};
    Pair start = {(double)(from->x % frame->unit) / (double)frame->unit,
                  (double)(from->y % frame->unit) / (double)frame->unit};
    double half = band.length / 2 + band.longer;

    /*
     * The two circles cross less than half^2 from each long side, which bounds a sliver's width. A
     * radius below one cell would need a larger allowance for errors.
     */
    if (radius.x < 1 || radius.y < 1 || half > 0.5)
        return false;
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        Pair middle = {start.x + radius.x * (edge.x / 2 + side * along.y),
                       start.y + radius.y * (edge.y / 2 - side * along.x)};

        if (may_hold_point(radius, middle, along, half, half * half + band.wider))
            return false;
    }
    return true;
}

static RoughBand rough_band(const Metric *metric, const Vertex *from, const Vertex *to)
{
    Pair steps = radius_in_steps(metric);
    Pair edge = {(double)(to->x - from->x) / steps.x, (double)(to->y - from->y) / steps.y};
    double length = pair_length(edge);

    /*
     * Each end may be off by the drift, which also turns the edge by an angle of about drift /
     * length. Doubles add less than 2^-48 to each error.
     */
    double drift = (double)(metric->frame->slack + 4) * (1 / steps.x + 1 / steps.y);
    double wider = 4 * (drift + 0x1p-48);

    return (RoughBand){
        .edge = edge, .length = length, .wider = wider, .longer = wider + 4 * drift / length};
}

/* Adds the hull of the enclosing rectangle. False, with nothing added, if that may be wrong. */
static bool add_enclosing_hull(Job *job, Bands *bands, const Vertex *from, const Vertex *to,
                               RoughBand band, Side side, Points *points)
{
    const Frame *frame = bands->metric->frame;
    Pair steps = radius_in_steps(bands->metric);
    Direction along = even_steps(steps, band.edge, band.longer / band.length);
    Direction across =
        even_steps(steps, (Pair){-band.edge.y, band.edge.x}, (1 + band.wider) / band.length);
    Vertex corners[] = {corner(from, along, -1, across, -1), corner(to, along, 1, across, -1),
                        corner(to, along, 1, across, 1), corner(from, along, -1, across, 1),
                        corner(from, along, -1, across, -1)};
    Path ring = {corners, 5, 1};
    Convexity convexity;
    double turn_per_radius = steps.x * steps.y * band.length;
    size_t before = points->count;

    if (!ring_is_convex(job, frame, &ring, &convexity) || convexity.turn == 0)
        return false;
    ring_sides(job, frame, &ring, convexity, &bands->sides);
    find_chain(job, bands, side);
    RESERVE(job, *points, bands->chain.count);
    for (size_t k = 0; k < bands->chain.count; k++) {
        Vertex vertex = vertex_of_point(frame, bands->chain.at[k]);
        double away = fabs((double)fixed_turn(from, to, &vertex)) / turn_per_radius;

        /*
         * The point is less than 2 * longer past an end of the edge, so its distance from the edge
         * exceeds its distance from the edge's line by less than 4 * longer^2.
         */
        if (away > 1 - band.wider - 4 * band.longer * band.longer) {
            points->count = before;
            return false;
        }
        points->at[points->count] = bands->chain.at[k];
        points->count += away + band.wider >= 1 - bands->depth;
    }
    return true;
}

typedef struct {
    Metric *metric;
    const Vertex *ends[2]; /* the lower first */
    size_t first_side;     /* the side that leaves the lowest corner */
} Rectangle;

/*
 * The band's sides go counter-clockwise: 0 is right of the edge, 1 is at its upper end, 2 is left
 * of the edge and 3 is at its lower end.
 */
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

/* Adds the hull of the band's four exact half-planes. */
static void add_exact_hull(Job *job, Bands *bands, const Vertex *from, const Vertex *to, Side side,
                           Points *points)
{
    const Frame *frame = bands->metric->frame;
    int order = vertex_order(frame, from, to);
    Edge edge = order < 0 ? (Edge){from, to} : (Edge){to, from};
    Rectangle rectangle = {bands->metric,
                           {edge.low, edge.high},
                           vertex_order_x(frame, edge.low, edge.high) > 0 ? 3 : 0};
    int64_t rise = (int64_t)bands->metric->radius.cells.y + 2;
    Rows rows = edge_rows(frame, edge);

    if (order == 0)
        return;
    halfplanes_sides(job,
                     &(HalfPlanes){4, make_side, &rectangle, {rows.first - rise, rows.last + rise}},
                     &bands->sides);
    find_chain(job, bands, side);
    for (size_t k = 0; k < bands->chain.count; k++)
        PUSH(job, *points, bands->chain.at[k]);
}

/* Whether an edge is vertical and ends on two rows, or is horizontal and ends on two columns. */
static bool ends_on_grid_lines(const Frame *frame, const Vertex *from, const Vertex *to)
{
    return (from->x == to->x && from->y % frame->unit == 0 && to->y % frame->unit == 0 &&
            vertex_order_x(frame, from, to) == 0) ||
           (from->y == to->y && from->x % frame->unit == 0 && to->x % frame->unit == 0 &&
            vertex_order_y(frame, from, to) == 0);
}

void band_points(Job *job, Bands *bands, const Vertex *from, const Vertex *to, Side side,
                 Points *points)
{
    /* The hull of such a band is a rectangle, whose corners are in the disks. */
    if (ends_on_grid_lines(bands->metric->frame, from, to))
        return;

    RoughBand band = rough_band(bands->metric, from, to);
    bool doubles_will_do = band.longer < 0x1p-10; /* false for NaN, from an edge of no length */

    if (doubles_will_do && (disks_suffice(bands->metric, from, band) ||
                            add_enclosing_hull(job, bands, from, to, band, side, points)))
        return;
    add_exact_hull(job, bands, from, to, side, points);
}
