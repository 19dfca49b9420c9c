#include "sweep/plane_sweep.h"

#include "base/sort.h"
#include "grid/shape.h"

enum {
    FREE_CROSSINGS = 1 << 18,
    CROSSINGS_PER_SEGMENT = 4,
    TICKS_PER_CROSSING = 128,
};

typedef struct Strand Strand;
struct Strand {
    Node node;
    Course course;
    Strand *host; /* a strand that runs for this one, and ends no sooner */
    bool met;     /* known to pass through the junction in hand */
    bool ending;
    bool flying;  /* a shot that has hit nothing */
    bool stopped; /* one that has; its events are void */
};

/* A strand's end, or a point at which it crosses another. */
typedef struct {
    Stop stop;
    Strand *strand;
    Strand *crossed;
} Event;

/* Where a segment starts that follows no other. */
typedef struct {
    Stop stop;
    Segment *segment;
} Start;

typedef struct {
    Job *job;
    const Frame *frame;
    int way;
    Order order;
    ARRAY(Event) events;
    ARRAY(Course) in;
    ARRAY(Course *) out;
    ARRAY(Strand *) ending;
    Strand *spare; /* linked through host */
    Course outside;
    int64_t crossings_left;
} Plane;

static inline Strand *strand_of(const Course *course)
{
    return (Strand *)((const char *)course - offsetof(Strand, course));
}

static inline int order_of(const Plane *plane, const Vertex *a, const Vertex *b)
{
    return plane->way * vertex_order(plane->frame, a, b);
}

/* For events and starts, which begin with their stop. */
static inline bool earlier(const void *a, const void *b, const void *context)
{
    const Plane *plane = context;

    return plane->way * stop_order(plane->frame, *(const Stop *)a, *(const Stop *)b) < 0;
}

static inline void schedule(Plane *plane, Event event)
{
    RESERVE(plane->job, plane->events, 1);
    heap_push(plane->events.at, &plane->events.count, &event,
              (Ordering){sizeof event, earlier, plane});
}

static inline void start(Plane *plane, Segment *segment)
{
    Strand *strand = plane->spare ? plane->spare : job_keep(plane->job, sizeof *strand);

    plane->spare = plane->spare ? strand->host : NULL;
    strand->course =
        (Course){.carrier = segment->carrier, .segment = segment, .weight = segment->weight};
    strand->host = NULL;
    strand->met = strand->ending = strand->stopped = false;
    strand->flying = segment->shot == plane->way;
    schedule(plane, (Event){stop_at(segment->span.high), strand, NULL});
    PUSH(plane->job, plane->out, &strand->course);
}

static inline Strand *runner(Strand *strand)
{
    for (; strand->host; strand = strand->host)
        strand->host = strand->host->host ? strand->host->host : strand->host;
    return strand;
}

static inline void recycle(Plane *plane, Strand *strand)
{
    strand->host = plane->spare;
    plane->spare = strand;
}

static inline void pop_event(Plane *plane)
{
    heap_pop(plane->events.at, &plane->events.count, (Ordering){sizeof(Event), earlier, plane});
    job_tick(plane->job, 1);
}

/* Drops void events from the front of the heap, and tells whether any event is left. */
static inline bool has_event(Plane *plane)
{
    for (; plane->events.count > 0; pop_event(plane)) {
        const Event *event = plane->events.at;

        if (!event->strand->stopped && !(event->crossed && event->crossed->stopped))
            return true;
        if (!event->crossed)
            recycle(plane, event->strand);
    }
    return false;
}

/* Takes the events at a vertex off the heap. Returns a strand through it, if they name one. */
static inline Strand *take_events(Plane *plane, const Vertex *at)
{
    Strand *found = NULL;

    plane->ending.count = 0;
    while (has_event(plane) && stop_order(plane->frame, plane->events.at->stop, stop_at(at)) == 0) {
        Event event = *plane->events.at;

        pop_event(plane);
        found = runner(event.strand);
        found->met = true;
        if (event.crossed) {
            runner(event.crossed)->met = true;
        } else {
            event.strand->ending = true;
            PUSH(plane->job, plane->ending, event.strand);
        }
    }
    return found;
}

/* Positive when a vertex is west of a strand. */
static inline int side_of(const Plane *plane, const Node *node, const Vertex *at)
{
    const Strand *strand = (const Strand *)node;

    return strand->met ? 0
                       : vertex_turn(plane->frame, strand->course.carrier.low,
                                     strand->course.carrier.high, at);
}

static inline Node *find_west(const Plane *plane, Strand *through, const Vertex *at)
{
    Node *west = through ? through->node.previous : NULL;

    while (west && side_of(plane, west, at) == 0)
        west = west->previous;
    for (Node *node = through ? NULL : plane->order.root; node;) {
        bool east = side_of(plane, node, at) < 0;

        west = east ? node : west;
        node = node->child[east];
    }
    return west;
}

static inline bool further_west(const void *a, const void *b, const void *frame)
{
    return carrier_turn(frame, (*(Course *const *)a)->carrier, (*(Course *const *)b)->carrier) < 0;
}

/* Puts the strands that leave a junction in order, and lets the longest of a bundle run for it. */
static void arrange(Plane *plane)
{
    Course **out = plane->out.at;
    size_t kept = 1;

    sort(plane->job, out, plane->out.count, (Ordering){sizeof *out, further_west, plane->frame});
    for (size_t k = 1; k < plane->out.count; k++) {
        Strand *last = strand_of(out[kept - 1]);
        Strand *next = strand_of(out[k]);

        if (further_west(&out[kept - 1], &out[k], plane->frame)) {
            out[kept++] = out[k];
            continue;
        }

        bool longer =
            order_of(plane, next->course.segment->span.high, last->course.segment->span.high) > 0;
        Strand *host = longer ? next : last;
        Strand *guest = longer ? last : next;

        guest->host = host;
        guest->flying = host->flying = false;
        host->course.weight += guest->course.weight;
        out[kept - 1] = &host->course;
        job_tick(plane->job, 1);
    }
    plane->out.count = kept;
}

static void schedule_crossing(Plane *plane, Strand *west, Strand *east)
{
    if (plane->crossings_left-- == 0)
        shape_fail_tangled(plane->job);
    job_tick(plane->job, TICKS_PER_CROSSING);

    Edge a = west->course.carrier;
    Edge b = east->course.carrier;
    const Vertex *at = vertex_of_crossing(plane->job, plane->frame,
                                          (const Vertex *[]){a.low, a.high, b.low, b.high});

    schedule(plane, (Event){stop_at(at), west, east});
}

/* Neighbours cross if they have changed places where the first of them ends. */
static inline void check_crossing(Plane *plane, Node *node)
{
    if (!node || !node->next)
        return;

    Strand *west = (Strand *)node;
    Strand *east = (Strand *)node->next;
    const Vertex *west_end = west->course.segment->span.high;
    const Vertex *east_end = east->course.segment->span.high;

    if (west_end == east_end)
        return;
    if (order_of(plane, west_end, east_end) < 0 ? side_of(plane, &east->node, west_end) < 0
                                                : side_of(plane, &west->node, east_end) > 0)
        schedule_crossing(plane, west, east);
}

/* Replaces the strands that came in by those that go out. */
static inline void reorder(Plane *plane, Node *west)
{
    Node *last = west;
    int depth = west ? ((Strand *)west)->course.depth : 0;
    bool one_for_one = plane->in.count == 1 && plane->out.count == 1;

    for (size_t k = one_for_one; k < plane->in.count; k++)
        order_remove(&plane->order, west ? west->next : plane->order.first);
    for (size_t k = 0; k < plane->out.count; k++) {
        Strand *strand = strand_of(plane->out.at[k]);

        if (one_for_one)
            order_replace(&plane->order, west ? west->next : plane->order.first, &strand->node);
        else
            order_insert(&plane->order, &strand->node, last);
        strand->course.depth = depth += strand->course.weight;
        last = &strand->node;
    }
    check_crossing(plane, west);
    if (last != west)
        check_crossing(plane, last);
}

/* Lists the strands through a vertex, from the given one, and returns the first to their east. */
static inline Node *arrive(Plane *plane, Node *first, const Vertex *at)
{
    Node *east = first;
    bool blocked = false;

    plane->in.count = 0;
    for (; east && side_of(plane, east, at) == 0; east = east->next)
        blocked |= !((Strand *)east)->flying;
    for (Node *node = first; node != east; node = node->next) {
        Strand *strand = (Strand *)node;

        strand->met = false;
        PUSH(plane->job, plane->in, strand->course);
        if (strand->ending)
            continue;

        /* Where shots meet only each other, one flies on for the others to stop at. */
        strand->stopped = strand->flying && blocked;
        blocked = true;
        if (strand->stopped)
            strand->course.segment->span.high = at;
        else
            PUSH(plane->job, plane->out, &strand->course);
    }
    return east;
}

/* Passes a vertex. The segments that start there without following another are already out. */
static inline Junction pass(Plane *plane, const Vertex *at)
{
    Node *west = find_west(plane, take_events(plane, at), at);
    Node *east = arrive(plane, west ? west->next : plane->order.first, at);

    for (size_t k = 0; k < plane->ending.count; k++) {
        Strand *strand = plane->ending.at[k];

        runner(strand)->course.weight -= strand->course.segment->weight;
        if (strand->course.segment->next)
            start(plane, strand->course.segment + strand->course.segment->next);
    }
    if (plane->out.count > 1)
        arrange(plane);
    reorder(plane, west);
    for (size_t k = 0; k < plane->ending.count; k++)
        recycle(plane, plane->ending.at[k]);
    job_tick(plane->job, 4 + plane->in.count + plane->out.count);
    return (Junction){at,
                      west ? &((Strand *)west)->course : &plane->outside,
                      east ? &((Strand *)east)->course : &plane->outside,
                      plane->in.at,
                      plane->out.at,
                      plane->in.count,
                      plane->out.count};
}

void sweep_plane(Job *job, const Frame *frame, Segments *segments, int way, Meet meet, void *user)
{
    Plane plane = {.job = job, .frame = frame, .way = way};
    Start *starts = job_alloc(job, segments->count, sizeof *starts);
    Start *end = starts;

    plane.crossings_left = FREE_CROSSINGS + CROSSINGS_PER_SEGMENT * (int64_t)segments->count;
    for (size_t k = 0; k < segments->count; k++) {
        *end = (Start){stop_at(segments->at[k].span.low), &segments->at[k]};
        end += !segments->at[k].follows;
        job_tick(job, 1);
    }
    sort(job, starts, (size_t)(end - starts), (Ordering){sizeof *starts, earlier, &plane});
    for (const Start *next = starts; has_event(&plane) || next < end;) {
        bool event_first =
            next == end || (plane.events.count > 0 && earlier(plane.events.at, next, &plane));
        Stop stop = event_first ? plane.events.at->stop : next->stop;

        plane.out.count = 0;
        for (; !event_first && next < end && stop_order(frame, next->stop, stop) == 0; next++) {
            start(&plane, next->segment);
            job_tick(job, 1);
        }

        Junction junction = pass(&plane, stop.at);

        meet(job, &junction, user);
    }
    job_free(job, starts);
    job_free(job, plane.events.at);
}
