/*
 * The hull of the grid points just inside one edge, by Euclid's algorithm.
 *
 * A point's gap is its distance from the stair's line, in 1 / period columns. From either end of
 * the stair, the hull's vertices are among the points that set a new record for the smallest gap,
 * and the shortest step that narrows a gap is a convergent of the slope or lies between two.
 *
 * Convergents narrow and widen a gap by turns, and one that widens it on the way up narrows it on
 * the way down. So the rounds of one run of the algorithm serve the two ends by turns.
 *
 * Until the two ends meet, the step from one to the other narrows a gap or keeps it. No round's
 * move is longer than that step, so the first that would reach the other end lands on it exactly.
 */
#include "stair/chain.h"

/*
 * A step along the stair, away from the end that it starts at. Two consecutive ones have
 * a.rows * b.gap + b.rows * a.gap = period, which bounds the rows. The columns wrap around, but
 * only in a move that is too long to be made.
 */
typedef struct {
    uint64_t columns, rows;
    uint64_t gap; /* by which the step narrows a gap, or widens it if taken the other way */
} Move;

/* The records from one end, which go the same way through memory as through the rows. */
typedef struct {
    Point *last;
    Point point; /* a copy of the last */
    uint64_t gap;
} Trail;

ALWAYS_INLINE Move move_add(Move move, Move other, uint64_t times)
{
    return (Move){move.columns + times * other.columns, move.rows + times * other.rows,
                  move.gap - times * other.gap};
}

/* Whether a move is made at all is a coin toss, so none takes a branch. */
ALWAYS_INLINE void advance(Trail *trail, Heading heading, Move move, uint64_t times, uint64_t *rows)
{
    trail->point.i += heading * (int64_t)(times * move.columns);
    trail->point.j += heading * (int64_t)(times * move.rows);
    trail->last += heading * (ptrdiff_t)(times != 0);
    *trail->last = trail->point;
    *rows -= times * move.rows;
}

/*
 * Makes a move as often as the gap allows. False if that would use up the rows: the next vertex is
 * then the other trail's last, or for a trail that is alone, the last that the move reaches.
 */
ALWAYS_INLINE bool repeat(Trail *trail, Heading heading, Move move, uint64_t *rows, bool alone)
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
 * One round: replaces a trail's move by the next convergent. Of the moves between those two, only
 * the first that fits in the gap is made, since it leaves less than they differ by. False if no
 * later move can be made, from either end.
 */
ALWAYS_INLINE bool narrow(Trail *trail, Heading heading, Move *move, Move other, uint64_t *rows,
                          bool alone)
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
    return move->gap > 0 && repeat(trail, heading, *move, rows, alone);
}

ALWAYS_INLINE Trail trail_start(const Stair *stair, Side side, int64_t row, Point *room)
{
    Intercept intercept = stair_intercept(stair, row);

    *room = (Point){intercept.column, row};
    return (Trail){room, *room,
                   (uint64_t)(side == RIGHT ? intercept.rest : stair->period - 1 - intercept.rest)};
}

/* Follows the records from the bottom, the top or both. */
ALWAYS_INLINE void follow(const Stair *stair, Side side, Rows span, Trail *bottom, Trail *top)
{
    uint64_t rows = (uint64_t)(span.last - span.first);
    Move up = {(uint64_t)side, 0, (uint64_t)stair->period};
    Move down = {(uint64_t)stair->whole + (side == LEFT), 1,
                 (uint64_t)(side == RIGHT ? stair->part : stair->period - stair->part)};
    bool alone = !bottom || !top;

    if (stair->part == 0 || (top && !repeat(top, DOWN, down, &rows, alone)))
        return;
    while (narrow(bottom, UP, &up, down, &rows, alone) &&
           narrow(top, DOWN, &down, up, &rows, alone))
        continue;
}

Records stair_records(const Stair *stair, Side side, Rows rows, Heading heading,
                      Point room[DCH_MAX_CONVERGENTS])
{
    if (heading == UP) {
        Trail bottom = trail_start(stair, side, rows.first, room);

        follow(stair, side, rows, &bottom, NULL);
        return (Records){room, bottom.last};
    }

    Point *end = room + DCH_MAX_CONVERGENTS - 1;
    Trail top = trail_start(stair, side, rows.last, end);

    follow(stair, side, rows, NULL, &top);
    return (Records){top.last, end};
}

size_t stair_hull(const Stair *stair, Side side, Point corners[STAIR_HULL_ROOM])
{
    Point back[DCH_MAX_CONVERGENTS + FEW_POINTS];
    Point *end = back + DCH_MAX_CONVERGENTS;
    Trail bottom = trail_start(stair, side, stair->rows.first, corners);
    Trail top = trail_start(stair, side, stair->rows.last, end - 1);

    follow(stair, side, stair->rows, &bottom, &top);

    const Point *rest = top.last + (top.point.j == bottom.point.j);

    points_copy(bottom.last + 1, rest, (size_t)(end - rest));
    return (size_t)(bottom.last + 1 - corners) + (size_t)(end - rest);
}
