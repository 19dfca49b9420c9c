#include "stair/stair.h"

enum {
    ROWS_TO_STEP = 32, /* adding up this many rows is quicker than dividing */
};

/* The stair of an edge as fixed point holds it, without its sources, moved right by some steps. */
static Stair stair_beside(const Frame *frame, Edge edge, Rows rows, Side side, int64_t steps)
{
    Vertex low = {edge.low->x + steps, edge.low->y, NULL};
    Vertex high = {edge.high->x + steps, edge.high->y, NULL};

    return stair_of_edge(frame, (Edge){&low, &high}, rows, side);
}

/* The stair of an edge, from the exact equation of its line. */
static Stair stair_in_gmp(const Frame *frame, Edge edge, Rows rows, Side side)
{
    Homogeneous line;

    /* On the edge, -line.x * x = line.y * y + line.w in steps, and -line.x is positive. */
    homogeneous_of_line(&line, frame, edge.low, edge.high);
    mpz_mul_si(line.x, line.x, -frame->unit);
    mpz_mul_si(line.y, line.y, frame->unit);
    mpz_addmul_ui(line.w, line.y, (unsigned long)rows.first);
    if (side == LEFT) {
        mpz_add(line.w, line.w, line.x);
        mpz_sub_ui(line.w, line.w, 1);
    }

    Stair stair = stair_of_ratio(rows, line.y, line.w, line.x);

    homogeneous_clear(&line);
    return stair;
}

/*
 * The stair of an edge with an end between steps. In every row, the true edge is within `error`
 * steps of the edge that fixed point holds. So its stair lies between the stairs of two copies,
 * moved that far to the left and to the right. If those two have the same sum, they agree in every
 * row, and GMP is not needed.
 */
NEVER_INLINE Stair stair_of_inexact_edge(const Frame *frame, Edge edge, Rows rows, Side side)
{
    Direction along = steps_between(edge.low, edge.high);
    Int128 error = (Int128)frame->slack * (abs64(along.i) / along.j + 2);

    if (error < min64(frame->unit, min64(edge.low->x, edge.high->x))) {
        Stair least = stair_beside(frame, edge, rows, side, -(int64_t)error);
        Stair most = stair_beside(frame, edge, rows, side, (int64_t)error);

        if (stair_sum(&least, rows) == stair_sum(&most, rows))
            return least;
    }
    return stair_in_gmp(frame, edge, rows, side);
}

Stair stair_of_edge(const Frame *frame, Edge edge, Rows rows, Side side)
{
    const Vertex *low = edge.low;
    int64_t run = edge.high->x - low->x;
    int64_t rise = edge.high->y - low->y;

    if (rise == 0)
        return stair_upright(rows, side == LEFT ? line_after(frame, min64(low->x, low->x + run))
                                                : line_before(frame, max64(low->x, low->x + run)));
    if (low->source || edge.high->source)
        return stair_of_inexact_edge(frame, edge, rows, side);

    /*
     * At k rows above the first row of `from`, the edge is (start / unit + run * k) / rise cells
     * past `column`. Rounding start / unit down first does not change the floor of that. The
     * quotient is sure to fit in 63 bits only within two rows of the edge's low end. So a stair
     * that starts higher up is made from the edge's first row, and then sliced.
     */
    int64_t column = line_before(frame, low->x);
    int64_t climb = rows.first * frame->unit - low->y;
    Rows from = {climb < 2 * frame->unit ? rows.first : line_after(frame, low->y), rows.last};
    Int128 start = (Int128)(low->x - column * frame->unit) * rise +
                   (Int128)run * (from.first * frame->unit - low->y);
    int64_t scaled = side == LEFT ? floor_div128(start - 1, frame->unit) + rise
                                  : floor_div128(start, frame->unit);

    if (from.first == from.last)
        return stair_upright(rows, column + floor_div(scaled, rise));

    Stair stair = stair_shifted(stair_of_small_ratio(from, run, scaled, rise), column);

    return from.first == rows.first ? stair : stair_slice(&stair, rows);
}

/* The sum of floor((part * k + rest) / period) for 0 <= k < count, one row at a time. */
static int64_t stepped_sum(int64_t count, int64_t part, int64_t rest, int64_t period)
{
    int64_t sum = 0;

    for (int64_t k = 1, column = 0; k < count; k++) {
        bool carry = rest >= period - part;

        rest += carry ? part - period : part;
        column += carry;
        sum += column;
    }
    return sum;
}

/*
 * The same sum as stepped_sum(), in O(log count). The sum counts the grid points under a line. Each
 * round counts them by columns instead of rows, which inverts the slope. The whole parts of the new
 * slope and offset have closed forms, and what remains is a smaller sum of the same kind.
 */
static Int128 floor_sum(int64_t count, int64_t part, int64_t rest, int64_t period)
{
    Int128 sum = 0;

    while (count > ROWS_TO_STEP) {
        Int128 top = (Int128)part * count + rest;

        if (top < period)
            return sum;

        int64_t slope = period;

        count = floor_div128(top, period);
        rest = (int64_t)(top - (Int128)count * period);
        period = part;
        sum +=
            ((Int128)count * (count - 1) >> 1) * (slope / period) + (Int128)count * (rest / period);
        part = slope % period;
        rest %= period;
    }
    return sum + stepped_sum(count, part, rest, period);
}

Int128 stair_sum(const Stair *stair, Rows rows)
{
    Intercept start = stair_intercept(stair, rows.first);
    int64_t count = rows.last - rows.first + 1;

    if (count == 1)
        return start.column;
    return (Int128)start.column * count + ((Int128)count * (count - 1) >> 1) * stair->whole +
           floor_sum(count, stair->part, start.rest, stair->period);
}
