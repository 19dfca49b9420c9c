#include "offset/buried.h"

/* Neither number changes a result. */
enum {
    LONG_ARC = 8,      /* tangents, below which an arc is quicker drawn than tested */
    MUCH_TURNING = 24, /* radians of long arcs, below which few of a ring's are hidden */
};

/* In radii. A face that is all this near one of its corners is inside that corner's disk. */
#define SMALL_FACE 0.9

static inline size_t index_before(const Corners *corners, size_t k)
{
    return (k > 0 ? k : corners->count) - 1;
}

/* The chord of a corner's arc, in radii, or 0 if it has no long arc. */
static inline double long_chord(const Pen *pen, const Corners *corners, size_t k)
{
    const Corner *corner = &corners->at[k];
    Pair in = corners->at[index_before(corners, k)].last;
    Pair chord = pair_between(in, corner->first);
    double least = LONG_ARC * pen->sine;

    return pair_dot(chord, chord) > least * least && turns_left(in, corner->first, corner->convex)
               ? sqrt(pair_dot(chord, chord))
               : 0;
}

static bool join_is_buried(Underlay *underlay, const Pen *pen, const Corners *corners, size_t k)
{
    const Corner *corner = &corners->at[k];
    Pair in = corners->at[index_before(corners, k)].last;
    Pair at = underlay_place(underlay, pen, corner->at);

    return turns_left(in, corner->first, corner->convex)
               ? underlay_buries_arc(underlay, at, in, corner->first)
               : underlay_buries_edge(underlay, pair_sum(at, in), pair_sum(at, corner->first));
}

static bool side_is_buried(Underlay *underlay, const Pen *pen, const Corners *corners, size_t k)
{
    const Corner *corner = &corners->at[k];
    const Corner *next = &corners->at[k + 1 < corners->count ? k + 1 : 0];

    return underlay_buries_edge(underlay,
                                pair_sum(underlay_place(underlay, pen, corner->at), corner->first),
                                pair_sum(underlay_place(underlay, pen, next->at), corner->last));
}

bool ring_is_buried(Underlay *underlay, const Pen *pen, const Corners *corners, bool has_area)
{
    Pair first = underlay_place(underlay, pen, corners->at->at);

    if (corners->count == 1)
        return underlay_buries_arc(underlay, first, (Pair){1, 0}, (Pair){-1, 0}) &&
               underlay_buries_arc(underlay, first, (Pair){-1, 0}, (Pair){1, 0});
    for (size_t k = 0; k < corners->count; k++) {
        Pair away = pair_between(first, underlay_place(underlay, pen, corners->at[k].at));

        job_tick(underlay->job, 1);
        if ((has_area && pair_dot(away, away) > SMALL_FACE * SMALL_FACE) ||
            !join_is_buried(underlay, pen, corners, k) ||
            !side_is_buried(underlay, pen, corners, k))
            return false;
    }
    return true;
}

/*
 * The offsets of an arc's two sides end on its mitres, so they change with it and must be buried
 * too. So must the edges next to those, for the reason given at with_detours().
 */
void mark_buried_arcs(Job *job, const Pen *pen, Corners *corners)
{
    double turning = 0;

    for (size_t k = 0; k < corners->count; k++) {
        turning += long_chord(pen, corners, k);
        job_tick(job, 1);
    }
    if (turning < MUCH_TURNING)
        return;

    Underlay underlay = underlay_of(job, pen, corners, (Curve){0});
    size_t tested = 0;    /* the corners before this one, with their sides, have been tested */
    size_t shows_end = 0; /* one past the last of them that may show */

    for (size_t k = 2; k + 1 < corners->count; k++) {
        job_tick(job, 1);
        if (long_chord(pen, corners, k) == 0)
            continue;
        for (tested = tested > k - 2 ? tested : k - 2; tested <= k + 1; tested++) {
            if (!join_is_buried(&underlay, pen, corners, tested) ||
                !side_is_buried(&underlay, pen, corners, tested))
                shows_end = tested + 1;
        }
        corners->at[k].buried = shows_end <= k - 2;
    }
    job_free(job, underlay.sites);
}
