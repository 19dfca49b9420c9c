/*
 * Rolls the disk along a ring, with a stack as in Graham's scan. Where it rests on two corners and
 * what lies between them is out of its reach, a bridge takes their place: the arc of the resting
 * disk. A bridge's offset is one point, so the detail of a rough ring crosses nothing.
 */
#include "offset/offset.h"

/* In radii. Near a diameter, a bridge's centre is badly conditioned. */
#define LONGEST_BRIDGE 1.9

enum {
    MOST_DROPPED = 4,
};

static inline bool may_turn(Pair in, Pair out, bool convex)
{
    return convex || pair_dot(in, out) > 0;
}

static inline Pair radii_between(const Pen *pen, const Corner *from, const Corner *to)
{
    Pair step = pen_step(pen, from->at, to->at);
    double scale = 1 / pen->span;

    return (Pair){step.x * scale, step.y * scale};
}

/*
 * Drops so many corners after the first, if it can. A straight side is out of reach if it starts
 * behind the arc's tangent, and a bridge if its other end is. Several corners must all be behind
 * both tangents. They must lie in order between the ends, since a pocket that is wider than its
 * mouth might hold the disk.
 */
static inline bool bridge(const Pen *pen, Corner *first, size_t dropped, Corner *last)
{
    const Corner *before = first - 1;
    Pair chord = radii_between(pen, first, last);
    double squared = pair_dot(chord, chord);
    double passed = 0;

    if (pair_cross(chord, radii_between(pen, first, first + 1)) <= 0 ||
        squared > LONGEST_BRIDGE * LONGEST_BRIDGE || squared < 0x1p-26)
        return false;

    double rise = sqrt(1 / squared - 0.25);
    Pair out = {chord.x / 2 + rise * chord.y, chord.y / 2 - rise * chord.x};
    Pair in = {out.x - chord.x, out.y - chord.y};

    for (const Corner *middle = first + 1; middle <= first + dropped; middle++) {
        Pair to_middle = radii_between(pen, first, middle);
        Pair from_last = {to_middle.x - chord.x, to_middle.y - chord.y};
        double share = pair_dot(chord, to_middle);
        bool curves_in = dropped == 1 && first->length == 0;
        bool curves_out = dropped == 1 && middle->length == 0;

        if (share <= passed || share >= squared ||
            2 * pair_dot(to_middle, out) > (curves_in ? pair_dot(to_middle, to_middle) : 0) ||
            2 * pair_dot(from_last, in) > (curves_out ? pair_dot(from_last, from_last) : 0))
            return false;
        passed = share;
    }
    if (!may_turn(before->last, out, first->convex) || !may_turn(in, last->first, last->convex))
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

        /* In a narrow slit, a disk on one wall cuts the other, so both must go at once. */
        for (size_t dropped = 1; dropped <= MOST_DROPPED && kept >= dropped + 2 + (next == at);) {
            bool bridged = bridge(pen, &at[kept - 1 - dropped], dropped, next);

            kept -= bridged ? dropped : 0;
            dropped = bridged ? 1 : dropped + 1;
        }
        if (next != at)
            at[kept++] = *next;
        job_tick(job, 4);
    }
    corners->count = kept;
}
