#include "buffer/exposure.h"

#include <math.h>

#include "disk/disk.h"

enum {
    FEW_HULL_VERTICES = 16, /* an arc with no more is quicker to walk than to trim by the corners */
    MOST_CUTS = 32, /* of one end of an arc; each about halves the corners that are left to try */
};

void exposure_open(Job *job, Exposure *exposure, const Shape *shape, Pair radius)
{
    const Frame *frame = &shape->frame;
    double doubt = 0x1p-10 + 2 * (double)frame->slack / (double)frame->unit;

    *exposure = (Exposure){.radius = radius, .depth = INFINITY, .spread = INFINITY};
    exposure->step =
        (Pair){1 / (radius.x * (double)frame->unit), 1 / (radius.y * (double)frame->unit)};
    exposure->drift = 2 * (double)frame->slack * (exposure->step.x + exposure->step.y);
    exposure->short_chord = 2 * acos(-1) * FEW_HULL_VERTICES / disk_vertices(radius);
    extremes_open(job, &exposure->extremes, shape);
    if (radius.x < 1 || radius.y < 1)
        return;

    /*
     * Where the circle is nearly parallel to an axis, rounding towards the centre may overshoot it
     * by up to half a cell. The last terms allow for the distance that this loses.
     */
    Pair cells = {1 + doubt + radius.x / (4 * radius.y * radius.y),
                  1 + doubt + radius.y / (4 * radius.x * radius.x)};

    exposure->leeway = (Direction){(int64_t)(cells.x * (double)frame->unit) + 1,
                                   (int64_t)(cells.y * (double)frame->unit) + 1};
    exposure->depth = hypot(cells.x / radius.x, cells.y / radius.y);
    exposure->spread = sqrt(2 * exposure->depth);
}

/*
 * Shortens the chain by dropping vertices that stand out by a small part of the leeway. Dropping
 * any vertex is safe: a smaller chain only makes more disks look exposed.
 */
static void thin_out(Points *chain, Side side, Direction leeway)
{
    Point *at = chain->at;
    Direction tangent = {0, 0};
    size_t kept = 0;

    for (size_t k = 0; k + 1 < chain->count; k++) {
        if (k > 0 && side * cross(tangent, direction_between(at[kept - 1], at[k + 1])) <
                         ((Int128)abs64(tangent.i) * leeway.j + (Int128)tangent.j * leeway.i) / 8)
            continue;
        tangent = direction_between(at[k], at[k + 1]);
        at[kept++] = at[k];
    }
    at[kept] = LAST(*chain);
    chain->count = kept + 1;
}

/* The sine of the outward normal of an upward step along one side. */
static double normal_sine(const Exposure *exposure, Direction step, Side side)
{
    Pair scaled = {(double)step.i / exposure->radius.x, (double)step.j / exposure->radius.y};

    return -side * scaled.x / pair_length(scaled);
}

void exposure_turn_to(Job *job, Exposure *exposure, Side side)
{
    const Shape *shape = exposure->extremes.shape;
    const Vertex *bottom = shape->paths->at;
    const Vertex *top = bottom;
    Points *chain = &exposure->chain;

    extremes_guess(job, &exposure->extremes, side);

    size_t count = exposure->extremes.found.count;

    for (const Vertex *v = bottom; v < shape->paths->at + shape->vertices; v++) {
        bottom = v->y < bottom->y ? v : bottom;
        top = v->y > top->y ? v : top;
    }
    chain->count = exposure->corners.count = 0;
    RESERVE(job, *chain, count + 2);
    RESERVE(job, exposure->corners, count + 2);
    for (size_t k = 0; k < count + 2; k++) {
        const Vertex *v = k == 0 ? bottom : k <= count ? exposure->extremes.found.at[k - 1] : top;

        chain_add(chain, side, (Point){v->x, v->y});
        if (point_equal(LAST(*chain), (Point){v->x, v->y}))
            exposure->corners.at[chain->count - 1] = (HullCorner){v, 1};
    }
    exposure->corners.count = chain->count;
    for (size_t k = 0; k + 1 < chain->count; k++)
        exposure->corners.at[k].sine =
            normal_sine(exposure, direction_between(chain->at[k], chain->at[k + 1]), side);
    thin_out(chain, side, exposure->leeway);
}

/* Whether a point is on or outside the line of the chain's edge from edge[0] to edge[1]. */
static inline bool sees(const Point *edge, Side side, Point point)
{
    return !bends_at(side, edge[0], edge[1], point);
}

/*
 * The directions in which a point is at least as far out as the whole chain. They lie between the
 * normals of the two tangents from the point, which are found by binary search. A point behind the
 * chain has no such direction.
 *
 *       o..
 *        \ ''..       the upper tangent gives sines.high
 *         o    ''.
 *   chain |       point
 *         o    ..'
 *        / ..''       the lower tangent gives sines.low
 *       o''
 */
static Sines tangents(const Exposure *exposure, Side side, Point point)
{
    const Points *chain = &exposure->chain;
    const Point *at = chain->at;
    size_t below = 0;
    Sines sines = {-1, 1};

    for (size_t left = chain->count; left > 1; left -= left / 2)
        below += at[below + left / 2].j < point.j ? left / 2 : 0;
    below += at[below].j < point.j;
    if (below > 0 && below < chain->count && !sees(at + below - 1, side, point))
        return (Sines){1, -1};
    if (below > 0) {
        size_t low = 0;

        for (size_t high = below - 1; low < high;) {
            size_t middle = low + (high - low) / 2;

            if (sees(at + middle, side, point))
                high = middle;
            else
                low = middle + 1;
        }
        sines.low = normal_sine(exposure, direction_between(at[low], point), side);
    }
    below += below < chain->count && at[below].j == point.j;
    if (below < chain->count) {
        for (size_t high = chain->count - 1; below < high;) {
            size_t middle = below + (high - below) / 2;

            if (sees(at + middle, side, point))
                below = middle + 1;
            else
                high = middle;
        }
        sines.high = normal_sine(exposure, direction_between(point, at[below]), side);
    }
    return sines;
}

Sines exposure_of(const Exposure *exposure, const Vertex *vertex)
{
    Side side = exposure->extremes.side;
    Sines all = {2, -2};

    if (isinf(exposure->depth))
        return (Sines){-1, 1};
    for (Heading heading = DOWN; heading <= UP; heading += 2) {
        Point moved = {vertex->x + side * exposure->leeway.i,
                       vertex->y + heading * exposure->leeway.j};
        Sines sines = tangents(exposure, side, moved);

        /*
         * The vertex moved down by the leeway bounds the downward directions, and the vertex moved
         * up bounds the upward ones. 2^-40 covers the rounding of a sine.
         */
        if (sines.low <= sines.high + 0x1p-40 &&
            (heading == DOWN ? sines.low <= 0 : sines.high >= 0))
            all = (Sines){fmin(all.low, sines.low - 0x1p-40), fmax(all.high, sines.high + 0x1p-40)};
    }
    return all;
}

/*
 * The directions in which the last grid point of a row of the vertex's disk is surely nearer to the
 * other vertex. That point is less than a column inside the circle, so the circle must be past the
 * two vertices' bisector by a column and the errors. Lengths are in radii.
 */
static Sines nearer_to(const Exposure *exposure, const Vertex *vertex, const Vertex *other)
{
    Pair step = exposure->step;
    Pair edge = {exposure->extremes.side * (double)(other->x - vertex->x) * step.x,
                 (double)(other->y - vertex->y) * step.y};
    double length = pair_length(edge);
    Pair along = {edge.x / length, edge.y / length};
    double drift = exposure->drift;
    double ahead = length / 2 + 1 / exposure->radius.x + drift + 4 * drift / length + 0x1p-46;

    if (!(ahead < 1) || (along.x < 0 && fabs(along.y) <= ahead))
        return (Sines){2, 2};

    /*
     * The answer is the arc that lies further than ahead along the edge. If the arc passes the top
     * or the bottom of the circle, that end is left open, as 2 or -2.
     */
    double across = sqrt(1 - ahead * ahead);

    return (Sines){-along.y > ahead ? -2 : along.y * ahead - along.x * across + 0x1p-46,
                   along.y > ahead ? 2 : along.y * ahead + along.x * across - 0x1p-46};
}

/* Removes a part from a range, if it covers an end of the range. A part in the middle stays. */
static Sines without(Sines sines, Sines part)
{
    return (Sines){sines.low > part.low && sines.low < part.high ? part.high : sines.low,
                   sines.high > part.low && sines.high < part.high ? part.low : sines.high};
}

/* The distance between the ends of an arc, in radii. */
static double chord_of(Sines arc)
{
    return pair_length(
        (Pair){sqrt(1 - arc.high * arc.high) - sqrt(1 - arc.low * arc.low), arc.high - arc.low});
}

/* The corner that is outermost in a direction. */
static const Vertex *corner_towards(const Exposure *exposure, double sine)
{
    const HullCorner *at = exposure->corners.at;

    for (size_t left = exposure->corners.count; left > 1; left -= left / 2)
        at += at[left / 2 - 1].sine < sine ? left / 2 : 0;
    return at->vertex;
}

/*
 * Trims each end of an arc by the corner that is outermost there, for as long as that is nearer. A
 * corner keeps about the directions in which it is outermost, and a vertex inside keeps none.
 *
 * A repeat of a corner leaves the whole arc to that corner. But the first vertex of a path may have
 * left its own disk to the last, so it cannot take over from a vertex of that path.
 */
static Sines without_corners(const Exposure *exposure, const Path *path, const Vertex *vertex,
                             Sines arc)
{
    const Frame *frame = &exposure->extremes.shape->frame;

    for (Heading heading = DOWN; heading <= UP; heading += 2) {
        const double *end = heading == UP ? &arc.low : &arc.high;
        const Vertex *previous = vertex;

        for (int cuts = 0; cuts < MOST_CUTS && arc.low <= arc.high; cuts++) {
            const Vertex *corner = corner_towards(exposure, *end);

            if (corner == vertex || corner == previous)
                break;
            if (corner != path->at && vertex_order(frame, corner, vertex) == 0)
                return (Sines){1, -1};
            arc = without(arc, nearer_to(exposure, vertex, corner));
            previous = corner;
        }
    }
    return arc;
}

int exposure_of_disk(const Exposure *exposure, const Path *path, const Vertex *vertex, Sines sines,
                     Sines arcs[2])
{
    const Vertex *last = path->at + path->count - 1;
    const Vertex *next = vertex < last ? vertex + 1 : path->at + (path->polygon != 0);
    Sines before = nearer_to(exposure, vertex, vertex > path->at ? vertex - 1 : last);
    Sines after = nearer_to(exposure, vertex, next);
    double low = sines.low - exposure->spread;
    double high = sines.high + exposure->spread;

    /*
     * A neighbour at the same height removes the middle of the range, which without() cannot do. So
     * the downward and upward halves are trimmed separately.
     */
    Sines halves[] = {{low > -1 ? low : -1, high < 0 ? high : 0},
                      {low > 0 ? low : 0, high < 1 ? high : 1}};
    int count = 0;

    for (int k = 0; k < 2; k++) {
        Sines arc = without(without(halves[k], before), after);

        if (arc.low < arc.high && chord_of(arc) > exposure->short_chord)
            arc = without_corners(exposure, path, vertex, arc);
        if (arc.low > arc.high)
            continue;
        if (count > 0 && arcs[0].high >= arc.low)
            arcs[0].high = arc.high;
        else
            arcs[count++] = arc;
    }
    return count;
}

bool exposure_of_band(const Exposure *exposure, const Vertex *from, const Vertex *to, Sines sines)
{
    if (sines.low > sines.high)
        return false;

    Pair step = exposure->step;
    Pair edge = {(double)(to->x - from->x) * step.x, (double)(to->y - from->y) * step.y};
    double length = pair_length(edge);
    double spread = exposure->spread + exposure->depth + 2 * exposure->drift / length;

    if (!(spread < 2))
        return true;

    /* A long side of the band matters if its normal is within the spread of those directions. */
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        Pair normal = {side * edge.y / length, -side * edge.x / length};

        if (exposure->extremes.side * normal.x >= -spread && normal.y >= sines.low - spread &&
            normal.y <= sines.high + spread)
            return true;
    }
    return false;
}
