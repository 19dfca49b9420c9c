/*
 * The outline is divided into monotone chains, and the chains that meet the current row are
 * followed upwards together. An edge's x at each row is found by adding its slope, as in
 * Bresenham's algorithm. That is exact for an edge whose ends are on steps. For any other edge the
 * slope is rounded, so the x is anchored now and then: computed afresh with GMP.
 */
#include "shares/scan.h"

#include "base/sort.h"

#define NO_HALF_EDGE SIZE_MAX

enum {
    FRACTION_BITS = 50,    /* a vertex needs no GMP if its slack is within 2^-50 of a cell */
    FINE_BITS = 60,        /* the bits below a step that are kept of GMP's results */
    ROWS_PER_ANCHOR = 256, /* so that a slope's errors add up to less than 2^-51 of a step */
};

/* A mixed number of steps: steps + rest / period, where the period is that of its Climb. */
typedef struct {
    int64_t steps, rest;
} Mixed;

/* The x at which an edge meets the top of the current row, and its change from row to row. */
typedef struct {
    Mixed at, slope;
    int64_t period; /* 0 until the edge has left a row */
    double per_period;
    bool rounded; /* `at` or `slope` is not exact */
} Climb;

/* A point of the outline: its x, its row, and its height in that row, out of WHOLE_CELL. */
typedef struct {
    Position x;
    int64_t row, height;
} Located;

struct ActiveChain {
    size_t half_edge;
    int64_t sign;    /* 1 if it falls, and -1 if it rises */
    Located at, end; /* the point reached so far, and the top of the half-edge */
    Climb climb;
};

/*
 * A ratio with a period of 2^FINE_BITS, rounded down. If it is not exact, this sets *rounded and
 * makes the rest odd, so that the result cannot be mistaken for a whole number of steps.
 */
static Mixed mixed_of_ratio(const mpz_t numerator, const mpz_t denominator, bool *rounded)
{
    mpz_t whole, rest;
    Mixed mixed;

    mpz_inits(whole, rest, NULL);
    mpz_fdiv_qr(whole, rest, numerator, denominator);
    mixed.steps = mpz_get_si(whole);
    mpz_mul_2exp(rest, rest, FINE_BITS);
    mpz_fdiv_qr(whole, rest, rest, denominator);
    mixed.rest = mpz_get_si(whole) | (mpz_sgn(rest) != 0);
    *rounded |= mpz_sgn(rest) != 0;
    mpz_clears(whole, rest, NULL);
    return mixed;
}

static inline Position position_of(const ShareScan *scan, int64_t steps, double rest)
{
    int64_t line = line_before(scan->frame, steps);
    double fraction = ((double)(steps - line * scan->frame->unit) + rest) * scan->per_unit;

    return (Position){line, fraction < 1 ? fraction : 1};
}

static inline Located located_at(Position x, Position y)
{
    /* The lowest bit keeps a tiny height from rounding to 0, which means exactly on the line. */
    return (Located){x, y.line, (int64_t)(y.fraction * WHOLE_CELL) | (y.fraction > 0)};
}

/* Locates a vertex between steps from its exact source. */
static Located locate_slowly(const ShareScan *scan, const Vertex *vertex)
{
    Homogeneous point;
    bool rounded = false;

    homogeneous_of_vertex(&point, scan->frame, vertex);

    Mixed x = mixed_of_ratio(point.x, point.w, &rounded);
    Mixed y = mixed_of_ratio(point.y, point.w, &rounded);

    homogeneous_clear(&point);
    return located_at(position_of(scan, x.steps, ldexp((double)x.rest, -FINE_BITS)),
                      position_of(scan, y.steps, ldexp((double)y.rest, -FINE_BITS)));
}

static inline Located locate(Job *job, const ShareScan *scan, const Vertex *vertex)
{
    if (!vertex->source || scan->frame->slack <= scan->frame->unit >> FRACTION_BITS)
        return located_at(position_of(scan, vertex->x, 0), position_of(scan, vertex->y, 0));
    job_tick(job, 16);
    return locate_slowly(scan, vertex);
}

/*
 * The climb of an edge with an end between steps, at the first of the grid lines that it has yet to
 * meet. The slope is computed only if the edge meets a second line. It is then a difference of two
 * coordinates, and fits 64 bits; for a flatter edge it might not.
 */
static Climb climb_of_inexact_edge(const Frame *frame, Edge edge, Rows lines)
{
    Climb climb = {.period = INT64_C(1) << FINE_BITS, .per_period = ldexp(1, -FINE_BITS)};
    Homogeneous line;

    /* On the edge, -line.x * x = line.y * y + line.w in steps, and -line.x is positive. */
    homogeneous_of_line(&line, frame, edge.low, edge.high);
    mpz_neg(line.x, line.x);
    mpz_mul_si(line.y, line.y, frame->unit);
    mpz_addmul_ui(line.w, line.y, (unsigned long)lines.first);
    climb.at = mixed_of_ratio(line.w, line.x, &climb.rounded);
    if (lines.first < lines.last)
        climb.slope = mixed_of_ratio(line.y, line.x, &climb.rounded);
    homogeneous_clear(&line);
    return climb;
}

static inline Mixed mixed_of_small_ratio(Int128 numerator, int64_t denominator)
{
    int64_t steps = floor_div128(numerator, denominator);

    return (Mixed){steps, (int64_t)(numerator - (Int128)steps * denominator)};
}

/* Anchors the chain's climb at the top of the current row. */
static inline void start_climb(Job *job, const ShareScan *scan, ActiveChain *chain)
{
    const Frame *frame = scan->frame;
    Edge edge = scan->edges[chain->half_edge].support;
    Rows lines = {scan->row + 1, chain->end.row};
    Direction along = steps_between(edge.low, edge.high);
    Climb *climb = &chain->climb;

    if (edge.low->source || edge.high->source) {
        job_tick(job, 16);
        *climb = climb_of_inexact_edge(frame, edge, lines);
        return;
    }
    climb->at =
        mixed_of_small_ratio((Int128)along.i * (lines.first * frame->unit - edge.low->y), along.j);
    climb->at.steps += edge.low->x;
    if (lines.first < lines.last)
        climb->slope = mixed_of_small_ratio((Int128)along.i * frame->unit, along.j);
    climb->period = along.j;
    climb->per_period = 1 / (double)along.j;
    climb->rounded = false;
}

/* Advances the climb by one row, and returns the x at which the half-edge leaves that row. */
ALWAYS_INLINE Position climb_row(Job *job, const ShareScan *scan, ActiveChain *chain)
{
    Climb *climb = &chain->climb;
    bool anchor = climb->period == 0;

    if (!anchor) {
        int64_t rest = climb->at.rest + climb->slope.rest;
        int64_t carry = rest >= climb->period;

        climb->at =
            (Mixed){climb->at.steps + climb->slope.steps + carry, rest - (-carry & climb->period)};

        /* Within a step of a column, a rounded climb could be on the wrong side of it. */
        anchor = climb->rounded && (scan->row % ROWS_PER_ANCHOR == 0 ||
                                    (climb->at.steps + 1) % scan->frame->unit < 2);
    }
    if (anchor)
        start_climb(job, scan, chain);
    return position_of(scan, climb->at.steps, (double)climb->at.rest * climb->per_period);
}

static inline void enter_half_edge(Job *job, const ShareScan *scan, ActiveChain *chain,
                                   size_t half_edge)
{
    chain->half_edge = half_edge;
    chain->end = locate(job, scan, scan->edges[half_edge].span.high);
    chain->climb.period = 0;
}

/* Adds the chain's strips in the row, and returns whether it goes on to the next. */
ALWAYS_INLINE bool cross_row(Job *job, const ShareScan *scan, ActiveChain *chain, Strips *strips)
{
    while (chain->end.row == scan->row) {
        size_t above = scan->above[chain->half_edge];
        int64_t fall = chain->sign * (chain->end.height - chain->at.height);

        /* A half-edge that ends on the row's bottom line has nothing in the row. */
        if (chain->end.height > 0)
            PUSH(job, *strips, ((Strip){chain->at.x, chain->end.x, fall}));
        job_tick(job, 1);
        if (above == NO_HALF_EDGE)
            return false;
        chain->at = chain->end;
        enter_half_edge(job, scan, chain, above);
    }

    Position top = climb_row(job, scan, chain);

    PUSH(job, *strips, ((Strip){chain->at.x, top, chain->sign * (WHOLE_CELL - chain->at.height)}));
    chain->at = (Located){top, scan->row + 1, 0};
    return true;
}

void share_scan_open(Job *job, ShareScan *scan, const Frame *frame, const Outline *outline)
{
    const HalfEdge *edges = outline->edges.at;

    *scan = (ShareScan){.frame = frame, .edges = edges, .per_unit = 1 / (double)frame->unit};
    scan->above = job_alloc(job, outline->edges.count, sizeof *scan->above);
    for (size_t k = 0; k < outline->edges.count; k++) {
        size_t next = edges[k].next;

        if (edges[k].rises)
            scan->above[k] = edges[next].rises ? next : NO_HALF_EDGE;
        if (!edges[next].rises)
            scan->above[next] = edges[k].rises ? NO_HALF_EDGE : k;
        if (!edges[k].rises && edges[next].rises) {
            int64_t row = line_before(frame, edges[k].span.low->y);

            PUSH(job, scan->starts, ((ChainStart){row, k}));
            PUSH(job, scan->starts, ((ChainStart){row, next}));
        }
        job_tick(job, 1);
    }
    SORT_BY(job, scan->starts, row);
}

/*
 * Follows a new chain through its first row, and makes it active only if it goes on. Where vertices
 * are denser than cells, most chains do not.
 */
static void start_chain(Job *job, ShareScan *scan, size_t half_edge, Strips *strips)
{
    ActiveChain chain = {.sign = scan->edges[half_edge].rises ? -1 : 1,
                         .at = locate(job, scan, scan->edges[half_edge].span.low)};

    enter_half_edge(job, scan, &chain, half_edge);
    if (cross_row(job, scan, &chain, strips))
        PUSH(job, scan->active, chain);
    job_tick(job, 1);
}

bool share_scan_next(Job *job, ShareScan *scan, Strips *strips)
{
    const ChainStart *starts = scan->starts.at;

    strips->count = 0;
    if (scan->active.count == 0 && scan->started == scan->starts.count)
        return false;
    scan->row = scan->active.count > 0 ? scan->row + 1 : starts[scan->started].row;
    for (size_t k = 0; k < scan->active.count;) {
        if (cross_row(job, scan, &scan->active.at[k], strips))
            k++;
        else
            scan->active.at[k] = scan->active.at[--scan->active.count];
        job_tick(job, 1);
    }
    while (scan->started < scan->starts.count && starts[scan->started].row == scan->row)
        start_chain(job, scan, starts[scan->started++].half_edge, strips);
    return true;
}
