#include "disk/disk.h"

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

static bool in_sixteenths(int64_t steps, int64_t unit)
{
    return unit % 16 == 0 && steps % (unit / 16) == 0;
}

static double error_of(const Metric *metric, const Vertex *centre, Ellipse ellipse)
{
    const Frame *frame = metric->frame;
    Pair radius = metric->radius.cells;
    double drift = 0x1p-52 + (centre->source ? (double)frame->slack / (double)frame->unit : 0);

    /* Within these limits nothing underflows, and a line's nearest point is good to a quarter. */
    if (!(radius.x > 0x1p-100 && radius.y > 0x1p-100 && radius.x < 0x1p44 && radius.y < 0x1p44) ||
        drift > 0x1p-10)
        return INFINITY;
    if (metric->radius.precise && radius.x < 0x1p21 && 16 * radius.x == (int)(16 * radius.x) &&
        !centre->source && in_sixteenths(centre->x, frame->unit) &&
        in_sixteenths(centre->y, frame->unit) &&
        ellipse.centre.x * 16 == (int)(ellipse.centre.x * 16) &&
        ellipse.centre.y * 16 == (int)(ellipse.centre.y * 16))
        return 0;

    /* The radii give 2^-48 at most and the sum 2^-50; the centre is off by so many radii. */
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

    disk.ellipse = (Ellipse){{side * (double)(centre->x - at.x) / (double)frame->unit,
                              side * (double)(centre->y - at.y) / (double)frame->unit},
                             radius.x / radius.y * (radius.x / radius.y),
                             radius.x * radius.x,
                             0};
    disk.ellipse.error = error_of(metric, centre, disk.ellipse);
    if (isinf(disk.ellipse.error))
        disk.ellipse.stretch = disk.ellipse.limit = 1; /* keeps the useless guesses finite */

    /* A row that has a grid point has the one nearest to the centre. */
    if (!disk_last(job, &disk.body, column, &disk.occupied.last) ||
        !body_first(job, &disk.body, column, &disk.occupied.first))
        disk.occupied = (Rows){0, -1};
    return disk;
}

double disk_vertices(Pair radius)
{
    /* The paper's constant, or on a narrow ellipse two for each row. */
    double round = 3.46 * cbrt(radius.x * radius.y);
    double narrow = 4 * (radius.x < radius.y ? radius.x : radius.y);

    return round < narrow ? round : narrow;
}

/* Joins the two sides, which may share their ends. */
typedef struct {
    Point first, last;
    VertexSink sink;
    void *user;
} Joint;

static bool join(Job *job, const Point *vertices, size_t count, void *user)
{
    Joint *joint = user;
    size_t from = point_equal(vertices[0], joint->last);
    size_t to = count - point_equal(vertices[count - 1], joint->first);

    joint->last = vertices[count - 1];
    return from >= to || joint->sink(job, vertices + from, to - from, joint->user);
}

void disk_hull(Job *job, Metric *metric, const Vertex *centre, VertexSink sink, void *user)
{
    Disk right = disk_around(job, metric, centre, RIGHT);
    Disk left = disk_around(job, metric, centre, LEFT);
    Point first = {0, right.occupied.first};

    if (rows_empty(right.occupied))
        return;
    body_first(job, &right.body, (Line){first, {1, 0}}, &first.i);
    first = point_step(right.origin, (Direction){first.i, first.j}, 1);

    Joint joint = {first, first, sink, user};

    if (sink(job, &first, 1, user) && disk_arc(job, &right, right.occupied, join, &joint))
        disk_arc(job, &left, left.occupied, join, &joint);
}

/* The estimate is near the truth for a round disk, and less than twice it for any. */
void disk_check_size(Job *job, Pair radius, double given)
{
    if (fmin(disk_vertices(radius), 2 * fmin(radius.x, radius.y)) > DCH_MAX_VERTICES)
        job_fail(job, DCH_TOO_LARGE, "Use a larger size.",
                 "radius %s would give a result of more than 2^24 vertices", printed(given).text);
}
