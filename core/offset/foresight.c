/*
 * On a fine grid, most of an offset's vertices are on its arcs, and an arc has about as many as the
 * same part of the offset of a single point. So this snaps one disk, and samples pairs of a corner
 * of the shape and a vertex of that disk. A pair counts if the vertex, with the disk placed on that
 * corner, is further from every edge of the shape than from the corner.
 *
 * The estimate errs on the low side: it leaves out straight sides, and every doubtful pair.
 */
#include "offset/foresight.h"

#include <stdio.h>

#include "area/simple.h"
#include "base/cause.h"
#include "inner_outer/inner_outer.h"
#include "offset/curve.h"

enum {
    /* In cells. The vertices of a smaller disk vary too much with its place in a cell. */
    LEAST_RADIUS = 1024,

    /* In cells. A vertex counts only with this much room, since the snap closes narrow gaps. */
    CLEARANCE = 3,

    VERTICES_PER_TANGENT = 16, /* more than a snapped disk of any allowed radius has */
    HITS_AT_LIMIT = 4096,      /* the pairs that count in the sample of an offset at the limit */
    SEARCH_BUDGET = 1 << 14,
};

/* Only an estimate of this many times the limit is refused. That is 8 standard deviations more. */
#define SAFETY 1.125

/* In radii. Corners this close together are taken for one, lest both count the same arc. */
#define SAME_PLACE 0x1p-20

/* The part of a squared distance that may be lost in rounding. */
#define TIE 0x1p-44

typedef struct {
    Job *job;
    const Pen *pen;
    const Shape *shape;
    BoxTree edges;
    dch_result disk;
    Pair middle;       /* of that disk, in cells */
    double rate, owed; /* samples for each corner, and the fraction of one that is carried over */
    uint64_t phase;    /* steps round the disk by the golden ratio */
    int64_t hits;

    /* The pair in hand: a corner, and a point in radii from it. */
    const Vertex *corner;
    bool on_line;
    Pair point;
} Forecast;

static inline Pair radii_from_corner(const Forecast *forecast, const Vertex *to)
{
    return (Pair){(double)(to->x - forecast->corner->x) / forecast->pen->steps.x,
                  (double)(to->y - forecast->corner->y) / forecast->pen->steps.y};
}

/* Whether an edge of the shape is no nearer to the point than the corner is. */
static bool keeps_away(void *user, uint32_t unused, uint32_t edge)
{
    const Forecast *forecast = user;
    const Vertex *at = forecast->shape->paths->at + edge;
    Pair from = radii_from_corner(forecast, at);
    Pair to = radii_from_corner(forecast, at + 1);

    (void)unused;
    if (forecast->on_line && at + 1 < forecast->corner &&
        fmin(pair_dot(from, from), pair_dot(to, to)) < SAME_PLACE * SAME_PLACE)
        return false;
    return squared_distance_to_segment(forecast->point, from, to) >
           (1 - TIE) * pair_dot(forecast->point, forecast->point);
}

static inline int32_t box_coordinate(int64_t start, double steps)
{
    return (int32_t)fmin(fmax(((double)start + steps) * 0x1p-30, 0), INT32_MAX - 1);
}

static bool point_is_clear(Forecast *forecast)
{
    const Vertex *at = forecast->corner;
    Pair steps = forecast->pen->steps;
    Pair point = forecast->point;
    double reach = sqrt(pair_dot(point, point));
    Box box = {box_coordinate(at->x, (point.x - reach) * steps.x),
               box_coordinate(at->y, (point.y - reach) * steps.y),
               box_coordinate(at->x, (point.x + reach) * steps.x) + 1,
               box_coordinate(at->y, (point.y + reach) * steps.y) + 1};
    BoxSearch search = {forecast->job, keeps_away, forecast, SEARCH_BUDGET};

    return box_tree_search(&search, 0, box, DIAGONAL_NONE, &forecast->edges);
}

/* Takes a corner's share of the sample. Most pairs fail on the two neighbouring vertices. */
static void sample_corner(Forecast *forecast, const Vertex *before, const Vertex *corner,
                          const Vertex *after)
{
    Pair cells = forecast->pen->radius->cells;
    double grown = 1 + CLEARANCE / fmin(cells.x, cells.y);
    int64_t samples = (int64_t)(forecast->owed += forecast->rate);

    forecast->owed -= (double)samples;
    forecast->corner = corner;
    for (; samples > 0; samples--) {
        forecast->phase += UINT64_C(0x9e3779b97f4a7c15);

        Point on_disk =
            forecast->disk.points[(UInt128)forecast->phase * forecast->disk.point_count >> 64];

        forecast->point = (Pair){((double)on_disk.i - forecast->middle.x) / cells.x * grown,
                                 ((double)on_disk.j - forecast->middle.y) / cells.y * grown};
        forecast->hits += pair_dot(forecast->point, radii_from_corner(forecast, before)) <= 0 &&
                          pair_dot(forecast->point, radii_from_corner(forecast, after)) <= 0 &&
                          point_is_clear(forecast);
        job_tick(forecast->job, 2);
    }
    job_tick(forecast->job, 1);
}

static void sample_area(Forecast *forecast, const Outline *area, Bias bias)
{
    for (const HalfEdge *in = area->edges.at; in < area->edges.at + area->edges.count; in++) {
        const HalfEdge *out = &area->edges.at[in->next];

        job_tick(forecast->job, 1);
        if (bias * support_turn(forecast->pen->frame, half_edge_line(in), half_edge_line(out)) < 0)
            sample_corner(forecast, half_edge_start(in), half_edge_end(in), half_edge_end(out));
    }
}

static void sample_lines(Forecast *forecast)
{
    const Shape *shape = forecast->shape;

    forecast->on_line = true;
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        const Vertex *last = path->at + path->count - 1;

        if (vertex_order(&shape->frame, path->at, path->at + 1) == 0)
            last = path->at;
        for (const Vertex *at = path->at; at <= last; at++)
            sample_corner(forecast, at - (at > path->at), at, at + (at < last));
    }
}

/* Snaps the offset of the shape's first vertex, into the job's export. */
static void snap_disk(Forecast *forecast)
{
    Job *job = forecast->job;
    const Frame *frame = forecast->pen->frame;
    const Vertex *centre = forecast->shape->paths->at;
    Curves curves = {0};
    Outline outline = {0};

    curves_add_disk(job, &curves, forecast->pen, centre, 1);
    curves_fill(job, forecast->pen, &curves, &outline);
    curves_free(job, &curves);
    outline_snap(job, *frame, &outline, OUTWARD, &(Boundary){0}, &forecast->disk);
    forecast->middle = (Pair){(double)frame->base.i + (double)centre->x / (double)frame->unit,
                              (double)frame->base.j + (double)centre->y / (double)frame->unit};
}

/*
 * At most how many whole circles the arcs add up to. The sector under an arc that shows overlaps no
 * other, and all lie in the box of the buffer, or of the shape if that shrinks.
 */
static double most_circles(const Pen *pen, const Shape *shape, Bias bias)
{
    const Frame *frame = pen->frame;
    double margin = bias == OUTWARD ? 2 : 0;
    double width = (double)(frame->high.x - frame->low.x) / pen->steps.x + margin;
    double height = (double)(frame->high.y - frame->low.y) / pen->steps.y + margin;

    return fmin((double)shape->vertices, width * height / 3);
}

/*
 * Arcs lose vertices at least as the square root of the size grows. The hint aims at half of the
 * limit, which leaves room for the straight sides, and multiplies the size by a power of ten.
 */
static _Noreturn void refuse(Job *job, const dch_grid *grid, double vertices)
{
    double excess = 2 * vertices / DCH_MAX_VERTICES;
    double factor = 10;
    char hint[HINT_SIZE];

    while (factor < excess * excess)
        factor *= 10;
    if (grid->x.size == grid->y.size)
        (void)snprintf(hint, sizeof hint, "Use a size of %.12g or more.", grid->x.size * factor);
    else
        (void)snprintf(hint, sizeof hint, "Use sizes of %.12g and %.12g, or more.",
                       grid->x.size * factor, grid->y.size * factor);
    job_fail(job, DCH_TOO_LARGE, context_keep_hint(job->context, hint),
             "geom would give a result of more than 2^24 vertices");
}

void offset_foresee_size(Job *job, const Pen *pen, const Shape *shape, const Outline *area,
                         Bias bias)
{
    Pair cells = pen->radius->cells;
    double tangents = 7 / pen->sine; /* at least as many as a circle has */

    if (fmin(cells.x, cells.y) < LEAST_RADIUS ||
        most_circles(pen, shape, bias) * tangents * VERTICES_PER_TANGENT < DCH_MAX_VERTICES)
        return;

    Forecast forecast = {.job = job, .pen = pen, .shape = shape};

    snap_disk(&forecast);
    forecast.rate = HITS_AT_LIMIT * (double)forecast.disk.point_count / DCH_MAX_VERTICES;
    shape_edge_tree(job, shape, &forecast.edges);

    /* A line among polygons is left out, since it might be inside one. */
    if (area->edges.count > 0)
        sample_area(&forecast, area, bias);
    else if (bias == OUTWARD)
        sample_lines(&forecast);
    job_free(job, forecast.edges.nodes.at);
    job_export(job, 0);
    if ((double)forecast.hits > SAFETY * HITS_AT_LIMIT)
        refuse(job, pen->radius->grid, (double)forecast.hits / HITS_AT_LIMIT * DCH_MAX_VERTICES);
}
