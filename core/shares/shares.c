/*
 * Adds up a row's strips, and lists its shares. The sums are kept for one window of consecutive
 * columns at a time, so a row of any width takes the same memory. The sums are integers, so the
 * order of the strips cannot change them.
 */
#include <float.h>

#include "area/simple.h"
#include "base/handle.h"
#include "base/sort.h"
#include "cells/cells.h"
#include "shares/scan.h"

enum {
    WORD_BITS = 64,
    WINDOW = WORD_BITS * WORD_BITS,
    BATCH = 128, /* runs to find at once, so that entering the job costs little for each */
};

/*
 * What the strips in a cell add up to: `area` for that cell, and `fall` for each cell further east.
 */
typedef struct {
    uint64_t area, fall;
    bool cut;
} CellSum;

/*
 * The sums of up to WINDOW columns. Two levels of bits mark the sums in use, so that listing skips
 * the others quickly. Listing also clears the sums and the bits for the next window.
 */
typedef struct {
    int64_t first; /* column */
    CellSum *sums;
    uint64_t touched[WORD_BITS]; /* a bit for each sum */
    uint64_t words;              /* a bit for each word of `touched` */
} Window;

struct dch_shares {
    Job job;
    dch_grid grid; /* a copy, since the frame refers to it */
    Shape shape;
    bool wide; /* the shape may not fit one window */
    ShareScan scan;
    Strips strips;        /* of the row; in a wide shape, from west to east */
    size_t done, reached; /* strips before `done` are added in full, then to `reached` in part */
    Window window;
    int64_t column;  /* the first column of the row that is not yet listed */
    uint64_t height; /* the sum of the falls so far: what covers the cells that follow */
    ARRAY(dch_share_run) found;
    size_t taken;
};

/* Adds a trapezoid of height `fall`. The width is its mean width, as a fraction of the cell. */
static inline void add_to_cell(Window *window, int64_t column, int64_t fall, double width, bool cut)
{
    size_t k = (size_t)(column - window->first);
    CellSum *sum = &window->sums[k];

    sum->area += (uint64_t)(int64_t)((double)fall * width);
    sum->fall += (uint64_t)fall;
    sum->cut |= cut;
    window->touched[k / WORD_BITS] |= UINT64_C(1) << k % WORD_BITS;
    window->words |= UINT64_C(1) << k / WORD_BITS;
}

/*
 * Adds the part of a strip that lies in the window. The strip must start before the window's east
 * end. Returns true if the strip is finished, and false if it goes on into the next window.
 */
static inline bool add_strip(Job *job, Window *window, const Strip *strip)
{
    if (strip->from.line == strip->to.line) {
        double sum = strip->from.fraction + strip->to.fraction;

        add_to_cell(window, strip->from.line, strip->fall, 1 - sum / 2, sum > 0);
        return true;
    }

    const Position *west = strip->from.line < strip->to.line ? &strip->from : &strip->to;
    const Position *east = strip->from.line < strip->to.line ? &strip->to : &strip->from;
    int64_t last = east->line - (east->fraction == 0);
    int64_t end = min64(last, window->first + WINDOW);
    int64_t column = max64(west->line, window->first);
    double lead = 1 - west->fraction;
    double width = lead + (double)(east->line - west->line - 1) + east->fraction;
    double slope = (double)strip->fall / (width > 0x1p-100 ? width : 0x1p-100);
    double entry = column > west->line ? 0 : west->fraction;
    int64_t fallen =
        column > west->line ? (int64_t)((lead + (double)(column - west->line - 1)) * slope) : 0;

    job_tick(job, (size_t)(end - column));
    for (; column < end; column++) {
        int64_t total = (int64_t)((lead + (double)(column - west->line)) * slope);

        add_to_cell(window, column, total - fallen, (1 - entry) / 2, true);
        fallen = total;
        entry = 0;
    }
    if (last >= window->first + WINDOW)
        return false;
    add_to_cell(window, last, strip->fall - fallen,
                1 - (entry + (last < east->line ? 1 : east->fraction)) / 2, true);
    return true;
}

static inline int64_t first_column(const Strip *strip)
{
    return min64(strip->from.line, strip->to.line);
}

static inline bool further_west(const void *a, const void *b, const void *context)
{
    (void)context;
    return first_column(a) < first_column(b);
}

/* Moves the window east to the next strips that are not finished, and adds their parts in it. */
static void fill_window(Job *job, dch_shares *shares)
{
    Window *window = &shares->window;
    Strip *strips = shares->strips.at;
    size_t k = shares->done;

    if (shares->wide)
        window->first = k < shares->reached ? window->first + WINDOW : first_column(&strips[k]);
    for (; k < shares->strips.count && first_column(&strips[k]) < window->first + WINDOW; k++) {
        /* Keep the unfinished strips together, just before the strips that have not begun. */
        if (add_strip(job, window, &strips[k]) && shares->done++ < k)
            strips[k] = strips[shares->done - 1];
        job_tick(job, 1);
    }
    shares->reached = k;
}

/*
 * The share of a cut cell. Its true share is strictly between 0 and 1, so the rounded share is too.
 */
static inline double share_of_area(uint64_t area)
{
    double share = (double)max64((int64_t)area, 1) / WHOLE_CELL;

    return share < 1 - DBL_EPSILON / 2 ? share : 1 - DBL_EPSILON / 2;
}

/*
 * Appends the window's runs from west to east: each cut cell, and each stretch of whole cells. To
 * avoid branches, both kinds are always written, and the pointer advances only past a real run.
 *
 * A cell that is touched but not cut has the outline along its west side. So that cell and its
 * western neighbour are not both inside, and every run is maximal.
 */
static void list_window(Job *job, dch_shares *shares)
{
    Window *window = &shares->window;
    int64_t j = shares->shape.frame.base.j + shares->scan.row;
    int64_t first = shares->shape.frame.base.i + window->first;
    int64_t column = shares->column;
    uint64_t height = shares->height;

    for (; window->words; window->words &= window->words - 1) {
        size_t word = (size_t)__builtin_ctzll(window->words);

        RESERVE(job, shares->found, 2 * (size_t)WORD_BITS);

        dch_share_run *out = shares->found.at + shares->found.count;

        for (uint64_t bits = window->touched[word]; bits; bits &= bits - 1) {
            size_t k = word * WORD_BITS + (size_t)__builtin_ctzll(bits);
            CellSum sum = window->sums[k];
            int64_t i = first + (int64_t)k;

            *out = (dch_share_run){{j, column, i - 1}, 1};
            out += (height != 0) & (column < i);
            *out = (dch_share_run){{j, i, i}, share_of_area(height + sum.area)};
            out += sum.cut;
            column = i + sum.cut;
            height += sum.fall;
            window->sums[k] = (CellSum){0};
        }
        window->touched[word] = 0;
        shares->found.count = (size_t)(out - shares->found.at);
    }
    shares->column = column;
    shares->height = height;
}

/* Lists windows, and moves on through the rows, until BATCH runs are found or the outline ends. */
static void find_batch(Job *job, void *argument)
{
    dch_shares *shares = argument;

    while (shares->found.count < BATCH) {
        if (shares->done < shares->strips.count) {
            fill_window(job, shares);
            list_window(job, shares);
            continue;
        }
        shares->done = shares->reached = 0;
        if (!share_scan_next(job, &shares->scan, &shares->strips))
            return;
        if (shares->wide)
            sort(job, shares->strips.at, shares->strips.count,
                 (Ordering){sizeof(Strip), further_west, NULL});
    }
}

static void open_shares(Job *job, void *argument)
{
    dch_shares *shares = (dch_shares *)job;
    const Request *request = argument;
    Shape *shape = &shares->shape;
    Outline outline = {0};

    shares->grid = *request->grid;
    shape_load(job, shape, &shares->grid, request->shape, (Framing){.in_rows = true});
    shape_check_polygonal(job, shape);
    if (shape->count == 0)
        return;
    row_guard_check_early(job, shape, RINGS_ALONE, CROSSINGS_TO_COUNT);
    outline_of_shape(job, shape, shape_proves_simple(job, shape), CROSSINGS_TO_COUNT, &outline);
    if (outline.edges.count > 0)
        check_outer_cells(job, &shares->grid, &shape->frame);
    share_scan_open(job, &shares->scan, &shape->frame, &outline);

    int64_t columns = line_before(&shape->frame, shape->frame.high.x) + 1;

    shares->wide = columns > WINDOW;
    shares->window.sums = job_zeroed(job, (size_t)min64(columns, WINDOW), sizeof(CellSum));
}

dch_status dch_shares_open(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                           dch_shares **shares)
{
    dch_status status = DCH_OK;

    *shares =
        handle_open(context, sizeof **shares, open_shares, &(Request){grid, shape, NULL}, &status);
    return status;
}

dch_status dch_shares_next(dch_shares *shares, dch_share_run *run, bool *found)
{
    if (shares->taken == shares->found.count && shares->job.status == DCH_OK) {
        shares->taken = shares->found.count = 0;
        if (job_run(&shares->job, find_batch, shares) != DCH_OK)
            shares->found.count = 0;
    }
    *found = shares->taken < shares->found.count;
    if (*found)
        *run = shares->found.at[shares->taken++];
    return shares->job.status;
}

void dch_shares_close(dch_shares *shares)
{
    handle_close(shares);
}
