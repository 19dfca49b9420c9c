/*
 * The hull of the grid points just inside one edge, by Euclid's algorithm.
 *
 * A point's gap is its distance from the stair's line, in 1 / period columns. From either end of
 * the stair, the hull's vertices are among the points that set a new record for the smallest gap,
 * and the shortest step that narrows a gap is a convergent of the slope or lies between two.
 */
#include "stair/chain.h"

/* A step along the stair, away from the end that the records start at. */
typedef struct {
    int64_t columns;
    uint64_t rows;
    uint64_t gap; /* by which the step narrows or widens a gap */
} Move;

/* False if the sum would have more than so many rows. */
ALWAYS_INLINE bool move_add(Move *move, Move other, uint64_t times, uint64_t most_rows)
{
    uint64_t rows = 0;

    if (__builtin_mul_overflow(times, other.rows, &rows) || rows > most_rows - move->rows)
        return false;
    *move = (Move){move->columns + (int64_t)times * other.columns, move->rows + rows,
                   move->gap - times * other.gap};
    return true;
}

/* Writes the records after a point, within so many rows of it. Returns the last one's place. */
ALWAYS_INLINE Point *narrowing(Point *out, Heading heading, uint64_t gap, uint64_t rows,
                               Move narrow, Move widen)
{
    while (gap > 0 && widen.gap > 0 && narrow.rows + widen.rows <= rows) {
        /* Here narrow.gap > gap. Stop at the first sum that fits, or before the gap is used up. */
        if (narrow.gap <= widen.gap &&
            (!move_add(&widen, narrow, widen.gap / narrow.gap, rows) || widen.gap == 0))
            break;

        uint64_t times = (narrow.gap - gap - 1) / widen.gap + 1;

        times -= times * widen.gap >= narrow.gap;
        if (!move_add(&narrow, widen, times, rows))
            break;
        if (narrow.gap > gap)
            continue;
        times = gap / narrow.gap;
        if ((UInt128)times * narrow.rows > rows)
            times = rows / narrow.rows;
        out[heading] = (Point){out->i + (int64_t)times * narrow.columns,
                               out->j + heading * (int64_t)(times * narrow.rows)};
        out += heading;
        gap -= times * narrow.gap;
        rows -= times * narrow.rows;
    }
    return out;
}

/*
 * Follows the records from one end of some rows: upwards or downwards, and the
 * same way through memory. Returns the last one's place.
 */
ALWAYS_INLINE Point *records_from(const Stair *stair, Side side, Rows rows, Heading heading,
                                  Point *out)
{
    int64_t row = *rows_end(&rows, heading);
    Intercept intercept = stair_intercept(stair, row);
    bool rest_grows = heading * side > 0; /* on a step of the whole columns alone */
    Move narrow = {side, 0, (uint64_t)stair->period};
    Move widen = {heading * (stair->whole + !rest_grows), 1,
                  (uint64_t)(rest_grows ? stair->part : stair->period - stair->part)};
    int64_t gap = side == RIGHT ? intercept.rest : stair->period - 1 - intercept.rest;

    *out = (Point){intercept.column, row};
    return narrowing(out, heading, stair->part == 0 ? 0 : (uint64_t)gap,
                     (uint64_t)(rows.last - rows.first), narrow, widen);
}

Records stair_records(const Stair *stair, Side side, Rows rows, Heading heading,
                      Point room[DCH_MAX_CONVERGENTS])
{
    Point *top = room + DCH_MAX_CONVERGENTS - 1;

    if (heading == UP)
        return (Records){room, records_from(stair, side, rows, UP, room)};
    return (Records){records_from(stair, side, rows, DOWN, top), top};
}

size_t stair_hull(const Stair *stair, Side side, Point corners[STAIR_HULL_ROOM])
{
    Point *nearest = records_from(stair, side, stair->rows, UP, corners);
    Point back[DCH_MAX_CONVERGENTS + FEW_POINTS];
    Point *top = back + DCH_MAX_CONVERGENTS - 1;
    const Point *rest = records_from(stair, side, (Rows){nearest->j, stair->rows.last}, DOWN, top);

    rest += rest->j == nearest->j;
    points_copy(nearest + 1, rest, (size_t)(top + 1 - rest));
    return (size_t)(nearest + 1 - corners) + (size_t)(top + 1 - rest);
}
