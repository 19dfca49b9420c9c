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

/* Writes the records after a point, within so many rows of it, and returns their number. */
static inline size_t records(Point at, int64_t gap, int64_t rows, Move narrow, Move widen,
                             Point *out)
{
    size_t count = 0;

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
        at = out[count++] = point_step(at, narrow.step, times);
        gap -= times * narrow.gap;
        rows -= times * narrow.rows;
    }
    return count;
}

/* Follows the records from one end of a stair; the way is 1 for upward and -1 for downward. */
ALWAYS_INLINE size_t records_from(const Stair *stair, Side side, int64_t row, int way, int64_t rows,
                                  Point *out)
{
    Tread tread = stair_tread(stair, row);
    bool rest_grows = way * side > 0; /* on a step of the whole columns alone */
    Move narrow = {{side, 0}, 0, stair->period};
    Move widen = {{way * (stair->whole + !rest_grows), way},
                  1,
                  rest_grows ? stair->part : stair->period - stair->part};
    int64_t gap = side == RIGHT ? tread.rest : stair->period - 1 - tread.rest;

    out[0] = (Point){tread.column, row};
    return stair->part == 0 ? 1 : 1 + records(out[0], gap, rows, narrow, widen, out + 1);
}

size_t stair_corners(const Stair *stair, Side side, Point corners[STAIR_CORNERS])
{
    Rows rows = stair->rows;
    size_t count = records_from(stair, side, rows.first, 1, rows.last - rows.first, corners);
    int64_t above = rows.last - corners[count - 1].j;
    Point back[DCH_MAX_CONVERGENTS];

    if (above == 0)
        return count;
    for (size_t k = records_from(stair, side, rows.last, -1, above - 1, back); k > 0; k--)
        corners[count++] = back[k - 1];
    return count;
}
