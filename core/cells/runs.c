/* Lists a selection by merging its trapezoids, each of which waits at its next row with a point. */
#include <math.h>

#include "base/sort.h"
#include "cells/cells.h"

typedef struct {
    Point first; /* the trapezoid's next point */
    Trapezoid trapezoid;
} Head;

typedef ARRAY(Head) Heads;

struct dch_runs {
    Job job;
    Query query; /* used only while opening */
    Point base;
    Heads waiting; /* in order; those before the next have begun */
    size_t next;
    Heads begun; /* a heap */
    dch_run run;
    bool found;
};

static inline bool head_before(const void *a, const void *b, const void *context)
{
    (void)context;
    return point_before(((const Head *)a)->first, ((const Head *)b)->first);
}

#define BY_HEAD ((Ordering){sizeof(Head), head_before, NULL})

static bool find_first(Job *job, Head *head)
{
    if (!trapezoid_trim(job, &head->trapezoid, 1))
        return false;
    head->first.j = head->trapezoid.rows.first;
    head->first.i = stair_at(head->trapezoid.left, head->first.j);
    return true;
}

static void add_head(Job *job, Trapezoid trapezoid, void *user)
{
    dch_runs *runs = user;
    Head head = {.trapezoid = trapezoid};

    if (find_first(job, &head))
        PUSH(job, runs->waiting, head);
}

/* The lines around the outermost cells are outside the shape, so its own checks miss them. */
static void check_cells(Job *job, const Query *query, const Frame *frame)
{
    int64_t half = frame->centred ? frame->unit / 2 : 0;
    Point corners[] = {{frame->base.i + line_before(frame, frame->low.x + half),
                        frame->base.j + line_before(frame, frame->low.y + half)},
                       {frame->base.i + line_before(frame, frame->high.x + half) + 1,
                        frame->base.j + line_before(frame, frame->high.y + half) + 1}};
    Pair places[2];

    dch_grid_coordinates(query->grid, corners, 2, places);
    if (isinf(places[0].x) || isinf(places[0].y) || isinf(places[1].x) || isinf(places[1].y))
        job_fail(job, DCH_OUT_OF_RANGE, NULL,
                 "the cells of size %s under geom reach past the largest double",
                 printed(fmax(query->grid->x.size, query->grid->y.size)).text);
}

static void open_runs(Job *job, void *argument)
{
    dch_runs *runs = argument;
    Shape shape;

    sweep_query(job, &runs->query, &shape, add_head, runs);
    if (runs->waiting.count > 0 && runs->query.rule != DCH_POINTS)
        check_cells(job, &runs->query, &shape.frame);
    runs->base = shape.frame.base;
    sort(job, runs->waiting.at, runs->waiting.count, BY_HEAD);
}

static const Head *peek(const dch_runs *runs)
{
    const Head *waiting = runs->next < runs->waiting.count ? &runs->waiting.at[runs->next] : NULL;
    const Head *begun = runs->begun.count > 0 ? runs->begun.at : NULL;

    return !waiting || (begun && head_before(begun, waiting, NULL)) ? begun : waiting;
}

/* Moves a head that peek() gave on by a row, and returns the column past its points in this one. */
static int64_t take(Job *job, dch_runs *runs, const Head *peeked)
{
    Head head = *peeked;
    int64_t past = stair_at(head.trapezoid.right, head.first.j);

    if (peeked == runs->begun.at)
        heap_pop(runs->begun.at, &runs->begun.count, BY_HEAD);
    else
        runs->next++;
    head.trapezoid.rows.first++;
    if (find_first(job, &head)) {
        RESERVE(job, runs->begun, 1);
        heap_push(runs->begun.at, &runs->begun.count, &head, BY_HEAD);
    }
    job_tick(job, 2);
    return past;
}

static void next_run(Job *job, void *argument)
{
    dch_runs *runs = argument;
    const Head *head = peek(runs);

    if (!head)
        return;

    Point first = head->first;
    Point past = first;

    for (; head && point_equal(head->first, past); head = peek(runs))
        past.i = take(job, runs, head);
    runs->run =
        (dch_run){runs->base.j + first.j, runs->base.i + first.i, runs->base.i + past.i - 1};
    runs->found = true;
}

dch_status dch_runs_open(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                         dch_rule rule, dch_runs **runs)
{
    dch_runs *made = context_allocate(context, sizeof *made);

    *runs = NULL;
    if (!made) {
        memcpy(context->message, "out of memory", sizeof "out of memory");
        context->hint = NULL;
        return DCH_NO_MEMORY;
    }
    job_open(&made->job, context);
    made->query = (Query){grid, shape, rule};
    made->waiting = made->begun = (Heads){0};
    made->next = 0;

    dch_status status = job_run(&made->job, open_runs, made);

    if (status == DCH_OK)
        *runs = made;
    else
        dch_runs_close(made);
    return status;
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
    if (!runs)
        return;
    job_close(&runs->job);
    context_release(runs->job.context, runs);
}
