#include "disk/disk_body.h"

/* The body's last(): a guess in doubles if that can be proved, and otherwise the exact answer. */
static bool disk_last(Job *job, const Body *body, Line line, int64_t *t)
{
    const Disk *disk = (const Disk *)body;
    Pair from = {(double)line.from.i, (double)line.from.j};
    Pair along = {(double)line.along.i, (double)line.along.j};
    Ellipse ellipse = disk->ellipse;
    Guess guess = ellipse_guess(ellipse, from_centre(ellipse, from), along, LAST_STEP);
    Pair last = from_centre(ellipse, pair_step(from, along, guess.t));
    Pair next = from_centre(ellipse, pair_step(from, along, guess.t + 1));

    if (surely_in(ellipse, last) && surely_out(ellipse, next)) {
        *t = (int64_t)guess.t;
        return true;
    }
    if (surely_misses(ellipse, guess, last, next))
        return false;
    job_tick(job, 16);
    line = (Line){point_step(disk->origin, (Direction){line.from.i, line.from.j}, disk->side),
                  direction_add((Direction){0, 0}, line.along, disk->side)};
    return metric_last(disk->metric, disk->centre, line, t);
}

/* Whether a coordinate is a whole number of sixteenths of a cell. */
static bool in_sixteenths(int64_t steps, int64_t unit)
{
    return unit % 16 == 0 && steps % (unit / 16) == 0;
}

/*
 * Ellipse.error for a disk. The drift is how far the centre in doubles may be from the true centre,
 * in cells.
 */
static double error_of(const Metric *metric, const Vertex *centre, Ellipse ellipse)
{
    const Frame *frame = metric->frame;
    Pair radius = metric->radius.cells;
    double drift = 0x1p-52 + (centre->source ? (double)frame->slack / (double)frame->unit : 0);

    /*
     * Within these limits nothing underflows, and the point of a line that is nearest to the centre
     * is found to within a quarter of a step. Beyond them, doubles are not trusted at all.
     */
    if (!(radius.x > 0x1p-100 && radius.y > 0x1p-100 && radius.x < 0x1p44 && radius.y < 0x1p44) ||
        drift > 0x1p-10)
        return INFINITY;

    /* With a small radius, and everything in sixteenths of a cell, doubles do not round. */
    if (metric->radius.precise && radius.x < 0x1p21 && 16 * radius.x == (int)(16 * radius.x) &&
        !centre->source && in_sixteenths(centre->x, frame->unit) &&
        in_sixteenths(centre->y, frame->unit) &&
        ellipse.centre.x * 16 == (int)(ellipse.centre.x * 16) &&
        ellipse.centre.y * 16 == (int)(ellipse.centre.y * 16))
        return 0;

    /*
     * Rounding the radii adds a relative error of at most 2^-48, and rounding the sum 2^-50. The
     * shift bounds the centre's drift, measured in radii.
     */
    double shift = drift / radius.x + drift / radius.y;

    return ellipse.limit * (0x1.8p-48 + 2 * shift * (2 + shift));
}

Disk disk_around(Job *job, Metric *metric, const Vertex *centre, Side side)
{
    const Frame *frame = metric->frame;
    Pair radius = metric->radius.cells;
    Point origin = {line_before(frame, centre->x + frame->unit / 2),
                    line_before(frame, centre->y + frame->unit / 2)};
    Vertex at = vertex_of_point(frame, origin);
    Disk disk = {
        .body.last = disk_last, .origin = origin, .side = side, .metric = metric, .centre = centre};
    Line column = {{0, 0}, {0, 1}};

    disk.ellipse = (Ellipse){.centre = {side * (double)(centre->x - at.x) / (double)frame->unit,
                                        side * (double)(centre->y - at.y) / (double)frame->unit},
                             .stretch = radius.x / radius.y * (radius.x / radius.y),
                             .limit = radius.x * radius.x};
    disk.ellipse.error = error_of(metric, centre, disk.ellipse);
    if (isinf(disk.ellipse.error))
        disk.ellipse.stretch = disk.ellipse.limit = 1; /* no guess will count; keep them finite */

    /*
     * If the disk has any grid point in a row, it has the one in the column nearest to its centre.
     */
    if (!disk_last(job, &disk.body, column, &disk.occupied.last) ||
        !body_first(job, &disk.body, column, &disk.occupied.first))
        disk.occupied = (Rows){0, -1};
    return disk;
}

double disk_vertices(Pair radius)
{
    /*
     * The paper measured the constant 3.46. A narrow ellipse has fewer vertices: at most two for
     * each row or column that it spans.
     */
    double round = 3.46 * cbrt(radius.x * radius.y);
    double narrow = 4 * (radius.x < radius.y ? radius.x : radius.y);

    return round < narrow ? round : narrow;
}
