#include "buffer_cells/reach.h"

enum {
    MOST_STAIRS = 1 << 24,
};

/*
 * The unit normal on the right of an upward or horizontal edge, with the disks scaled to circles.
 */
typedef struct {
    double cosine, sine;
    double doubt; /* bounds the error of both; 2 if nothing is known */
} Normal;

Reach reach_open(Job *job, Metric *metric, bool erodes, bool cells)
{
    const Frame *frame = metric->frame;
    Pair radius = metric->radius.cells;
    double per_unit = 1 / (double)frame->unit;
    double slack = 2 * (double)frame->slack * per_unit;
    const double least_radius = 0x1p-200; /* keeps the reciprocals and their squares finite */

    return (Reach){
        .job = job,
        .metric = metric,
        .erodes = erodes,
        .open = erodes || cells,
        .cells = cells,
        .radius = radius,
        .per_radius = {1 / fmax(radius.x, least_radius), 1 / fmax(radius.y, least_radius)},
        .per_unit = per_unit,
        .error = {slack + 0x1p-48 * ((double)frame->high.x * per_unit + radius.x),
                  slack + 0x1p-48 * ((double)frame->high.y * per_unit + radius.y)}};
}

void reach_check_size(const Reach *reach, size_t stairs)
{
    if (stairs > MOST_STAIRS)
        job_fail(reach->job, DCH_TOO_LARGE, "Use a larger size, or simplify the shape.",
                 "the buffer of geom would have more than 2^24 edges on this grid");
}

bool monotone_chain_next(const Reach *reach, const Path *path, MonotoneChain *chain)
{
    const Vertex *start = !chain->first ? path->at : chain->step > 0 ? chain->last : chain->first;
    const Vertex *last = path->at + path->count - 1;
    const Vertex *end = start;
    int trend = 0;

    for (; end < last; end++) {
        int order = vertex_order_y(reach->metric->frame, end + 1, end);

        if (order * trend < 0)
            break;
        trend = order != 0 ? order : trend;
        job_tick(reach->job, 1);
    }
    *chain = trend < 0 ? (MonotoneChain){end, start, -1} : (MonotoneChain){start, end, 1};
    return start < last;
}

static Normal normal_of(const Reach *reach, const Vertex *low, const Vertex *high)
{
    Pair per = reach->per_radius;
    Pair edge = {(double)(high->x - low->x) * per.x, (double)(high->y - low->y) * per.y};
    double length = pair_length(edge);
    double slack = low->source || high->source ? (double)reach->metric->frame->slack : 0;

    if (length == 0 || per.x > 0x1p100 || per.y > 0x1p100)
        return (Normal){0, 0, 2};

    double scale = 1 / length;
    double doubt = 0x1p-48 + 8 * slack * (per.x + per.y) * scale;

    return (Normal){edge.y * scale, -edge.x * scale, doubt < 2 ? doubt : 2};
}

/* A vertex in cells, as (side * x, y). */
static Pair place_of(const Reach *reach, const Vertex *vertex, Side side)
{
    return (Pair){side * (double)vertex->x * reach->per_unit, (double)vertex->y * reach->per_unit};
}

/*
 * Gives the sink the arc of a vertex's circle between the sines low and high, with every row that
 * it may meet. The frame's margin keeps heights positive, so a cast rounds them down.
 */
static void give_arc(const Reach *reach, const Vertex *centre, Side side, double low, double high,
                     const ReachSink *sink)
{
    if (low > high)
        return;

    Pair at = place_of(reach, centre, side);
    double bottom = at.y + reach->radius.y * (low > -1 ? low : -1) - reach->error.y;
    double top = at.y + reach->radius.y * (high < 1 ? high : 1) + reach->error.y;
    int64_t first = (int64_t)bottom;
    Arc arc = {.centre = centre,
               .side = side,
               .rows = {first + ((double)first < bottom), (int64_t)top},
               .at = at,
               .tip = reach->cells && low <= 0 && high >= 0};

    if (arc.tip || !rows_empty(arc.rows))
        sink->arc(sink->user, &arc);
}

/*
 * The row at or below the point where a band's side touches the disk at one end. That point is rise
 * cells above the end, give or take the error. For an exactly vertical edge the rise is 0.
 */
static int64_t tangent_row(const Reach *reach, const BandSide *band, const Vertex *end, double rise,
                           double error)
{
    int64_t row = 0;

    if (sure_floor((double)end->y * reach->per_unit + rise, error, &row))
        return row;
    if (band->from->x == band->to->x && band->to->x % 2 == 0)
        return line_before(reach->metric->frame, end->y);
    job_tick(reach->job, 32);
    return metric_tangent_row(reach->metric, band->from, band->to, end);
}

/*
 * Gives the sink one side of an edge's band. Both ends of the estimated side are within the error
 * of the true ends, so the same bound holds for every point between them.
 */
static void give_band(const Reach *reach, Edge edge, Normal normal, Side side,
                      const ReachSink *sink)
{
    Pair at = place_of(reach, edge.low, side);
    Pair error = {reach->error.x + reach->radius.x * normal.doubt,
                  reach->error.y + reach->radius.y * normal.doubt};
    double rise = side * normal.sine * reach->radius.y;
    Direction steps = steps_between(edge.low, edge.high);
    BandSide band = {.from = side == RIGHT ? edge.low : edge.high,
                     .to = side == RIGHT ? edge.high : edge.low,
                     .at = {at.x + normal.cosine * reach->radius.x, at.y + rise},
                     .error = INFINITY};

    band.rows = (Rows){tangent_row(reach, &band, edge.low, rise, error.y) + 1,
                       tangent_row(reach, &band, edge.high, rise, error.y)};
    if (rows_empty(band.rows))
        return;
    if (steps.j > 0) {
        band.slope = side * (double)steps.i / (double)steps.j;
        band.error = 2 * (error.x + fabs(band.slope) * error.y);
    }
    sink->band(sink->user, &band, side);
}

void monotone_chain_trace(const Reach *reach, MonotoneChain chain, const ReachSink *sink)
{
    Pair low = {-1, -1}; /* the sines at which the next arcs start, on the left and the right */

    for (const Vertex *vertex = chain.first; vertex != chain.last; vertex += chain.step) {
        Edge edge = {vertex, vertex + chain.step};
        Normal normal = normal_of(reach, edge.low, edge.high);

        give_arc(reach, vertex, LEFT, low.x, normal.doubt - normal.sine, sink);
        give_arc(reach, vertex, RIGHT, low.y, normal.doubt + normal.sine, sink);
        if (sink->band && vertex_order_y(reach->metric->frame, edge.low, edge.high) != 0) {
            give_band(reach, edge, normal, LEFT, sink);
            give_band(reach, edge, normal, RIGHT, sink);
        }
        low = (Pair){-normal.sine - normal.doubt, normal.sine - normal.doubt};
        job_tick(reach->job, 4);
    }
    give_arc(reach, chain.last, LEFT, low.x, 1, sink);
    give_arc(reach, chain.last, RIGHT, low.y, 1, sink);
}

/* The side of an edge's band that is on the edge's left, or 0 if the edge is horizontal. */
static int left_side(const Reach *reach, const Vertex *from)
{
    return vertex_order_y(reach->metric->frame, from, from + 1);
}

/*
 * The arc at a right turn runs clockwise from one edge's left normal to the next's, by less than
 * half a turn. That is upwards on the left side of the disk, and downwards on the right. On a side
 * that has only one of the two normals, the arc goes on to the top or the bottom.
 */
void ring_trace_left(const Reach *reach, const Path *ring, const ReachSink *sink)
{
    const Vertex *last = ring->at + ring->count - 1;
    const Vertex *before = last - 1;
    Normal normals[2] = {normal_of(reach, before, last)};
    int sides[2] = {left_side(reach, before)};

    for (const Vertex *vertex = ring->at; vertex < last; before = vertex++) {
        bool reflex = vertex_turn(reach->metric->frame, before, vertex, vertex + 1) < 0;
        Normal normal = normals[1] = normal_of(reach, vertex, vertex + 1);

        sides[1] = left_side(reach, vertex);
        for (Side side = LEFT; reflex && side <= RIGHT; side += 2) {
            int low = side == RIGHT;
            int high = side == LEFT;

            if (sides[low] == side || sides[high] == side)
                give_arc(reach, vertex, side,
                         sides[low] == side ? -normals[low].sine - normals[low].doubt : -1,
                         sides[high] == side ? -normals[high].sine + normals[high].doubt : 1, sink);
        }
        if (sides[1] == LEFT)
            give_band(reach, (Edge){vertex, vertex + 1}, normal, LEFT, sink);
        else if (sides[1] == RIGHT)
            give_band(reach, (Edge){vertex + 1, vertex},
                      (Normal){-normal.cosine, -normal.sine, normal.doubt}, RIGHT, sink);
        normals[0] = normal;
        sides[0] = sides[1];
        job_tick(reach->job, 4);
    }
}

Stair band_stair(const Reach *reach, const BandSide *band)
{
    Homogeneous half;

    job_tick(reach->job, 64);

    /*
     * An open half-plane is the complement of the closed one that starts at the same line and faces
     * the other way.
     */
    if (reach->open)
        metric_offset(reach->metric, band->to, band->from, INWARD, &half);
    else
        metric_offset(reach->metric, band->from, band->to, OUTWARD, &half);
    return half_plane_stair(&half, band->rows, reach->open);
}

int64_t arc_tip(const Reach *reach, const Arc *arc)
{
    int64_t column = 0;

    if (!sure_floor(arc->at.x + reach->radius.x, reach->error.x, &column))
        metric_last_column(reach->metric, arc->centre, arc->side, NULL, true, &column);
    return column;
}
