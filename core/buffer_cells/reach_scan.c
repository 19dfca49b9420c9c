/*
 * Each chain's interval in each row is recorded as a mark. If it meets the row's latest mark, the
 * two are merged, so most rows end with few marks. The marks of a row are then sorted and read from
 * left to right.
 *
 * A chain crosses a row inside its own interval. So a mark can also record whether the boundary
 * crosses it an odd number of times, which tells whether each gap between marks is in the area.
 */
#include "buffer_cells/reach_scan.h"

#include "base/sort.h"
#include "cells/cells.h"

enum {
    MOST_ROWS = 1 << 20, /* bounds the memory for rows */
    MOST_CORNERS = 200,  /* about the most stairs that one disk costs; see scan_pays() */
    STAIRS_AT_ONCE = 64, /* allocated together, for the sides of runs */
};

/* Costs for scan_pays(). The unit is the time that the scan takes for one row of one chain. */
enum {
    ROWS_PER_RUN = 2,     /* selecting from a row */
    ROWS_PER_BAND = 100,  /* making and sweeping an edge's stairs */
    ROWS_PER_CORNER = 60, /* the same for one edge of a disk's hull */
};

/* Below any true reach, but safe to negate and add to. */
#define NO_REACH (INT64_MIN / 4)

/* A chain's reaches in one row: to the left, then to the right. */
typedef struct {
    int64_t to[2];
} Reaches;

/*
 * An interval of a row, from first up to but not including past, and the change of winding across
 * it. The interval is empty if the mark only changes the winding.
 */
typedef struct {
    int64_t first, past;
    int cover;
    bool odd;
    uint32_t next; /* the index of the row's previous mark, or 0 */
} Mark;

typedef ARRAY(Mark) Marks;

typedef struct {
    const Reach *reach;
    const RowTask *task;
    Reaches *chain;   /* the present chain's reaches in each row */
    Rows touched;     /* the rows in which those may be set */
    Marks marks;      /* index 0 is unused, and stands for no mark */
    uint32_t *latest; /* the index of each row's latest mark */
    Stair *spare;     /* allocated, but not yet given to the sink */
    size_t spare_count;
    Int128 *sum; /* if set, runs are only counted */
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

    /* Most of a large disk is usually hidden, and then costs only a few chords. */
    corners = fmin(corners, MOST_CORNERS);

    double gain = -ROWS_PER_RUN * (double)row_count(reach);

    for (const Path *path = paths; path < paths + count; path++) {
        gain += ROWS_PER_BAND * (double)path->count;
        for (MonotoneChain chain = {0}; monotone_chain_next(reach, path, &chain);)
            gain += ROWS_PER_CORNER * corners - disk -
                    (double)(chain.last->y - chain.first->y) * reach->per_unit;
    }
    return gain > 0 && row_count(reach) <= MOST_ROWS;
}

/* Extends a row's reach to a column. For cells, a row bounds the strip below it as well. */
static inline void widen(Reaches *rows, int64_t row, Side side, int64_t column, bool cells)
{
    int64_t *to = &rows[row].to[side == RIGHT];

    *to = max64(*to, column);
    if (cells) {
        to = &rows[row - 1].to[side == RIGHT];
        *to = max64(*to, column);
    }
}

/* Notes that the chain has reaches in these rows, and perhaps in the strip below them. */
static void touch(Scan *scan, Rows rows)
{
    scan->touched =
        (Rows){min64(scan->touched.first, rows.first - 1), max64(scan->touched.last, rows.last)};
    job_tick(scan->reach->job, (size_t)(rows.last - rows.first + 2));
}

static void scan_arc(void *user, const Arc *given)
{
    Scan *scan = user;
    const Reach reach = *scan->reach; /* copies, so that stores do not force reloads */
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

/* Uses doubles up to the first row that they leave in doubt, and the exact stair from there on. */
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

/*
 * This and set_upright() store one member at a time. Building a struct and then copying it would
 * stall the processor, as the wide loads wait for the narrow stores.
 */
static inline void add_mark(Scan *scan, int64_t row, int64_t first, int64_t past, Winding change)
{
    RESERVE(scan->reach->job, scan->marks, 1);

    Mark *mark = &scan->marks.at[scan->marks.count++];

    mark->first = first;
    mark->past = past;
    mark->cover = change.cover;
    mark->odd = change.odd;
    mark->next = scan->latest[row];
    scan->latest[row] = (uint32_t)scan->marks.count - 1;
}

/*
 * Turns the chain's intervals into marks, and clears them for the next chain. In the crossed rows,
 * the chain is an edge of the area, and flips the parity.
 */
static void keep_chain(Scan *scan, Rows crossed)
{
    const Rows rows = scan->touched;
    bool cells = scan->reach->cells;

    for (int64_t row = rows.first; row <= rows.last; row++) {
        int64_t first = -scan->chain[row].to[0] - cells;
        int64_t past = scan->chain[row].to[1] + 1;
        bool odd = row >= crossed.first && row <= crossed.last;
        Mark *latest = &scan->marks.at[scan->latest[row]];

        scan->chain[row] = (Reaches){{NO_REACH, NO_REACH}};
        if (latest != scan->marks.at && first <= latest->past && past >= latest->first) {
            latest->first = min64(latest->first, first);
            latest->past = max64(latest->past, past);
            latest->odd ^= odd;
        } else if (first < past || odd) {
            add_mark(scan, row, first, past, (Winding){.odd = odd});
        }
    }
    reach_check_size(scan->reach, scan->marks.count);
}

/* Adds an empty mark for each row of one edge of the area's covers. */
static void mark_cover(Scan *scan, const ScanEdge *edge)
{
    const Stair stair = edge->stair;
    Intercept at = {stair.column, stair.rest};

    for (int64_t row = stair.rows.first; row <= stair.rows.last; row++) {
        add_mark(scan, row, at.column, at.column, edge->change);
        at = stair_next(&stair, at);
    }
    job_tick(scan->reach->job, (size_t)(stair.rows.last - stair.rows.first + 1));
    reach_check_size(scan->reach, scan->marks.count);
}

static inline void set_upright(Stair *stair, int64_t row, int64_t column)
{
    stair->rows.first = stair->rows.last = row;
    stair->column = column;
    stair->whole = stair->part = stair->rest = 0;
    stair->period = 1;
}

/* Gives the sink a run as a trapezoid of one row, or just counts it. */
static inline void give_run(Scan *scan, int64_t row, int64_t first, int64_t past)
{
    if (first >= past)
        return;
    if (scan->sum) {
        *scan->sum += past - first;
        return;
    }
    if (scan->spare_count == 0) {
        scan->spare = job_alloc(scan->reach->job, STAIRS_AT_ONCE, sizeof *scan->spare);
        scan->spare_count = STAIRS_AT_ONCE;
    }
    scan->spare_count -= 2;

    Stair *sides = scan->spare + scan->spare_count;

    set_upright(&sides[0], row, first);
    set_upright(&sides[1], row, past);
    scan->task->sink.take(scan->reach->job, (Trapezoid){&sides[0], &sides[1], {row, row}},
                          scan->task->sink.user);
}

static inline bool mark_before(const void *a, const void *b, const void *context)
{
    (void)context;
    return (*(const Mark *const *)a)->first < (*(const Mark *const *)b)->first;
}

/*
 * Selects the runs of one row. An erosion keeps the gaps between marks that are inside the area. A
 * dilation keeps the marks and those gaps together.
 */
static void select_row(Scan *scan, int64_t row, const Mark **marks, size_t count)
{
    bool dilates = scan->task->selection == ODD_OR_COVERED;
    Winding winding = {0};

    if (count > 2) {
        sort(scan->reach->job, marks, count, (Ordering){sizeof *marks, mark_before, NULL});
    } else if (marks[count - 1]->first < marks[0]->first) {
        const Mark *first = marks[1];

        marks[1] = marks[0];
        marks[0] = first;
    }

    int64_t first = marks[0]->first;
    int64_t past = first;

    for (size_t k = 0; k < count; k++) {
        bool inside = winding.odd || winding.cover > 0;

        if (inside && !dilates) {
            give_run(scan, row, past, marks[k]->first);
        } else if (dilates && !inside && past < marks[k]->first) {
            give_run(scan, row, first, past);
            first = marks[k]->first;
        }
        past = max64(past, marks[k]->past);
        winding = (Winding){winding.odd != marks[k]->odd, winding.cover + marks[k]->cover};
    }
    if (dilates)
        give_run(scan, row, first, past);
}

static void select_rows(Scan *scan, int64_t rows)
{
    Job *job = scan->reach->job;
    ARRAY(const Mark *) marks = {0};

    for (int64_t row = 0; row < rows; row++) {
        marks.count = 0;
        for (size_t k = scan->latest[row]; k > 0; k = scan->marks.at[k].next)
            PUSH(job, marks, &scan->marks.at[k]);
        if (marks.count > 0)
            select_row(scan, row, marks.at, marks.count);
        job_tick(job, 1);
    }
    job_free(job, marks.at);
}

void scan_reaches(const Reach *reach, const Path *paths, size_t count, const EdgeTable *covers,
                  const RowTask *task)
{
    Job *job = reach->job;
    const Frame *frame = reach->metric->frame;
    int64_t rows = row_count(reach);
    Scan scan = {.reach = reach, .task = task, .sum = task->sink.count};
    ReachSink sink = {scan_arc, scan_band, &scan};

    scan.chain = job_alloc(job, (size_t)rows, sizeof *scan.chain);
    scan.latest = job_zeroed(job, (size_t)rows, sizeof *scan.latest);
    scan.marks.count = 1;
    scan.marks.capacity = 3 * (size_t)rows;
    scan.marks.at = job_alloc(job, scan.marks.capacity, sizeof *scan.marks.at);
    for (int64_t row = 0; row < rows; row++)
        scan.chain[row] = (Reaches){{NO_REACH, NO_REACH}};
    for (const Path *path = paths; path < paths + count; path++) {
        for (MonotoneChain chain = {0}; monotone_chain_next(reach, path, &chain);) {
            Rows crossed = {line_after(frame, chain.first->y),
                            line_after(frame, chain.last->y) - 1};

            scan.touched = (Rows){rows, -1};
            monotone_chain_trace(reach, chain, &sink);
            keep_chain(&scan, path->polygon && !covers ? crossed : (Rows){0, -1});
        }
    }
    for (size_t k = 0; covers && k < covers->count; k++)
        mark_cover(&scan, &covers->at[k]);
    select_rows(&scan, rows);
    job_free(job, scan.marks.at);
    job_free(job, scan.latest);
    job_free(job, scan.chain);
}
