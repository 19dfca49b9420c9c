#include "area/plane_sweep.h"

#include "base/sort.h"

enum {
    TICKS_PER_CROSSING = 32,
};

typedef struct StatusEntry StatusEntry;
struct StatusEntry {
    TreapNode node;
    ActiveEdge edge;
    StatusEntry *leader;    /* if set, an overlapping edge that stands for this one */
    const Segment *crosses; /* the last segment scheduled to cross this one */
    bool met;               /* known to pass through the event in hand */
    bool ending;            /* it ends at the event in hand */
    bool open_ray;          /* a ray that has hit nothing */
    bool stopped;           /* a ray that has hit; its queue items are void */
};

/* An edge's end, or a point at which it crosses another. */
typedef struct {
    EventPoint point;
    StatusEntry *entry;
    StatusEntry *crossed;
} QueueItem;

/* The start of a monotone chain. Later segments of the chain start when the one before ends. */
typedef struct {
    EventPoint point;
    Segment *segment;
} Start;

typedef struct {
    Job *job;
    const Frame *frame;
    Heading heading;
    Treap status;
    ARRAY(QueueItem) queue;
    ARRAY(ActiveEdge) in;
    ARRAY(ActiveEdge *) out;
    ARRAY(StatusEntry *) ending;
    StatusEntry *spare; /* linked through leader */
    bool forgets_crossings;
    ARRAY(Crossing *) passed; /* crossings whose memory can be used again */
    size_t reusable;          /* how many of those are free now; the rest are at this event */
    ActiveEdge outside;
    int64_t crossings; /* the points passed so far at which edges cross */
} Plane;

static inline StatusEntry *entry_of(const ActiveEdge *edge)
{
    return (StatusEntry *)((const char *)edge - offsetof(StatusEntry, edge));
}

static inline int order_of(const Plane *plane, const Vertex *a, const Vertex *b)
{
    return plane->heading * vertex_order(plane->frame, a, b);
}

/* Compares two QueueItems or two Starts, both of which have their point as the first member. */
static inline bool earlier(const void *a, const void *b, const void *context)
{
    const Plane *plane = context;

    return plane->heading *
               event_point_order(plane->frame, *(const EventPoint *)a, *(const EventPoint *)b) <
           0;
}

static inline void schedule(Plane *plane, QueueItem item)
{
    RESERVE(plane->job, plane->queue, 1);
    heap_push(plane->queue.at, &plane->queue.count, &item, (Ordering){sizeof item, earlier, plane});
}

/* Makes a status entry for a segment, schedules its end, and lists it as leaving the event. */
static inline void start(Plane *plane, Segment *segment)
{
    StatusEntry *entry = plane->spare ? plane->spare : job_keep(plane->job, sizeof *entry);

    plane->spare = plane->spare ? entry->leader : NULL;
    entry->edge =
        (ActiveEdge){.support = segment->support, .segment = segment, .weight = segment->weight};
    entry->leader = NULL;
    entry->crosses = NULL;
    entry->met = entry->ending = entry->stopped = false;
    entry->open_ray = segment->ray == plane->heading;
    schedule(plane, (QueueItem){event_point(segment->span.high), entry, NULL});
    PUSH(plane->job, plane->out, &entry->edge);
}

/* The entry that stands for a bundle in the status. The search halves the path to it. */
static inline StatusEntry *leader_of(StatusEntry *entry)
{
    for (; entry->leader; entry = entry->leader)
        entry->leader = entry->leader->leader ? entry->leader->leader : entry->leader;
    return entry;
}

static inline void recycle(Plane *plane, StatusEntry *entry)
{
    entry->leader = plane->spare;
    plane->spare = entry;
}

static inline void pop_event(Plane *plane)
{
    heap_pop(plane->queue.at, &plane->queue.count, (Ordering){sizeof(QueueItem), earlier, plane});
    job_tick(plane->job, 1);
}

/* Drops void items from the front of the queue, and tells whether any is left. */
static inline bool has_event(Plane *plane)
{
    for (; plane->queue.count > 0; pop_event(plane)) {
        const QueueItem *item = plane->queue.at;

        if (!item->entry->stopped && !(item->crossed && item->crossed->stopped))
            return true;
        if (!item->crossed)
            recycle(plane, item->entry);
    }
    return false;
}

/*
 * Takes the items at a vertex off the queue. Returns an edge through the vertex, or NULL if none.
 */
static inline StatusEntry *take_events(Plane *plane, const Vertex *at)
{
    StatusEntry *found = NULL;
    bool crossing = false;

    plane->ending.count = 0;
    plane->reusable = plane->passed.count;
    while (has_event(plane) &&
           event_point_order(plane->frame, plane->queue.at->point, event_point(at)) == 0) {
        QueueItem item = *plane->queue.at;

        pop_event(plane);
        found = leader_of(item.entry);
        found->met = true;
        if (item.crossed) {
            leader_of(item.crossed)->met = crossing = true;
            if (plane->forgets_crossings)
                PUSH(plane->job, plane->passed, (Crossing *)item.point.at);
        } else {
            item.entry->ending = true;
            PUSH(plane->job, plane->ending, item.entry);
        }
    }
    plane->crossings += crossing;
    return found;
}

/* Positive when a vertex is west of an edge. */
static inline int side_of(const Plane *plane, const TreapNode *node, const Vertex *at)
{
    const StatusEntry *entry = (const StatusEntry *)node;

    return entry->met
               ? 0
               : vertex_turn(plane->frame, entry->edge.support.low, entry->edge.support.high, at);
}

/* The nearest edge strictly west of a vertex, or NULL. A known edge through it saves the search. */
static inline TreapNode *find_west(const Plane *plane, StatusEntry *through, const Vertex *at)
{
    TreapNode *west = through ? through->node.previous : NULL;

    while (west && side_of(plane, west, at) == 0)
        west = west->previous;
    for (TreapNode *node = through ? NULL : plane->status.root; node;) {
        bool east = side_of(plane, node, at) < 0;

        west = east ? node : west;
        node = node->child[east];
    }
    return west;
}

static inline bool further_west(const void *a, const void *b, const void *frame)
{
    return support_turn(frame, (*(ActiveEdge *const *)a)->support,
                        (*(ActiveEdge *const *)b)->support) < 0;
}

/*
 * Sorts the edges that leave an event from west to east. Edges that leave in the same direction
 * form a bundle, and only its leader stays: the edge that ends last, with the sum of their weights.
 * supports.c repeats this choice, ties included, so the two must change together.
 */
static void arrange(Plane *plane)
{
    ActiveEdge **out = plane->out.at;
    size_t kept = 1;

    sort(plane->job, out, plane->out.count, (Ordering){sizeof *out, further_west, plane->frame});
    for (size_t k = 1; k < plane->out.count; k++) {
        StatusEntry *last = entry_of(out[kept - 1]);
        StatusEntry *next = entry_of(out[k]);

        if (further_west(&out[kept - 1], &out[k], plane->frame)) {
            out[kept++] = out[k];
            continue;
        }

        bool longer =
            order_of(plane, next->edge.segment->span.high, last->edge.segment->span.high) > 0;
        StatusEntry *leader = longer ? next : last;
        StatusEntry *follower = longer ? last : next;

        follower->leader = leader;
        follower->open_ray = leader->open_ray = false;
        leader->edge.weight += follower->edge.weight;
        out[kept - 1] = &leader->edge;
        job_tick(plane->job, 1);
    }
    plane->out.count = kept;
}

static inline Crossing *new_crossing(Plane *plane)
{
    if (plane->reusable == 0)
        return job_keep(plane->job, sizeof(Crossing));

    Crossing *crossing = plane->passed.at[--plane->reusable];

    plane->passed.at[plane->reusable] = plane->passed.at[--plane->passed.count];
    return crossing;
}

static void schedule_crossing(Plane *plane, StatusEntry *west, StatusEntry *east)
{
    /* Edges may become neighbours many times before they cross. */
    if (west->crosses == east->edge.segment || east->crosses == west->edge.segment)
        return;
    west->crosses = east->edge.segment;
    east->crosses = west->edge.segment;
    job_tick(plane->job, TICKS_PER_CROSSING);

    Edge a = west->edge.support;
    Edge b = east->edge.support;
    const Vertex *at = vertex_of_crossing_in(new_crossing(plane), plane->frame,
                                             (const Vertex *[]){a.low, a.high, b.low, b.high});

    schedule(plane, (QueueItem){event_point(at), west, east});
}

/*
 * Schedules the crossing of an edge and its east neighbour. They cross if they have changed places
 * by the time that either ends.
 */
static inline void check_crossing(Plane *plane, TreapNode *node)
{
    if (!node || !node->next)
        return;

    StatusEntry *west = (StatusEntry *)node;
    StatusEntry *east = (StatusEntry *)node->next;
    const Vertex *west_end = west->edge.segment->span.high;
    const Vertex *east_end = east->edge.segment->span.high;

    if (west_end == east_end)
        return;
    if (order_of(plane, west_end, east_end) < 0 ? side_of(plane, &east->node, west_end) < 0
                                                : side_of(plane, &west->node, east_end) > 0)
        schedule_crossing(plane, west, east);
}

/* In the status, replaces the edges that arrived by those that leave, and checks new neighbours. */
static inline void reorder(Plane *plane, TreapNode *west)
{
    TreapNode *last = west;
    int winding = west ? ((StatusEntry *)west)->edge.winding : 0;
    bool one_for_one = plane->in.count == 1 && plane->out.count == 1;

    for (size_t k = one_for_one; k < plane->in.count; k++)
        treap_remove(&plane->status, west ? west->next : plane->status.first);
    for (size_t k = 0; k < plane->out.count; k++) {
        StatusEntry *entry = entry_of(plane->out.at[k]);

        if (one_for_one)
            treap_replace(&plane->status, west ? west->next : plane->status.first, &entry->node);
        else
            treap_insert(&plane->status, &entry->node, last);
        entry->edge.winding = winding += entry->edge.weight;
        last = &entry->node;
    }
    check_crossing(plane, west);
    if (last != west)
        check_crossing(plane, last);
}

/*
 * Lists the edges through a vertex as arriving, from `first` eastwards, and as leaving unless they
 * end or stop there. Returns the nearest edge to their east.
 */
static inline TreapNode *arrive(Plane *plane, TreapNode *first, const Vertex *at)
{
    TreapNode *east = first;
    bool blocked = false;

    plane->in.count = 0;
    for (; east && side_of(plane, east, at) == 0; east = east->next)
        blocked |= !((StatusEntry *)east)->open_ray;
    for (TreapNode *node = first; node != east; node = node->next) {
        StatusEntry *entry = (StatusEntry *)node;

        entry->met = false;
        PUSH(plane->job, plane->in, entry->edge);
        if (entry->ending)
            continue;

        /* If only rays meet here, the first goes on, so that the others have an edge to stop at. */
        entry->stopped = entry->open_ray && blocked;
        blocked = true;
        if (entry->stopped)
            entry->edge.segment->span.high = at;
        else
            PUSH(plane->job, plane->out, &entry->edge);
    }
    return east;
}

/* Moves the sweep past a vertex. The chains that start there are already listed as leaving. */
static inline SweepEvent pass(Plane *plane, const Vertex *at)
{
    TreapNode *west = find_west(plane, take_events(plane, at), at);
    TreapNode *east = arrive(plane, west ? west->next : plane->status.first, at);

    for (size_t k = 0; k < plane->ending.count; k++) {
        StatusEntry *entry = plane->ending.at[k];

        leader_of(entry)->edge.weight -= entry->edge.segment->weight;
        if (entry->edge.segment->next)
            start(plane, entry->edge.segment + entry->edge.segment->next);
    }
    if (plane->out.count > 1)
        arrange(plane);
    reorder(plane, west);
    for (size_t k = 0; k < plane->ending.count; k++)
        recycle(plane, plane->ending.at[k]);
    job_tick(plane->job, 4 + plane->in.count + plane->out.count);
    return (SweepEvent){.at = at,
                        .west = west ? &((StatusEntry *)west)->edge : &plane->outside,
                        .east = east ? &((StatusEntry *)east)->edge : &plane->outside,
                        .in = plane->in.at,
                        .out = plane->out.at,
                        .in_count = plane->in.count,
                        .out_count = plane->out.count};
}

void segments_fail_crossings(Job *job, const Segments *segments, int64_t limit)
{
    if (segments->shape)
        shape_fail_crossings(job, segments->shape, limit);
    drawn_edges_fail_crossings(job);
}

int64_t sweep_plane_within(Job *job, const Frame *frame, Segments *segments, Heading heading,
                           int64_t crossings, EventHandler handle, void *user)
{
    Plane plane = {.job = job,
                   .frame = frame,
                   .heading = heading,
                   .forgets_crossings = segments->forgets_crossings};
    Start *starts = job_alloc(job, segments->count, sizeof *starts);
    Start *end = starts;
    int64_t allowed = crossings + CROSSINGS_PER_EDGE * (int64_t)segments->count;

    for (size_t k = 0; k < segments->count; k++) {
        *end = (Start){event_point(segments->at[k].span.low), &segments->at[k]};
        end += !segments->at[k].follows;
        job_tick(job, 1);
    }
    sort(job, starts, (size_t)(end - starts), (Ordering){sizeof *starts, earlier, &plane});
    for (const Start *next = starts; has_event(&plane) || next < end;) {
        bool event_first =
            next == end || (plane.queue.count > 0 && earlier(plane.queue.at, next, &plane));
        EventPoint point = event_first ? plane.queue.at->point : next->point;

        plane.out.count = 0;
        for (; !event_first && next < end && event_point_order(frame, next->point, point) == 0;
             next++) {
            start(&plane, next->segment);
            job_tick(job, 1);
        }

        SweepEvent event = pass(&plane, point.at);

        if (plane.crossings > allowed)
            segments_fail_crossings(job, segments, crossings);
        handle(job, &event, user);
    }
    job_free(job, starts);
    job_free(job, plane.queue.at);
    job_free(job, plane.in.at);
    job_free(job, plane.out.at);
    job_free(job, plane.ending.at);
    job_free(job, plane.passed.at);
    return plane.crossings;
}
