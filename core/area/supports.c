/*
 * Snapping uses the length of a half-edge's support, so a union made in halves must have the same
 * supports as a union made in one sweep. Otherwise the two would snap differently.
 *
 * In one sweep, a half-edge's support starts where the leader of its bundle at the low end starts,
 * and ends where the leader at the high end ends. Merging in halves may have dropped the hidden
 * pieces of those segments, so this file finds the leaders again among the original segments:
 *
 *   segment a   o-----------------o
 *   segment b            o---------------------o
 *   half-edge        *===================*            the rest is inside other parts
 *   support     o------------------------------o      from the start of a to the end of b
 *
 * To find the segments on a half-edge's line quickly, all are sorted by line_key().
 */
#include "area/supports.h"

#include "area/overlaps.h"
#include "base/sort.h"

/* About this many keys are in use, so segments on different lines seldom share a key. */
#define KEY_SCALE 0x1p30

/* For a segment whose line is too uncertain. It sorts first, and is tried for every half-edge. */
#define NO_KEY INT64_MIN

typedef struct {
    int64_t key;
    const Segment *segment;
} KeyedSegment;

typedef ARRAY(KeyedSegment) KeyedSegments;

/* The search for the leaders of one half-edge. */
typedef struct {
    const Frame *frame;
    Edge span, line;
    const Segment *first, *last; /* the best so far at its low end, and at its high end */
    bool undecided;              /* only the sweep's queue could break some tie */
} Bundle;

static int64_t key_of(const Frame *frame, Edge support)
{
    int64_t key = 0;

    return line_key(frame, support, KEY_SCALE, &key) ? key : NO_KEY;
}

/*
 * Which of two overlapping segments the plane sweep would make the leader; a may be NULL. The
 * segment that ends last leads. If both end at the same point, the choice follows the order in
 * which arrange() in plane_sweep.c meets them:
 *
 * - a segment that starts a monotone chain beats a segment that follows another;
 * - of two that start chains, the later to start wins;
 * - of two that follow others, the earlier to start wins.
 *
 * If they also start at the same point, the first in the array wins. But two that follow others are
 * started in the order of the sweep's queue, so if their supports differ the choice is undecided.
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
    bundle->undecided |= a->follows && (vertex_order(frame, a->support.low, b->support.low) != 0 ||
                                        vertex_order(frame, a->support.high, b->support.high) != 0);
    return a < b ? a : b;
}

/* If a segment overlaps the half-edge, lets it compete to lead at each end that it covers. */
static void offer_segment(Bundle *bundle, const Segment *segment)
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

/* Offers the segments whose keys are from least to greatest. */
static void offer_keys(Job *job, Bundle *bundle, const KeyedSegments *keyed, int64_t least,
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
        offer_segment(bundle, keyed->at[k].segment);
        job_tick(job, 4);
    }
}

/* Returns false if the choice of a leader was undecided. */
static bool restore_support(Job *job, const Frame *frame, const KeyedSegments *keyed,
                            HalfEdge *half_edge)
{
    Bundle bundle = {.frame = frame, .span = half_edge->span, .line = half_edge->support};
    int64_t key = key_of(frame, half_edge->support);

    if (key == NO_KEY) {
        offer_keys(job, &bundle, keyed, NO_KEY, INT64_MAX);
    } else {
        offer_keys(job, &bundle, keyed, NO_KEY, NO_KEY);
        offer_keys(job, &bundle, keyed, key - 1, key + 1);
    }

    /* Some segment lies under each end of a half-edge. */
    JOB_ASSERT(job, bundle.first && bundle.last);
    half_edge->support = (Edge){bundle.first->support.low, bundle.last->support.high};
    return !bundle.undecided;
}

bool outline_restore_supports(Job *job, const Frame *frame, const Segments *segments,
                              Outline *outline)
{
    KeyedSegments keyed = {0};
    bool decided = true;

    RESERVE(job, keyed, segments->count);
    for (const Segment *s = segments->at; s < segments->at + segments->count; s++) {
        PUSH(job, keyed, ((KeyedSegment){key_of(frame, s->support), s}));
        job_tick(job, 1);
    }
    SORT_BY(job, keyed, key);
    for (size_t k = 0; k < outline->edges.count; k++)
        decided &= restore_support(job, frame, &keyed, &outline->edges.at[k]);
    job_free(job, keyed.at);
    return decided;
}
