/*
 * Rolls the disk along a ring, with a stack of corners as in Graham's scan. Where the disk rests on
 * two corners and touches nothing between them, its arc replaces that pocket as a lid.
 *
 *               c              The disk around c rests on the corners a and b. The lid is its
 *                              arc from a to b, and the corners below the lid are dropped.
 *     ----a._       _.b----
 *         |  ''---''  |        The offset of a lid is the single point c, so the detail of a
 *          \  /\  /\ /         rough ring no longer makes the curve cross itself.
 *           \/  \/  v
 */
#include "offset/curve.h"

/* In radii. As the chord of a lid nears a diameter, its centre becomes badly conditioned. */
#define LONGEST_LID 1.9

/* In radii. The direction of a much shorter chord is too uncertain to place the centre. */
#define SHORTEST_LID 0x1p-13

enum {
    MOST_DROPPED = 4, /* corners under one new lid; deeper pockets close in several steps */
};

/*
 * Whether a lid may end at a corner: the corner was convex, or it will turn by less than a right
 * angle. turns_left() can then tell which way it turns.
 */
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
 * Tries to put a lid from first to last, in place of the given number of corners after first. The
 * disk must touch nothing that is dropped:
 * - It misses a straight side that starts behind the disk's tangent at that end of the lid.
 * - It misses an earlier lid whose other end is outside the disk.
 * - If several corners are dropped, all must be behind both tangents.
 *
 * The dropped corners must also lie in order along the chord, between its ends, since a pocket that
 * is wider than its mouth might hold the disk.
 */
static inline bool try_lid(const Pen *pen, Corner *first, size_t dropped, Corner *last)
{
    const Corner *before = first - 1;
    Pair chord = radii_between(pen, first, last);
    double squared = pair_dot(chord, chord);
    double passed = 0;

    if (pair_cross(chord, radii_between(pen, first, first + 1)) <= 0 ||
        squared > LONGEST_LID * LONGEST_LID || squared < SHORTEST_LID * SHORTEST_LID)
        return false;

    /* The unit normals at the two ends of the lid, which point to the centre of the disk. */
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
    *first = (Corner){.at = first->at,
                      .first = out,
                      .last = in,
                      .convex = turns_left(before->last, out, first->convex)};
    last->convex = turns_left(in, last->first, last->convex);
    return true;
}

/* The ring's first side is never dropped, so the scan has a fixed start. */
void close_pockets(Job *job, const Pen *pen, Corners *corners)
{
    Corner *at = corners->at;
    size_t kept = 3;

    if (!pen->may_simplify || corners->count < 4)
        return;
    for (size_t k = kept; k <= corners->count; k++) {
        Corner *next = &at[k < corners->count ? k : 0];

        /* In a narrow crack, a disk on one side cuts the other side, so both must go at once. */
        for (size_t dropped = 1; dropped <= MOST_DROPPED && kept >= dropped + 2 + (next == at);) {
            bool closed = try_lid(pen, &at[kept - 1 - dropped], dropped, next);

            kept -= closed ? dropped : 0;
            dropped = closed ? 1 : dropped + 1;
        }
        if (next != at)
            at[kept++] = *next;
        job_tick(job, 4);
    }
    corners->count = kept;
}
