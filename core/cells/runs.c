/*
 * Lists a selection as runs, by row and then by column. Each trapezoid has a cursor at its next
 * point, and the cursors are merged in order. Pieces of a row that abut are joined into one run.
 */
#include <math.h>

#include "base/handle.h"
#include "base/sort.h"
#include "cells/cells.h"

typedef struct {
    Point first; /* the trapezoid's next point */
    Trapezoid trapezoid;
} Cursor;

typedef ARRAY(Cursor) Cursors;

struct dch_runs {
    Job job;
    Point base;
    Cursors waiting; /* sorted; those from index next on have given no point yet */
    size_t next;
    Cursors begun; /* a heap of the cursors that are past their first row */
    dch_run run;
    bool found;
};

static inline bool cursor_before(const void *a, const void *b, const void *context)
{
    (void)context;
    return point_before(((const Cursor *)a)->first, ((const Cursor *)b)->first);
}

#define BY_CURSOR ((Ordering){sizeof(Cursor), cursor_before, NULL})

/* Moves a cursor to its trapezoid's first point, past any empty rows. False if there is none. */
static bool find_first(Job *job, Cursor *cursor)
{
    if (!trapezoid_trim(job, &cursor->trapezoid, UP))
        return false;
    cursor->first.j = cursor->trapezoid.rows.first;
    cursor->first.i = stair_at(cursor->trapezoid.left, cursor->first.j);
    return true;
}

static void add_cursor(Job *job, Trapezoid trapezoid, void *user)
{
    dch_runs *runs = user;
    Cursor cursor = {.trapezoid = trapezoid};

    if (find_first(job, &cursor))
        PUSH(job, runs->waiting, cursor);
}

void check_outer_cells(Job *job, const dch_grid *grid, const Frame *frame)
{
    int64_t half = frame->centred ? frame->unit / 2 : 0;
    Point corners[] = {{frame->base.i + line_before(frame, frame->low.x + half),
                        frame->base.j + line_before(frame, frame->low.y + half)},
                       {frame->base.i + line_before(frame, frame->high.x + half) + 1,
                        frame->base.j + line_before(frame, frame->high.y + half) + 1}};
    Pair places[2];

    dch_grid_coordinates(grid, corners, 2, places);
    if (isinf(places[0].x) || isinf(places[0].y) || isinf(places[1].x) || isinf(places[1].y))
        job_fail(job, DCH_OUT_OF_RANGE, NULL,
                 "the cells of size %s under geom reach past the largest double",
                 printed(fmax(grid->x.size, grid->y.size)).text);
}

static void open_runs(Job *job, void *argument)
{
    dch_runs *runs = (dch_runs *)job;
    const Query *query = argument;
    Shape shape;

    query->sweep(job, query, &shape, (TrapezoidSink){.take = add_cursor, .user = runs});
    if (runs->waiting.count > 0 && query->rule != DCH_POINTS)
        check_outer_cells(job, query->grid, &shape.frame);
    runs->base = shape.frame.base;
    sort(job, runs->waiting.at, runs->waiting.count, BY_CURSOR);
}

/* The cursor with the earliest point, or NULL at the end of the list. */
static const Cursor *peek(const dch_runs *runs)
{
    const Cursor *waiting = runs->next < runs->waiting.count ? &runs->waiting.at[runs->next] : NULL;
    const Cursor *begun = runs->begun.count > 0 ? runs->begun.at : NULL;

    return !waiting || (begun && cursor_before(begun, waiting, NULL)) ? begun : waiting;
}

/* Moves peek()'s cursor on by a row, and returns the column past its points in this one. */
static int64_t take(Job *job, dch_runs *runs, const Cursor *peeked)
{
    Cursor cursor = *peeked;
    int64_t past = stair_at(cursor.trapezoid.right, cursor.first.j);

    if (peeked == runs->begun.at)
        heap_pop(runs->begun.at, &runs->begun.count, BY_CURSOR);
    else
        runs->next++;
    cursor.trapezoid.rows.first++;
    if (find_first(job, &cursor)) {
        RESERVE(job, runs->begun, 1);
        heap_push(runs->begun.at, &runs->begun.count, &cursor, BY_CURSOR);
    }
    job_tick(job, 2);
    return past;
}

static void next_run(Job *job, void *argument)
{
    dch_runs *runs = argument;
    const Cursor *cursor = peek(runs);

    if (!cursor)
        return;

    Point first = cursor->first;
    Point past = first;

    for (; cursor && point_equal(cursor->first, past); cursor = peek(runs))
        past.i = take(job, runs, cursor);
    runs->run =
        (dch_run){runs->base.j + first.j, runs->base.i + first.i, runs->base.i + past.i - 1};
    runs->found = true;
}

dch_status query_runs(dch_context *context, Query query, dch_runs **runs)
{
    dch_status status = DCH_OK;

    *runs = handle_open(context, sizeof **runs, open_runs, &query, &status);
    return status;
}

dch_status dch_runs_open(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                         dch_rule rule, dch_runs **runs)
{
    return query_runs(
        context, (Query){.sweep = sweep_query, .grid = grid, .shape = shape, .rule = rule}, runs);
}

dch_status dch_runs_next(dch_runs *runs, dch_run *run, bool *found)
{
    runs->found = false;
    if (runs->job.status == DCH_OK)
        job_run(&runs->job, next_run, runs);
    if (runs->found)
        *run = runs->run;
    *found = runs->found;
    return runs->job.status;
}

void dch_runs_close(dch_runs *runs)
{
    handle_close(runs);
}
