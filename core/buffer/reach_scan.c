/* Reaches, row by row. A row's interval grows from chain to chain for as long as they meet. */
#include "base/sort.h"
#include "buffer/reach.h"

enum {
    MOST_ROWS = 1 << 20,
    MOST_CORNERS = 200,
    ROWS_PER_RUN = 4,     /* of a chain take as long as selecting from one row */
    ROWS_PER_BAND = 100,  /* take as long as an edge does as stairs */
    ROWS_PER_CORNER = 60, /* and as a vertex of a disk's hull */
};

#define NO_REACH (INT64_MIN / 4)

/* The reaches to the left and to the right. */
typedef struct {
    int64_t to[2];
} Interval;

/* A change of winding in a row. */
typedef struct {
    int64_t column;
    Winding change;
    size_t next; /* 1 more than the place of another in the same row, or 0 */
} Mark;

typedef ARRAY(Mark) Marks;

typedef struct {
    const Reach *reach;
    Marks marks;
    size_t *latest;         /* for each row, as Mark.next */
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

    /* Most of a large disk is hidden, and is then a few chords. */
    corners = fmin(corners, MOST_CORNERS);

    double gain = -ROWS_PER_RUN * (double)row_count(reach);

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

static inline void mark(Scan *scan, int64_t row, int64_t column, Winding change)
{
    PUSH(scan->reach->job, scan->marks, ((Mark){column, change, scan->latest[row]}));
    scan->latest[row] = scan->marks.count;
}

static inline void cover(Scan *scan, int64_t row, Interval interval)
{
    if (interval.to[0] + interval.to[1] < 0)
        return;
    mark(scan, row, -interval.to[0], (Winding){.cover = 1});
    mark(scan, row, interval.to[1] + 1, (Winding){.cover = -1});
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
    reach_check_size(scan->reach, scan->marks.count / 2);
}

static void mark_edge(Scan *scan, const ScanEdge *edge)
{
    const Stair stair = edge->stair;
    Intercept at = {stair.column, stair.rest};

    for (int64_t row = stair.rows.first; row <= stair.rows.last; row++) {
        mark(scan, row, at.column, edge->change);
        at = stair_next(&stair, at);
    }
    job_tick(scan->reach->job, (size_t)(stair.rows.last - stair.rows.first + 1));
    reach_check_size(scan->reach, scan->marks.count / 2);
}

/* Gives the runs of a row, and uses some room to sort its marks. */
static void select_row(Scan *scan, int64_t row, Marks *room, const RowTask *task)
{
    Job *job = scan->reach->job;
    const Mark *left = NULL;
    Winding winding = {0};

    cover(scan, row, scan->kept[row]);
    room->count = 0;
    for (size_t k = scan->latest[row]; k > 0; k = scan->marks.at[k - 1].next)
        PUSH(job, *room, scan->marks.at[k - 1]);
    SORT_BY(job, *room, column);
    for (size_t k = 0; k < room->count; k++) {
        const Mark *here = &room->at[k];

        winding = (Winding){winding.odd != here->change.odd, winding.cover + here->change.cover};
        if (winding_selected(winding, task->selection) == (left != NULL))
            continue;
        if (left && left->column < here->column) {
            Stair *sides = job_keep(job, 2 * sizeof *sides);

            sides[0] = stair_upright((Rows){row, row}, left->column);
            sides[1] = stair_upright((Rows){row, row}, here->column);
            task->sink(job, (Trapezoid){&sides[0], &sides[1], {row, row}}, task->user);
        }
        left = left ? NULL : here;
    }
    job_tick(job, 1);
}

void scan_reaches(const Reach *reach, const Path *paths, size_t count, const EdgeTable *area,
                  const RowTask *task)
{
    Job *job = reach->job;
    int64_t rows = row_count(reach);
    Interval *intervals = job_alloc(job, 2 * (size_t)rows, sizeof *intervals);
    Scan scan = {.reach = reach,
                 .latest = job_zeroed(job, (size_t)rows, sizeof *scan.latest),
                 .chain = intervals,
                 .kept = intervals + rows};
    PieceSink sink = {scan_arc, scan_band, &scan};
    Marks room = {0};

    RESERVE(job, scan.marks, 8 * (size_t)rows);
    for (int64_t k = 0; k < 2 * rows; k++)
        intervals[k] = (Interval){{NO_REACH, NO_REACH}};
    for (const Path *path = paths; path < paths + count; path++) {
        for (MonotoneChain chain = {0}; chain_next(reach, path, &chain);) {
            scan.touched = (Rows){rows, -1};
            chain_pieces(reach, chain, &sink);
            keep_chain(&scan);
        }
    }
    for (size_t k = 0; k < area->count; k++)
        mark_edge(&scan, &area->at[k]);
    for (int64_t row = 0; row < rows; row++)
        select_row(&scan, row, &room, task);
    job_free(job, room.at);
    job_free(job, scan.marks.at);
    job_free(job, scan.latest);
    job_free(job, intervals);
}
