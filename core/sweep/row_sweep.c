#include "sweep/row_sweep.h"

#include "base/radix_sort.h"
#include "base/sort.h"
#include "base/treap.h"

/*
 * The work that fences may do beyond starting and ending, in steps. Passing a gap is one step, and
 * is common where many edges share a cell. Changing a gap makes a trapezoid, and costs far more.
 */
enum {
    FREE_STEPS = 1 << 27,
    STEPS_PER_FENCE = 1024,
    STEPS_TO_CHANGE = 32,
};

/* A fence in the sweep, with the gap to its right. */
typedef struct Post Post;
struct Post {
    Node node;
    const Fence *fence;
    Tread tread; /* at tread_row, kept to spare divisions */
    int64_t tread_row;
    const Post *partner; /* the gap's other side */
    int64_t since;
    Depth depth;
    bool selected, active, dirty;
};

/* At this row the post ends, or may have crossed the next. */
typedef struct {
    int64_t row;
    Post *post;
} Event;

typedef ARRAY(Post *) Posts;

typedef struct {
    Job *job;
    Selection selection;
    Found found;
    void *user;
    int64_t row;
    int64_t steps_left;
    Order order;
    ARRAY(Event) events;
    Posts suspects, arrivals, dirty;
    Post *spare; /* linked through node.next */
    Posts retired;
} Sweep;

static inline bool earlier(const void *a, const void *b, const void *context)
{
    (void)context;
    return ((const Event *)a)->row < ((const Event *)b)->row;
}

static void schedule(Sweep *sweep, Event event)
{
    RESERVE(sweep->job, sweep->events, 1);
    heap_push(sweep->events.at, &sweep->events.count, &event,
              (Ordering){sizeof(Event), earlier, NULL});
}

static int compare_slopes(const Stair *a, const Stair *b)
{
    if (a->whole != b->whole)
        return a->whole < b->whole ? -1 : 1;
    return sign((Wide)a->part * b->period - (Wide)b->part * a->period);
}

/* A total order of the stairs' lines. The columns alone could swap back and forth. */
static inline bool fence_before(const Fence *a, Tread at_a, const Fence *b, Tread at_b)
{
    if (at_a.column != at_b.column)
        return at_a.column < at_b.column;

    int order = sign((Wide)at_a.rest * b->stair.period - (Wide)at_b.rest * a->stair.period);

    if (order == 0)
        order = compare_slopes(&a->stair, &b->stair);
    return order != 0 ? order < 0 : a < b;
}

static inline Tread post_tread(Post *post, int64_t row)
{
    if (post->tread_row != row) {
        post->tread = stair_tread(&post->fence->stair, row);
        post->tread_row = row;
    }
    return post->tread;
}

static inline bool post_before(Post *a, Post *b, int64_t row)
{
    return fence_before(a->fence, post_tread(a, row), b->fence, post_tread(b, row));
}

static bool crossed(const Fence *left, const Fence *right, int64_t row)
{
    return fence_before(right, stair_tread(&right->stair, row), left,
                        stair_tread(&left->stair, row));
}

/* Searches from the top, since most crossings are where two edges close in on a corner. */
static void schedule_crossing(Sweep *sweep, Post *post, const Fence *right)
{
    const Fence *left = post->fence;
    int64_t before = sweep->row;
    int64_t after = min64(left->stair.rows.last, right->stair.rows.last);

    if (after == before || compare_slopes(&left->stair, &right->stair) <= 0 ||
        !crossed(left, right, after))
        return;
    for (int64_t reach = 1; after - before > 1; reach = min64(2 * reach, after - before)) {
        int64_t row = max64(after - reach, before + (after - before) / 2);

        *(crossed(left, right, row) ? &after : &before) = row;
        job_tick(sweep->job, 1);
    }
    schedule(sweep, (Event){after, post});
}

static void spend(Sweep *sweep, int steps)
{
    job_tick(sweep->job, 1);
    sweep->steps_left -= steps;
    if (sweep->steps_left < 0)
        shape_fail_tangled(sweep->job);
}

static void close_gap(Sweep *sweep, Post *post)
{
    if (post->selected)
        sweep->found(sweep->job,
                     (Trapezoid){&post->fence->stair,
                                 &post->partner->fence->stair,
                                 {post->since, sweep->row - 1}},
                     sweep->user);
    post->selected = false;
}

static inline void mark_dirty(Sweep *sweep, Post *post)
{
    if (post && !post->dirty) {
        post->dirty = true;
        PUSH(sweep->job, sweep->dirty, post);
    }
}

static void take_out(Sweep *sweep, Post *post)
{
    Post *previous = (Post *)post->node.previous;

    close_gap(sweep, post);
    mark_dirty(sweep, previous);
    mark_dirty(sweep, (Post *)post->node.next);
    order_remove(&sweep->order, &post->node);
    post->active = false;
    post->partner = NULL;
    if (previous)
        PUSH(sweep->job, sweep->suspects, previous);
}

static bool ended(const Sweep *sweep, const Post *post)
{
    return post->fence->stair.rows.last < sweep->row;
}

/* Takes out posts that have ended or are out of order, until the rest are in order. */
static void clear_row(Sweep *sweep)
{
    while (sweep->events.count > 0 && sweep->events.at[0].row == sweep->row) {
        PUSH(sweep->job, sweep->suspects, sweep->events.at[0].post);
        heap_pop(sweep->events.at, &sweep->events.count, (Ordering){sizeof(Event), earlier, NULL});
        job_tick(sweep->job, 1);
    }
    while (sweep->suspects.count > 0) {
        Post *post = sweep->suspects.at[--sweep->suspects.count];
        Post *next = (Post *)post->node.next;

        job_tick(sweep->job, 1);
        if (!post->active)
            continue;
        if (ended(sweep, post)) {
            take_out(sweep, post);
            PUSH(sweep->job, sweep->retired, post);
        } else if (next && !ended(sweep, next) && post_before(next, post, sweep->row)) {
            take_out(sweep, post);
            take_out(sweep, next);
            PUSH(sweep->job, sweep->arrivals, post);
            PUSH(sweep->job, sweep->arrivals, next);
            spend(sweep, 4 * STEPS_TO_CHANGE);
        }
    }
}

static void put_in(Sweep *sweep, Post *post)
{
    Node *after = NULL;

    for (Node *node = sweep->order.root; node;) {
        bool right = post_before((Post *)node, post, sweep->row);

        after = right ? node : after;
        node = node->child[right];
    }
    order_insert(&sweep->order, &post->node, after);
    post->active = true;
    mark_dirty(sweep, post);
    mark_dirty(sweep, (Post *)after);
    job_tick(sweep->job, 4);
}

static void start(Sweep *sweep, const Fence *fence)
{
    Post *post = sweep->spare ? sweep->spare : job_keep(sweep->job, sizeof(Post));

    sweep->spare = sweep->spare ? (Post *)post->node.next : NULL;
    post->fence = fence;
    post->tread = (Tread){fence->stair.column, fence->stair.rest};
    post->tread_row = sweep->row;
    post->partner = NULL;
    post->selected = post->dirty = false;
    put_in(sweep, post);
    schedule(sweep, (Event){fence->stair.rows.last + 1, post});
}

static void update_gap(Sweep *sweep, Post *post)
{
    Post *next = (Post *)post->node.next;
    bool selected = depth_selected(post->depth, sweep->selection);

    if (next == post->partner && selected == post->selected)
        return;
    spend(sweep, STEPS_TO_CHANGE);
    close_gap(sweep, post);
    if (next && next != post->partner)
        schedule_crossing(sweep, post, next->fence);
    post->partner = next;
    post->selected = selected;
    post->since = sweep->row;
}

/* Carries a change of depth to the right, for as long as it lasts. */
static void propagate(Sweep *sweep, Post *post)
{
    Depth depth = post->node.previous ? ((Post *)post->node.previous)->depth : (Depth){0};

    for (; post; post = (Post *)post->node.next) {
        depth = depth_past(depth, post->fence);
        if (!post->dirty && depth.odd == post->depth.odd && depth.cover == post->depth.cover)
            return;
        spend(sweep, 1);
        post->depth = depth;
        post->dirty = false;
        update_gap(sweep, post);
    }
}

static inline bool further_left(const void *a, const void *b, const void *row)
{
    return post_before(*(Post *const *)a, *(Post *const *)b, *(const int64_t *)row);
}

static void settle_row(Sweep *sweep)
{
    size_t count = 0;

    /* A change that starts further left reaches the dirty posts that follow it without a break. */
    for (size_t k = 0; k < sweep->dirty.count; k++) {
        Post *post = sweep->dirty.at[k];

        if (post->active && !(post->node.previous && ((Post *)post->node.previous)->dirty))
            sweep->dirty.at[count++] = post;
    }
    sort(sweep->job, sweep->dirty.at, count, (Ordering){sizeof(Post *), further_left, &sweep->row});
    for (size_t k = 0; k < count; k++)
        propagate(sweep, sweep->dirty.at[k]);
    sweep->dirty.count = 0;

    /* No gap refers to these now. An event that still does is harmless: it only prompts a check. */
    while (sweep->retired.count > 0) {
        Post *post = sweep->retired.at[--sweep->retired.count];

        post->node.next = (Node *)sweep->spare;
        sweep->spare = post;
    }
}

typedef struct {
    int64_t row;
    const Fence *fence;
} Start;

void sweep_rows(Job *job, const Frame *frame, const Fences *fences, Selection selection,
                Found found, void *user)
{
    Sweep sweep = {.job = job, .selection = selection, .found = found, .user = user};
    ARRAY(Start) starts = {0};

    if (scan_rows(job, frame, fences, selection, found, user))
        return;
    sweep.steps_left = FREE_STEPS + STEPS_PER_FENCE * (int64_t)fences->count;
    RESERVE(job, starts, fences->count);
    for (const Fence *fence = fences->at; starts.count < fences->count; fence++) {
        starts.at[starts.count++] = (Start){fence->stair.rows.first, fence};
        job_tick(job, 1);
    }
    SORT_BY(job, starts, row);
    for (size_t next = 0; next < starts.count || sweep.events.count > 0;) {
        sweep.row = min64(next < starts.count ? starts.at[next].row : INT64_MAX,
                          sweep.events.count > 0 ? sweep.events.at[0].row : INT64_MAX);
        clear_row(&sweep);
        while (sweep.arrivals.count > 0)
            put_in(&sweep, sweep.arrivals.at[--sweep.arrivals.count]);
        for (; next < starts.count && starts.at[next].row == sweep.row; next++)
            start(&sweep, starts.at[next].fence);
        settle_row(&sweep);
    }
    job_free(job, starts.at);
    job_free(job, sweep.events.at);
}
