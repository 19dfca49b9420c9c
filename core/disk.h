/* The grid points within the radius of one vertex. */
#ifndef DCH_DISK_H
#define DCH_DISK_H

#include <math.h>

#include "metric.h"

/* A point is inside if x^2 + stretch * y^2 <= limit, measured from the centre. */
typedef struct {
    Pair centre;
    double stretch, limit;
    double
        error; /* of that sum near the limit: 0 if nothing rounds, infinite if there is no bound */
} Ellipse;

/* It counts from the grid point nearest to its centre, and for the left side turns half a turn. */
typedef struct {
    Body body; /* has last() alone, which is all that walk_on() asks */
    Ellipse ellipse;
    Point origin;
    Side side;
    Rows occupied;
    Metric *metric;
    const Vertex *centre;
} Disk;

Disk disk_around(Job *job, Metric *metric, const Vertex *centre, Side side);

/* Takes some vertices of a hull, in the frame's indexes. False ends the walk. */
typedef bool (*Sink)(Job *job, const Point *vertices, size_t count, void *user);

/*
 * Walks counter-clockwise from the outermost point of the first of some rows, as the disk counts
 * them, to the first vertex at or past the last. False if the sink ended it.
 */
bool disk_arc(Job *job, const Disk *disk, Rows rows, Sink sink, void *user);

/* The whole hull, in the order of a result. */
void disk_hull(Job *job, Metric *metric, const Vertex *centre, Sink sink, void *user);

/* About how many vertices that is. */
double disk_vertices(Pair radius);

/* The flags are 0 or 1. As doubles they let a loop over several lines become vector code. */
typedef struct {
    double t;
    double inside, sure;
} Exit;

ALWAYS_INLINE double flag(bool condition)
{
    return condition ? 1 : 0;
}

ALWAYS_INLINE Pair pair_step(Pair from, Pair along, double steps)
{
    return (Pair){from.x + steps * along.x, from.y + steps * along.y};
}

ALWAYS_INLINE double ellipse_excess(Ellipse ellipse, Pair point)
{
    Pair p = {point.x - ellipse.centre.x, point.y - ellipse.centre.y};

    return p.x * p.x + ellipse.stretch * p.y * p.y - ellipse.limit;
}

/*
 * Body.last() in doubles. The root is only a guess, which the grid points either side of it prove:
 * either one is in and the next is out, or both are out and the line is nearest between them.
 */
ALWAYS_INLINE Exit ellipse_exit(Ellipse ellipse, Pair from, Pair along)
{
    const double rounder = 0x1.8p52;
    double stretched = ellipse.stretch * along.y;
    double a = along.x * along.x + stretched * along.y;
    double b = (from.x - ellipse.centre.x) * along.x + (from.y - ellipse.centre.y) * stretched;
    double square = b * b - a * ellipse_excess(ellipse, from);
    double root = (sqrt(square > 0 ? square : 0) - b) * (1 / a);
    double t = (root - (0.5 - 0x1p-30) + rounder) - rounder;
    Pair last = pair_step(from, along, t);
    double here = ellipse_excess(ellipse, last);
    double next = ellipse_excess(ellipse, pair_step(last, along, 1));
    double inside = flag(here <= -ellipse.error);
    double missed = flag(here > ellipse.error) * flag(a * t + b <= 0);

    return (Exit){t, inside, flag(next > ellipse.error) * (inside + missed)};
}

#endif
