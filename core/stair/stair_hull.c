/*
 * The hull of a stair's points, by Euclid's algorithm.
 *
 * Gaps are measured in 1 / period columns. Going from either end of the stair, the gaps of the
 * hull's vertices shrink, so the vertices are among the records from the two ends:
 *
 *       gap |     .           .     .         *  a record
 *           |  *        .              *      .  another point of the stair
 *           |        *           *
 *           |              *
 *           +------------------------------ row
 *
 * The step from one record to the next is the shortest step that narrows the gap without crossing
 * the line. Such a step is a convergent of the slope, or an intermediate fraction between two
 * convergents.
 *
 * Successive convergents alternately narrow and widen a gap, and a step that widens it on the way
 * up narrows it on the way down. So one run of Euclid's algorithm serves both ends, in alternate
 * rounds.
 *
 * The two ends cannot pass each other. Until they meet, the step from one to the other, in one of
 * its two directions, narrows a gap or keeps it. No round makes a longer move than that step, so
 * the first move that would reach the other end lands exactly on it.
 */
#include "stair/chain.h"

/*
 * A step along the stair, away from the end that it starts at. Two consecutive convergents a and b
 * have a.rows * b.gap + b.rows * a.gap = period, so the rows cannot overflow. The columns may wrap
 * around, but only in a move that is too long to be made.
 */
typedef struct {
    uint64_t columns, rows;
    uint64_t gap; /* how much the step narrows a gap; the reverse step widens it as much */
} Move;

/*
 * The records found so far from one end. A trail from the top is written backwards through its
 * array, so that both trails lie in memory from the bottom up.
 */
typedef struct {
    Point *last;
    Point point; /* a copy of *last */
    uint64_t gap;
} Trail;

ALWAYS_INLINE Move move_add(Move move, Move other, uint64_t times)
{
    return (Move){move.columns + times * other.columns, move.rows + times * other.rows,
                  move.gap - times * other.gap};
}

/*
 * Makes a move some number of times, and takes its rows from the rows that are left. Whether that
 * number is zero cannot be predicted, so this is written without a branch.
 */
ALWAYS_INLINE void advance(Trail *trail, Heading heading, Move move, uint64_t times, uint64_t *rows)
{
    trail->point.i += heading * (int64_t)(times * move.columns);
    trail->point.j += heading * (int64_t)(times * move.rows);
    trail->last += heading * (ptrdiff_t)(times != 0);
    *trail->last = trail->point;
    *rows -= times * move.rows;
}

/*
 * Makes a move as often as the gap allows. Returns false if that would use up the rows that are
 * left. The next vertex is then the last point of the other trail. If there is no other trail
 * (`alone`), the move is made as often as the rows allow.
 */
ALWAYS_INLINE bool repeat_move(Trail *trail, Heading heading, Move move, uint64_t *rows, bool alone)
{
    uint64_t times = trail->gap / move.gap;

    trail->gap %= move.gap;
    if (times * move.rows >= *rows) {
        if (alone)
            advance(trail, heading, move, *rows / move.rows, rows);
        return false;
    }
    advance(trail, heading, move, times, rows);
    return true;
}

/*
 * One round of Euclid's algorithm: replaces a move by the next convergent, and advances the trail,
 * which is NULL for an end that is not wanted. Of the intermediate moves between the old convergent
 * and the new, only the first that fits in the gap is made. It leaves a smaller gap than the
 * difference between two such moves, so no later one fits. Returns false if no further move can be
 * made from either end.
 */
ALWAYS_INLINE bool next_convergent(Trail *trail, Heading heading, Move *move, Move other,
                                   uint64_t *rows, bool alone)
{
    *move = move_add(*move, other, move->gap / other.gap);
    if (!trail)
        return move->gap > 0 && move->rows + other.rows <= *rows;

    uint64_t spare = (uint64_t)max64((int64_t)(trail->gap - move->gap), 0);
    uint64_t times = spare >= other.gap;
    Move between = move_add(*move, other, -(spare / other.gap));

    if (alone && times * between.rows > *rows)
        return false;
    trail->gap ^= (trail->gap ^ spare % other.gap) & -times;
    advance(trail, heading, between, times, rows);
    return move->gap > 0 && repeat_move(trail, heading, *move, rows, alone);
}

/* Starts a trail at the stair's point in a row, and writes that point to `room`. */
ALWAYS_INLINE Trail trail_start(const Stair *stair, Side side, int64_t row, Point *room)
{
    Intercept intercept = stair_intercept(stair, row);

    *room = (Point){intercept.column, row};
    return (Trail){room, *room,
                   (uint64_t)(side == RIGHT ? intercept.rest : stair->period - 1 - intercept.rest)};
}

/* Finds the records from the bottom, the top or both. A trail that is not wanted is NULL. */
ALWAYS_INLINE void follow_records(const Stair *stair, Side side, Rows span, Trail *bottom,
                                  Trail *top)
{
    uint64_t rows = (uint64_t)(span.last - span.first);
    Move up = {(uint64_t)side, 0, (uint64_t)stair->period};
    Move down = {(uint64_t)stair->whole + (side == LEFT), 1,
                 (uint64_t)(side == RIGHT ? stair->part : stair->period - stair->part)};
    bool alone = !bottom || !top;

    if (stair->part == 0 || (top && !repeat_move(top, DOWN, down, &rows, alone)))
        return;
    while (next_convergent(bottom, UP, &up, down, &rows, alone) &&
           next_convergent(top, DOWN, &down, up, &rows, alone))
        continue;
}

Records stair_records(const Stair *stair, Side side, Rows rows, Heading heading,
                      Point room[DCH_MAX_CONVERGENTS])
{
    if (heading == UP) {
        Trail bottom = trail_start(stair, side, rows.first, room);

        follow_records(stair, side, rows, &bottom, NULL);
        return (Records){room, bottom.last};
    }

    Point *end = room + DCH_MAX_CONVERGENTS - 1;
    Trail top = trail_start(stair, side, rows.last, end);

    follow_records(stair, side, rows, NULL, &top);
    return (Records){top.last, end};
}

size_t stair_hull(const Stair *stair, Side side, Point corners[STAIR_HULL_ROOM])
{
    Point back[DCH_MAX_CONVERGENTS + FEW_POINTS];
    Point *end = back + DCH_MAX_CONVERGENTS;
    Trail bottom = trail_start(stair, side, stair->rows.first, corners);
    Trail top = trail_start(stair, side, stair->rows.last, end - 1);

    follow_records(stair, side, stair->rows, &bottom, &top);

    const Point *rest = top.last + (top.point.j == bottom.point.j);

    points_copy(bottom.last + 1, rest, (size_t)(end - rest));
    return (size_t)(bottom.last + 1 - corners) + (size_t)(end - rest);
}
