/*
 * The row sweep. At each row where something happens, it takes three steps:
 *
 * - clear_row() takes out the edges that have ended or are out of order;
 * - put_in() inserts the new edges, and puts back those that were out of order;
 * - settle_row() recomputes the windings near those changes. Each gap that has changed sends the
 *   trapezoid that it has had so far to the sink, and starts a new trapezoid.
 */
#include "rows/rows.h"

#include "base/sort.h"
#include "base/treap.h"
#include "rows/raster.h"
#include "rows/scan.h"

enum {
    FREE_COST = 1 << 16, /* what a small table may spend before a raster is considered */
    MANY_EDGES = 1 << 12,
};

/* An edge in the sweep, with the gap to its right. */
typedef struct ActiveStair ActiveStair;
struct ActiveStair {
    TreapNode node;
    const ScanEdge *edge;
    const ActiveStair *partner; /* the gap's other side */
    int64_t since;              /* the first row of the gap's trapezoid */
    Winding winding;            /* in the gap */
    bool selected, in_status;
    bool dirty; /* its winding and gap must be recomputed in this row */
};

/* At this row the stair ends, or may have crossed the next. */
typedef struct {
    int64_t row;
    ActiveStair *active;
} RowEvent;

typedef ARRAY(ActiveStair *) ActiveStairs;

typedef struct {
    Job *job;
    RowTask task;
    int64_t row;
    int64_t spent; /* in the units of raster_cost() */
    Treap status;
    ARRAY(RowEvent) events;
    ActiveStairs suspects; /* may have ended, or crossed their right neighbours */
    ActiveStairs arrivals; /* were out of order, and wait to be put back */
    ActiveStairs dirty;
    ActiveStair *spare;   /* linked through node.next */
    ActiveStairs retired; /* ended in this row; a gap may still point to them */
} RowSweep;

static inline bool earlier(const void *a, const void *b, const void *context)
{
    (void)context;
    return ((const RowEvent *)a)->row < ((const RowEvent *)b)->row;
}

static void schedule(RowSweep *sweep, RowEvent event)
{
    RESERVE(sweep->job, sweep->events, 1);
    heap_push(sweep->events.at, &sweep->events.count, &event,
              (Ordering){sizeof(RowEvent), earlier, NULL});
}

/*
 * Schedules the first row in which an edge is past its right neighbour, if there is such a row. The
 * search gallops down from the top, since most crossings are where two edges converge on a corner.
 */
static void schedule_crossing(RowSweep *sweep, ActiveStair *active, const ScanEdge *right)
{
    const ScanEdge *left = active->edge;
    int64_t before = sweep->row;
    int64_t after = min64(left->stair.rows.last, right->stair.rows.last);

    if (after == before || compare_slopes(&left->stair, &right->stair) <= 0 ||
        !edge_before(right, left, after))
        return;
    for (int64_t stride = 1; after - before > 1; stride = min64(2 * stride, after - before)) {
        int64_t row = max64(after - stride, before + (after - before) / 2);

        *(edge_before(right, left, row) ? &after : &before) = row;
        job_tick(sweep->job, 1);
    }
    schedule(sweep, (RowEvent){after, active});
}

static void spend(RowSweep *sweep, int cost)
{
    job_tick(sweep->job, 1);
    sweep->spent += cost;
}

/*
 * If the gap to an edge's right is selected, sends its trapezoid, up to the row below, to the sink.
 */
static void close_gap(RowSweep *sweep, ActiveStair *active)
{
    if (active->selected)
        sweep->task.sink.take(sweep->job,
                              (Trapezoid){&active->edge->stair,
                                          &active->partner->edge->stair,
                                          {active->since, sweep->row - 1}},
                              sweep->task.sink.user);
    active->selected = false;
}

static inline void mark_dirty(RowSweep *sweep, ActiveStair *active)
{
    if (active && !active->dirty) {
        active->dirty = true;
        PUSH(sweep->job, sweep->dirty, active);
    }
}

static void take_out(RowSweep *sweep, ActiveStair *active)
{
    ActiveStair *previous = (ActiveStair *)active->node.previous;

    close_gap(sweep, active);
    mark_dirty(sweep, previous);
    mark_dirty(sweep, (ActiveStair *)active->node.next);
    treap_remove(&sweep->status, &active->node);
    active->in_status = false;
    active->partner = NULL;
    if (previous)
        PUSH(sweep->job, sweep->suspects, previous);
}

static bool ended(const RowSweep *sweep, const ActiveStair *active)
{
    return active->edge->stair.rows.last < sweep->row;
}

/* Takes out stairs that have ended or are out of order, until the rest are in order. */
static void clear_row(RowSweep *sweep)
{
    while (sweep->events.count > 0 && sweep->events.at[0].row == sweep->row) {
        PUSH(sweep->job, sweep->suspects, sweep->events.at[0].active);
        heap_pop(sweep->events.at, &sweep->events.count,
                 (Ordering){sizeof(RowEvent), earlier, NULL});
        job_tick(sweep->job, 1);
    }
    while (sweep->suspects.count > 0) {
        ActiveStair *active = sweep->suspects.at[--sweep->suspects.count];
        ActiveStair *next = (ActiveStair *)active->node.next;

        job_tick(sweep->job, 1);
        if (!active->in_status)
            continue;
        if (ended(sweep, active)) {
            take_out(sweep, active);
            PUSH(sweep->job, sweep->retired, active);
        } else if (next && !ended(sweep, next) &&
                   edge_before(next->edge, active->edge, sweep->row)) {
            take_out(sweep, active);
            take_out(sweep, next);
            PUSH(sweep->job, sweep->arrivals, active);
            PUSH(sweep->job, sweep->arrivals, next);
            spend(sweep, 4 * COST_OF_CHANGE);
        }
    }
}

static void put_in(RowSweep *sweep, ActiveStair *active)
{
    TreapNode *after = NULL;

    for (TreapNode *node = sweep->status.root; node;) {
        bool right = edge_before(((ActiveStair *)node)->edge, active->edge, sweep->row);

        after = right ? node : after;
        node = node->child[right];
    }
    treap_insert(&sweep->status, &active->node, after);
    active->in_status = true;
    mark_dirty(sweep, active);
    mark_dirty(sweep, (ActiveStair *)after);
    job_tick(sweep->job, 4);
}

static void start(RowSweep *sweep, const ScanEdge *edge)
{
    ActiveStair *active = sweep->spare ? sweep->spare : job_keep(sweep->job, sizeof(ActiveStair));

    sweep->spare = sweep->spare ? (ActiveStair *)active->node.next : NULL;
    active->edge = edge;
    active->partner = NULL;
    active->selected = active->dirty = false;
    put_in(sweep, active);
    schedule(sweep, (RowEvent){edge->stair.rows.last + 1, active});
}

/* Starts a new trapezoid if a gap has a new right side, or has become selected or unselected. */
static void update_gap(RowSweep *sweep, ActiveStair *active)
{
    ActiveStair *next = (ActiveStair *)active->node.next;
    bool selected = winding_selected(active->winding, sweep->task.selection);

    if (next == active->partner && selected == active->selected)
        return;
    spend(sweep, COST_OF_CHANGE);
    close_gap(sweep, active);
    if (next && next != active->partner)
        schedule_crossing(sweep, active, next->edge);
    active->partner = next;
    active->selected = selected;
    active->since = sweep->row;
}

/*
 * Recomputes windings from an edge rightwards, until it meets a clean edge whose winding is right.
 */
static void propagate(RowSweep *sweep, ActiveStair *active)
{
    Winding winding =
        active->node.previous ? ((ActiveStair *)active->node.previous)->winding : (Winding){0};

    for (; active; active = (ActiveStair *)active->node.next) {
        winding = winding_past(winding, active->edge);
        if (!active->dirty && winding.odd == active->winding.odd &&
            winding.cover == active->winding.cover)
            return;
        spend(sweep, 1);
        active->winding = winding;
        active->dirty = false;
        update_gap(sweep, active);
    }
}

static inline bool further_left(const void *a, const void *b, const void *row)
{
    return edge_before((*(ActiveStair *const *)a)->edge, (*(ActiveStair *const *)b)->edge,
                       *(const int64_t *)row);
}

static void settle_row(RowSweep *sweep)
{
    size_t count = 0;

    /*
     * Keep the first of each group of dirty neighbours, since propagate() goes on through the rest.
     */
    for (size_t k = 0; k < sweep->dirty.count; k++) {
        ActiveStair *active = sweep->dirty.at[k];

        if (active->in_status &&
            !(active->node.previous && ((ActiveStair *)active->node.previous)->dirty))
            sweep->dirty.at[count++] = active;
    }
    sort(sweep->job, sweep->dirty.at, count,
         (Ordering){sizeof(ActiveStair *), further_left, &sweep->row});
    for (size_t k = 0; k < count; k++)
        propagate(sweep, sweep->dirty.at[k]);
    sweep->dirty.count = 0;

    /* No gap points to the retired stairs now. A stale event may, but it only prompts a check. */
    while (sweep->retired.count > 0) {
        ActiveStair *active = sweep->retired.at[--sweep->retired.count];

        active->node.next = (TreapNode *)sweep->spare;
        sweep->spare = active;
    }
}

/* Ends the trapezoids below the row in hand, and leaves the rest to a raster. */
static void hand_over(RowSweep *sweep, const Frame *frame, const EdgeStarts *starts)
{
    for (TreapNode *node = sweep->status.first; node; node = node->next) {
        close_gap(sweep, (ActiveStair *)node);
        job_tick(sweep->job, 1);
    }
    raster_rows(sweep->job, frame, starts, sweep->row, &sweep->task);
}

/*
 * The sweep hands over to the raster once it has spent what the whole raster would cost. So the
 * total is at most about twice the cost of the better method.
 */
void sweep_rows(Job *job, const Frame *frame, const EdgeTable *table, Selection selection,
                TrapezoidSink sink)
{
    RowSweep sweep = {.job = job, .task = {selection, sink}};
    EdgeStarts starts = {0};
    double raster = 0;

    if (scan_rows(job, frame, table, selection, sink))
        return;

    /* Every edge will change a gap, so a large table is charged for that in advance. */
    sweep.spent = table->count < MANY_EDGES ? -FREE_COST : COST_OF_CHANGE * (int64_t)table->count;
    RESERVE(job, starts, table->count);
    for (const ScanEdge *edge = table->at; starts.count < table->count; edge++) {
        starts.at[starts.count++] = (EdgeStart){edge->stair.rows.first, edge};
        job_tick(job, 1);
    }
    SORT_BY(job, starts, row);
    for (size_t next = 0; next < starts.count || sweep.events.count > 0;) {
        sweep.row = min64(next < starts.count ? starts.at[next].row : INT64_MAX,
                          sweep.events.count > 0 ? sweep.events.at[0].row : INT64_MAX);
        if (sweep.spent > 0 && raster == 0)
            raster = raster_cost(job, frame, table);
        if ((double)sweep.spent > raster) {
            hand_over(&sweep, frame, &starts);
            break;
        }
        clear_row(&sweep);
        while (sweep.arrivals.count > 0)
            put_in(&sweep, sweep.arrivals.at[--sweep.arrivals.count]);
        for (; next < starts.count && starts.at[next].row == sweep.row; next++)
            start(&sweep, starts.at[next].edge);
        settle_row(&sweep);
    }
    job_free(job, starts.at);
    job_free(job, sweep.events.at);
    job_free(job, sweep.suspects.at);
    job_free(job, sweep.arrivals.at);
    job_free(job, sweep.dirty.at);
    job_free(job, sweep.retired.at);
}
