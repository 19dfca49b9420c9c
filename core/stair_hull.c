/*
 * The hull of the grid points just inside one edge, by Euclid's algorithm.
 *
 * A point's gap is its distance from the stair's line, in 1 / period columns. From either end of
 * the stair, the hull's vertices are among the points that set a new record for the smallest gap,
 * and the shortest step that narrows a gap is a convergent of the slope or lies between two.
 */
#include "chain.h"

typedef struct {
    Direction step;
    int64_t rows; /* |step.j| */
    int64_t gap;  /* by which the step narrows or widens a gap */
} Move;

static inline Move move_add(Move move, Move other, int64_t times)
{
    return (Move){direction_add(move.step, other.step, times), move.rows + times * other.rows,
                  move.gap - times * other.gap};
}

/* Writes the records after a point, within so many rows of it, and returns the last one's place. */
ALWAYS_INLINE Point *narrowing(Point *out, int way, int64_t gap, int64_t rows, Move narrow,
                               Move widen)
{
    Point at = *out;

    while (gap > 0 && widen.gap > 0 && narrow.rows + widen.rows <= rows) {
        /* Here narrow.gap > gap. Stop at the first sum that fits, or before the gap is used up. */
        if (narrow.gap <= widen.gap) {
            int64_t times = widen.gap / narrow.gap;

            if (times > rows || (Wide)times * narrow.rows > rows)
                break;
            widen = move_add(widen, narrow, times);
            continue;
        }

        int64_t times = (narrow.gap - gap - 1) / widen.gap + 1;

        times -= times * widen.gap >= narrow.gap;
        if ((Wide)times * widen.rows > rows - narrow.rows)
            break;
        narrow = move_add(narrow, widen, times);
        if (narrow.gap > gap)
            continue;
        times = gap / narrow.gap;
        if ((Wide)times * narrow.rows > rows)
            times = rows / narrow.rows;
        out += way;
        at = *out = point_step(at, narrow.step, times);
        gap -= times * narrow.gap;
        rows -= times * narrow.rows;
    }
    return out;
}

/*
 * Follows the records from one end of some rows: upwards (way 1) or downwards (way -1), and the
 * same way through memory. Returns the last one's place.
 */
ALWAYS_INLINE Point *records_from(const Stair *stair, Side side, Rows rows, int way, Point *out)
{
    int64_t row = *rows_end(&rows, way);
    Tread tread = stair_tread(stair, row);
    bool rest_grows = way * side > 0; /* on a step of the whole columns alone */
    Move narrow = {{side, 0}, 0, stair->period};
    Move widen = {{way * (stair->whole + !rest_grows), way},
                  1,
                  rest_grows ? stair->part : stair->period - stair->part};
    int64_t gap = side == RIGHT ? tread.rest : stair->period - 1 - tread.rest;

    *out = (Point){tread.column, row};
    return narrowing(out, way, stair->part == 0 ? 0 : gap, rows.last - rows.first, narrow, widen);
}

Records stair_records(const Stair *stair, Side side, Rows rows, int way,
                      Point room[DCH_MAX_CONVERGENTS])
{
    Point *top = room + DCH_MAX_CONVERGENTS - 1;

    if (way > 0)
        return (Records){room, records_from(stair, side, rows, 1, room)};
    return (Records){records_from(stair, side, rows, -1, top), top};
}

size_t stair_corners(const Stair *stair, Side side, Point corners[STAIR_CORNERS])
{
    Point *nearest = records_from(stair, side, stair->rows, 1, corners);
    Point back[DCH_MAX_CONVERGENTS + FEW_POINTS];
    Point *top = back + DCH_MAX_CONVERGENTS - 1;
    const Point *rest = records_from(stair, side, (Rows){nearest->j, stair->rows.last}, -1, top);

    rest += rest->j == nearest->j;
    points_copy(nearest + 1, rest, (size_t)(top + 1 - rest));
    return (size_t)(nearest + 1 - corners) + (size_t)(top + 1 - rest);
}
