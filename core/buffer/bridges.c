/*
 * Rolls the disk along a ring, with a stack as in Graham's scan. Where it rests on two corners and
 * what lies between them is out of its reach, a bridge takes their place: the arc of the resting
 * disk. A bridge's offset is one point, so the detail of a rough ring crosses nothing.
 */
#include "buffer/offset.h"

/* In radii. Near a diameter, a bridge's centre is badly conditioned. */
#define LONGEST_BRIDGE 1.9

static inline bool may_turn(Pair in, Pair out, bool convex)
{
    return convex || pair_dot(in, out) > 0;
}

/*
 * Drops the corner after the first, if it can. A straight side is out of reach if it starts behind
 * the arc's tangent, and a bridge if its other end is. The corner must lie between the ends, since
 * a pocket that is wider than its mouth might hold the disk.
 */
static bool bridge(const Pen *pen, const Corner *before, Corner *first, Corner *last)
{
    const Corner *middle = first + 1;
    double scale = 1 / pen->span;
    Pair chord = pen_step(pen, first->at, last->at);
    Pair to_middle = pen_step(pen, first->at, middle->at);

    if (pair_cross(chord, to_middle) <= 0)
        return false;
    chord = (Pair){chord.x * scale, chord.y * scale};
    to_middle = (Pair){to_middle.x * scale, to_middle.y * scale};

    double squared = pair_dot(chord, chord);
    double share = pair_dot(chord, to_middle);

    if (squared > LONGEST_BRIDGE * LONGEST_BRIDGE || squared < 0x1p-26 || share <= 0 ||
        share >= squared)
        return false;

    double rise = sqrt(1 / squared - 0.25);
    Pair out = {chord.x / 2 + rise * chord.y, chord.y / 2 - rise * chord.x};
    Pair in = {out.x - chord.x, out.y - chord.y};
    Pair from_last = {to_middle.x - chord.x, to_middle.y - chord.y};

    if (2 * pair_dot(to_middle, out) > (first->length > 0 ? 0 : pair_dot(to_middle, to_middle)) ||
        2 * pair_dot(from_last, in) > (middle->length > 0 ? 0 : pair_dot(from_last, from_last)) ||
        !may_turn(before->last, out, first->convex) || !may_turn(in, last->first, last->convex))
        return false;
    *first = (Corner){first->at, out, in, 0, turns_left(before->last, out, first->convex)};
    last->convex = turns_left(in, last->first, last->convex);
    return true;
}

/* The first side stays as it is. */
void corners_bridge(Job *job, const Pen *pen, Corners *corners)
{
    Corner *at = corners->at;
    size_t kept = 3;

    if (!pen->fine || corners->count < 4)
        return;
    for (size_t k = kept; k <= corners->count; k++) {
        Corner *next = &at[k < corners->count ? k : 0];

        while (kept >= 3 + (next == at) && bridge(pen, &at[kept - 3], &at[kept - 2], next))
            kept--;
        if (next != at)
            at[kept++] = *next;
        job_tick(job, 4);
    }
    corners->count = kept;
}
