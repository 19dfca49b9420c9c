/* Reaches, row by row. A row's interval grows from chain to chain for as long as they meet. */
#include "buffer/reach.h"

enum {
    MOST_ROWS = 1 << 20,
    ROWS_PER_BAND = 100,  /* take as long as an edge does as stairs */
    ROWS_PER_CORNER = 60, /* and as a vertex of a disk's hull */
};

#define NO_REACH (INT64_MIN / 4)

/* The reaches to the left and to the right. */
typedef struct {
    int64_t to[2];
} Interval;

typedef struct {
    const Reach *reach;
    EdgeTable *table;
    Interval *chain, *kept; /* for each row */
    Rows touched;           /* by the chain */
} Scan;

static int64_t row_count(const Reach *reach)
{
    const Frame *frame = reach->metric->frame;

    return line_before(frame, frame->high.y) + (int64_t)reach->radius.y + FRAME_MARGIN;
}

bool scan_pays(const Reach *reach, const Path *paths, size_t count)
{
    double disk = 2 * reach->radius.y;
    double corners = fmin(3.5 * cbrt(reach->radius.x * reach->radius.y), 2 * disk);
    double gain = -(double)row_count(reach) / 4;

    for (const Path *path = paths; path < paths + count; path++) {
        gain += ROWS_PER_BAND * (double)path->count;
        for (MonotoneChain chain = {0}; chain_next(reach, path, &chain);)
            gain += ROWS_PER_CORNER * corners - disk -
                    (double)(chain.last->y - chain.first->y) * reach->per_unit;
    }
    return gain > 0 && row_count(reach) <= MOST_ROWS;
}

static inline void widen(Interval *rows, int64_t row, Side side, int64_t column, bool cells)
{
    int64_t *to = &rows[row].to[side == RIGHT];

    *to = max64(*to, column);
    if (cells) {
        to = &rows[row - 1].to[side == RIGHT];
        *to = max64(*to, column);
    }
}

static void touch(Scan *scan, Rows rows)
{
    scan->touched =
        (Rows){min64(scan->touched.first, rows.first - 1), max64(scan->touched.last, rows.last)};
    job_tick(scan->reach->job, (size_t)(rows.last - rows.first + 2));
}

static void scan_arc(void *user, const Arc *given)
{
    Scan *scan = user;
    const Reach reach = *scan->reach; /* stores to the rows cannot change copies */
    const Arc arc = *given;
    int64_t column = 0;

    touch(scan, arc.rows);
    for (int64_t row = arc.rows.first; row <= arc.rows.last; row++) {
        if (arc_reach(&reach, &arc, row, &column))
            widen(scan->chain, row, arc.side, column, reach.cells);
    }
    if (arc.tip) {
        int64_t row = line_before(reach.metric->frame, arc.centre->y);

        touch(scan, (Rows){row, row});
        widen(scan->chain, row, arc.side, arc_tip(scan->reach, given), false);
    }
}

static void scan_band(void *user, const BandSide *given, Side side)
{
    Scan *scan = user;
    const BandSide band = *given;
    bool cells = scan->reach->cells;
    int64_t row = band.rows.first;
    int64_t column = 0;

    touch(scan, band.rows);
    for (; band.error < 0.5 && row <= band.rows.last &&
           sure_floor(band.at.x + band.slope * ((double)row - band.at.y), band.error, &column);
         row++)
        widen(scan->chain, row, side, column, cells);
    if (row > band.rows.last)
        return;

    Stair stair = band_stair(scan->reach, given);

    for (; row <= band.rows.last; row++)
        widen(scan->chain, row, side, stair_at(&stair, row), cells);
}

static inline void cover(const Scan *scan, int64_t row, Interval interval)
{
    EdgeTable *table = scan->table;
    Rows rows = {row, row};

    if (interval.to[0] + interval.to[1] < 0)
        return;
    RESERVE(scan->reach->job, *table, 2);
    table->at[table->count++] = (ScanEdge){stair_upright(rows, -interval.to[0]), {.cover = 1}};
    table->at[table->count++] = (ScanEdge){stair_upright(rows, interval.to[1] + 1), {.cover = -1}};
}

static void keep_chain(Scan *scan)
{
    for (int64_t row = scan->touched.first; row <= scan->touched.last; row++) {
        Interval next = scan->chain[row];
        Interval *kept = &scan->kept[row];

        scan->chain[row] = (Interval){{NO_REACH, NO_REACH}};
        next.to[0] += scan->reach->cells;
        if (next.to[0] + next.to[1] < 0)
            continue;
        if (next.to[0] + kept->to[1] < -1 || kept->to[0] + next.to[1] < -1) {
            cover(scan, row, *kept);
            *kept = next;
        } else {
            *kept = (Interval){{max64(kept->to[0], next.to[0]), max64(kept->to[1], next.to[1])}};
        }
    }
    reach_check_size(scan->reach, scan->table->count);
}

void scan_reaches(const Reach *reach, const Path *paths, size_t count, EdgeTable *table)
{
    int64_t rows = row_count(reach);
    Interval *intervals = job_alloc(reach->job, 2 * (size_t)rows, sizeof *intervals);
    Scan scan = {reach, table, intervals, intervals + rows, {0, 0}};
    PieceSink sink = {scan_arc, scan_band, &scan};

    for (int64_t k = 0; k < 2 * rows; k++)
        intervals[k] = (Interval){{NO_REACH, NO_REACH}};
    for (const Path *path = paths; path < paths + count; path++) {
        for (MonotoneChain chain = {0}; chain_next(reach, path, &chain);) {
            scan.touched = (Rows){rows, -1};
            chain_pieces(reach, chain, &sink);
            keep_chain(&scan);
        }
    }
    for (int64_t row = 0; row < rows; row++)
        cover(&scan, row, scan.kept[row]);
    job_free(reach->job, intervals);
}
