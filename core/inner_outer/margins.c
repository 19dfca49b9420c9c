#include "inner_outer/margins.h"

#include "grid/doubles.h"

/*
 * Adds a polygon that dch_inner takes from the area, and dch_outer adds to it. The turn is 1 if its
 * corners run counter-clockwise, and otherwise -1.
 */
static void add_margin(Margins *margins, const Vertex *corners, size_t count, int turn)
{
    Vertex *ring =
        memcpy(job_keep(margins->job, count * sizeof *ring), corners, count * sizeof *ring);

    segments_add_ring(margins->job, &margins->segments, margins->frame, ring, count,
                      -margins->bias * turn);
}

/* A box around a corner of the excess. Its coordinates are even, and so exact. */
void margins_add_vertex(Margins *margins, Vertex at)
{
    Vertex low = {(at.x & ~1) - margins->width.i, (at.y & ~1) - margins->width.j, NULL};
    Vertex high = {low.x + 2 * margins->width.i, low.y + 2 * margins->width.j, NULL};

    add_margin(margins, (Vertex[]){low, {high.x, low.y, NULL}, high, {low.x, high.y, NULL}}, 4, 1);
}

/*
 * Moves a coordinate by an even number of steps, and makes it exact. A coordinate on a grid line
 * stays: it has the same double in the input and the result, so it is not in doubt.
 */
static int64_t widened(const Frame *frame, int64_t steps, int64_t by)
{
    return steps % frame->unit == 0 ? steps : (steps & ~1) + by;
}

/*
 * How wide the margin of a slanted edge is along one axis. An error across that axis also moves the
 * edge along it, by the slope, so both widths count. It is at most the edge's own length on the
 * axis.
 */
static int64_t slanted_width(int64_t length, int64_t width, int64_t other_length,
                             int64_t other_width)
{
    Int128 wide = 2 * (width + (Int128)other_width * length / other_length);

    return wide < length ? (int64_t)wide : length;
}

/*
 * The stretch over which a margin narrows to a point, at an end that is a grid point: half a cell
 * along the edge, or a quarter of a short edge. No other grid point can tie with the edge there. At
 * any other end the stretch is empty.
 */
static Direction taper(const Frame *frame, Vertex end, Direction length)
{
    int64_t longer = max64(length.i, length.j);
    Int128 steps = end.x % frame->unit || end.y % frame->unit ? 0 : min64(frame->unit, longer / 2);

    return (Direction){2 * (int64_t)(steps * length.i / longer / 4),
                       2 * (int64_t)(steps * length.j / longer / 4)};
}

/*
 * The margin of an edge is a hexagon: a band around the edge, cut to the edge's box so that it
 * passes no grid line at an end.
 *
 *         +--b
 *        /  /|     a and b are the edge's ends, moved apart by the width.
 *       /  / +
 *      +  / /      If an end is a grid point, its two neighbours slide along the edge. The
 *      | / /       hexagon is then pointed there, and the end can stay a vertex of the result.
 *      |/ /
 *      a-+
 *
 * An edge that lies on a grid line needs no margin.
 */
void margins_add_edge(Margins *margins, Vertex from, Vertex to)
{
    const Frame *frame = margins->frame;
    Direction width = margins->width;
    Direction signs = {to.x < from.x ? -1 : 1, to.y < from.y ? -1 : 1};
    Vertex a = {widened(frame, from.x, -signs.i * width.i),
                widened(frame, from.y, -signs.j * width.j), NULL};
    Vertex b = {widened(frame, to.x, signs.i * width.i), widened(frame, to.y, signs.j * width.j),
                NULL};
    Direction length = {abs64(b.x - a.x), abs64(b.y - a.y)};

    if (length.i == 0 || length.j == 0)
        return;

    Direction at_a = taper(frame, a, length);
    Direction at_b = taper(frame, b, length);
    Direction rest = direction_add(direction_add(length, at_a, -1), at_b, -1);
    Direction wide = {slanted_width(rest.i, width.i, rest.j, width.j),
                      slanted_width(rest.j, width.j, rest.i, width.i)};

    add_margin(margins,
               (Vertex[]){a,
                          {a.x + signs.i * (at_a.i + wide.i), a.y + signs.j * at_a.j, NULL},
                          {b.x - signs.i * at_b.i, b.y - signs.j * (at_b.j + wide.j), NULL},
                          b,
                          {b.x - signs.i * (at_b.i + wide.i), b.y - signs.j * at_b.j, NULL},
                          {a.x + signs.i * at_a.i, a.y + signs.j * (at_a.j + wide.j), NULL}},
               6, (int)(signs.i * signs.j));
}

void margins_set_width(Margins *margins, int doublings)
{
    const Frame *frame = margins->frame;
    Direction least =
        direction_add((Direction){frame->slack, frame->slack}, frame_tolerance(frame), 1);
    double most = (double)frame->unit / 2;

    margins->width = (Direction){2 * (int64_t)fmin(ldexp((double)least.i, doublings), most),
                                 2 * (int64_t)fmin(ldexp((double)least.j, doublings), most)};
}
