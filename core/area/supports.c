/*
 * Snapping weighs a half-edge by the length of its support, so the order of merging must not show
 * there. In one sweep, a support starts with the segment that leads the bundle at the half-edge's
 * low end, and ends with the one that leads it at the high end. Either may be hidden elsewhere.
 */
#include "area/supports.h"

#include "area/overlaps.h"
#include "base/sort.h"

#define KEY_SCALE 0x1p30
#define NO_KEY INT64_MIN

typedef struct {
    int64_t key;
    const Segment *segment;
} KeyedSegment;

typedef ARRAY(KeyedSegment) KeyedSegments;

typedef struct {
    const Frame *frame;
    Edge span, line;
    const Segment *first, *last; /* the leaders at its ends */
    bool open;                   /* some tie was left to the queue */
} Bundle;

static int64_t key_of(const Frame *frame, Edge support)
{
    int64_t key = 0;

    return line_key(frame, support, KEY_SCALE, &key) ? key : NO_KEY;
}

/*
 * The segment that ends last leads. At a tie, one that follows no other takes over as it starts,
 * and any other does not.
 */
static const Segment *leader(Bundle *bundle, const Segment *a, const Segment *b)
{
    const Frame *frame = bundle->frame;
    int longer = a ? vertex_order(frame, a->span.high, b->span.high) : -1;

    if (longer != 0)
        return longer > 0 ? a : b;
    if (a->follows != b->follows)
        return a->follows ? b : a;

    int later = vertex_order(frame, a->span.low, b->span.low);

    if (later != 0)
        return (later > 0) != a->follows ? a : b;
    bundle->open |= a->follows && (vertex_order(frame, a->support.low, b->support.low) != 0 ||
                                   vertex_order(frame, a->support.high, b->support.high) != 0);
    return a < b ? a : b;
}

static void consider(Bundle *bundle, const Segment *segment)
{
    const Frame *frame = bundle->frame;
    Edge span = segment->span;
    Edge line = bundle->line;

    if (vertex_order(frame, span.low, bundle->span.high) >= 0 ||
        vertex_order(frame, span.high, bundle->span.low) <= 0 ||
        vertex_turn(frame, line.low, line.high, segment->support.low) != 0 ||
        vertex_turn(frame, line.low, line.high, segment->support.high) != 0)
        return;
    if (vertex_order(frame, span.low, bundle->span.low) <= 0)
        bundle->first = leader(bundle, bundle->first, segment);
    if (vertex_order(frame, span.high, bundle->span.high) >= 0)
        bundle->last = leader(bundle, bundle->last, segment);
}

static void consider_keys(Job *job, Bundle *bundle, const KeyedSegments *keyed, int64_t least,
                          int64_t greatest)
{
    size_t k = 0;

    for (size_t end = keyed->count; k < end;) {
        size_t middle = k + (end - k) / 2;

        if (keyed->at[middle].key < least)
            k = middle + 1;
        else
            end = middle;
    }
    for (; k < keyed->count && keyed->at[k].key <= greatest; k++) {
        consider(bundle, keyed->at[k].segment);
        job_tick(job, 4);
    }
}

bool outline_restore_supports(Job *job, const Frame *frame, const Segments *segments,
                              Outline *outline)
{
    KeyedSegments keyed = {0};
    bool open = false;

    RESERVE(job, keyed, segments->count);
    for (const Segment *s = segments->at; s < segments->at + segments->count; s++) {
        PUSH(job, keyed, ((KeyedSegment){key_of(frame, s->support), s}));
        job_tick(job, 1);
    }
    SORT_BY(job, keyed, key);
    for (size_t k = 0; k < outline->edges.count; k++) {
        HalfEdge *half_edge = &outline->edges.at[k];
        Bundle bundle = {.frame = frame, .span = half_edge->span, .line = half_edge->support};
        int64_t key = key_of(frame, half_edge->support);

        consider_keys(job, &bundle, &keyed, NO_KEY, key == NO_KEY ? INT64_MAX : NO_KEY);
        if (key != NO_KEY)
            consider_keys(job, &bundle, &keyed, key - 1, key + 1);

        /* Some segment lies under each end of a half-edge. */
        JOB_ASSERT(job, bundle.first && bundle.last);
        half_edge->support = (Edge){bundle.first->support.low, bundle.last->support.high};
        open |= bundle.open;
    }
    job_free(job, keyed.at);
    return !open;
}
