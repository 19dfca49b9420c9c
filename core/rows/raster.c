/*
 * Where many edges crowd into the same cells, they change order in every row, and the sweep spends
 * its time on swaps that hardly affect the result. A raster needs no order. In each row, every edge
 * adds its change to a counter at its column, and a running sum over the counters selects the runs.
 */
#include "rows/raster.h"

#include <math.h>

enum {
    MOST_COLUMNS = 1 << 20, /* bounds the memory of the counters */
    WORD_BITS = 64,
    COST_OF_ENTRY = 2,
};

/* An edge's stair, stepped from row to row as in Bresenham's algorithm. */
typedef struct {
    Intercept at;
    int64_t whole, part, period, last;
    Winding change;
} Stepper;

typedef struct {
    Job *job;
    const RowTask *task;
    size_t words;
    Winding *changes;  /* for each column; all zero between rows */
    uint64_t *touched; /* a bit for each column that has a change */
    Stair *uprights;   /* a side for trapezoids at each column; never freed, as sinks keep them */
    ARRAY(Stepper) active;
} Raster;

/* How many grid lines are needed for positions up to the given number of steps. */
static int64_t lines_to(const Frame *frame, int64_t steps)
{
    return line_before(frame, steps) + FRAME_MARGIN;
}

double raster_cost(Job *job, const Frame *frame, const EdgeTable *table)
{
    double columns = (double)lines_to(frame, frame->high.x);
    double cells = columns * (double)lines_to(frame, frame->high.y);
    double entries = edge_table_entries(job, table);

    if (columns > MOST_COLUMNS)
        return INFINITY;
    return COST_OF_ENTRY * entries + cells / WORD_BITS + columns * COST_OF_CHANGE +
           fmin(entries, cells) / 2 * COST_OF_CHANGE;
}

/* Adds each active edge's change to its column, and steps the edge to the next row or drops it. */
static void add_changes(Raster *raster, int64_t row)
{
    for (size_t k = 0; k < raster->active.count; k++) {
        Stepper *edge = &raster->active.at[k];
        size_t column = (size_t)edge->at.column;
        bool carry = edge->at.rest + edge->part >= edge->period;

        raster->changes[column].odd ^= edge->change.odd;
        raster->changes[column].cover += edge->change.cover;
        raster->touched[column / WORD_BITS] |= UINT64_C(1) << column % WORD_BITS;
        edge->at.column += edge->whole + carry;
        edge->at.rest += edge->part - (carry ? edge->period : 0);
        if (edge->last == row) {
            *edge = raster->active.at[--raster->active.count];
            k--;
        }
    }
    job_tick(raster->job, 1 + (raster->active.count + raster->words) / 4);
}

/* Sends the row's selected runs to the sink, and clears the counters. */
static void select_runs(Raster *raster, int64_t row)
{
    const RowTask *task = raster->task;
    const Stair *left = NULL;
    Winding winding = {0};

    for (size_t word = 0; word < raster->words; word++) {
        for (uint64_t *bits = &raster->touched[word]; *bits; *bits &= *bits - 1) {
            size_t column = word * WORD_BITS + (size_t)__builtin_ctzll(*bits);

            winding.odd ^= raster->changes[column].odd;
            winding.cover += raster->changes[column].cover;
            raster->changes[column] = (Winding){0};
            if (winding_selected(winding, task->selection) == (left != NULL))
                continue;
            if (left)
                task->sink.take(raster->job,
                                (Trapezoid){left, &raster->uprights[column], {row, row}},
                                task->sink.user);
            left = left ? NULL : &raster->uprights[column];
        }
    }
}

void raster_rows(Job *job, const Frame *frame, const EdgeStarts *starts, int64_t row,
                 const RowTask *task)
{
    size_t columns = (size_t)lines_to(frame, frame->high.x);
    Raster raster = {.job = job, .task = task, .words = columns / WORD_BITS + 1};

    raster.changes = job_zeroed(job, columns, sizeof *raster.changes);
    raster.touched = job_zeroed(job, raster.words, sizeof *raster.touched);
    raster.uprights = job_alloc(job, columns, sizeof *raster.uprights);
    for (size_t k = 0; k < columns; k++)
        raster.uprights[k] = stair_upright((Rows){0, lines_to(frame, frame->high.y)}, (int64_t)k);
    for (size_t next = 0; next < starts->count || raster.active.count > 0; row++) {
        for (; next < starts->count && starts->at[next].row <= row; next++) {
            const ScanEdge *edge = starts->at[next].edge;
            const Stair *stair = &edge->stair;

            if (stair->rows.last >= row)
                PUSH(job, raster.active,
                     ((Stepper){stair_intercept(stair, row), stair->whole, stair->part,
                                stair->period, stair->rows.last, edge->change}));
            job_tick(job, 1);
        }
        add_changes(&raster, row);
        select_runs(&raster, row);
    }
    job_free(job, raster.changes);
    job_free(job, raster.touched);
    job_free(job, raster.active.at);
}
