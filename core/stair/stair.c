#include "stair/stair.h"

static Stair stair_of_inexact_edge(const Frame *frame, Edge edge, Rows rows, Side side)
{
    Triple line;

    /* On the edge, -line.x * x = line.y * y + line.w in steps, and -line.x is positive. */
    triple_of_line(&line, frame, edge.low, edge.high);
    mpz_mul_si(line.x, line.x, -frame->unit);
    mpz_mul_si(line.y, line.y, frame->unit);
    mpz_addmul_ui(line.w, line.y, (unsigned long)rows.first);
    if (side == LEFT) {
        mpz_add(line.w, line.w, line.x);
        mpz_sub_ui(line.w, line.w, 1);
    }

    Stair stair = stair_of_ratio(rows, line.y, line.w, line.x);

    triple_clear(&line);
    return stair;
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
     * At k rows above the first, the edge is (start / unit + run * k) / rise cells past the column.
     * Rounding start / unit first changes no floor. Within two rows of the low end, it fits 63
     * bits.
     */
    int64_t column = line_before(frame, low->x);
    int64_t climb = rows.first * frame->unit - low->y;
    Rows from = {climb < 2 * frame->unit ? rows.first : line_after(frame, low->y), rows.last};
    Wide start = (Wide)(low->x - column * frame->unit) * rise +
                 (Wide)run * (from.first * frame->unit - low->y);
    int64_t scaled = side == LEFT ? wide_floor_div(start - 1, frame->unit) + rise
                                  : wide_floor_div(start, frame->unit);

    if (from.first == from.last)
        return stair_upright(rows, column + floor_div(scaled, rise));

    Stair stair = stair_shifted(stair_of_small_ratio(from, run, scaled, rise), column);

    return from.first == rows.first ? stair : stair_slice(&stair, rows);
}

/* The sum of (part * k + rest) / period for k below count. Each round swaps rows and columns. */
static Wide floor_sum(int64_t count, int64_t part, int64_t rest, int64_t period)
{
    Wide sum = 0;

    for (Wide top = (Wide)part * count + rest; top >= period; top = (Wide)part * count + rest) {
        int64_t slope = period;

        count = wide_floor_div(top, period);
        rest = (int64_t)(top - (Wide)count * period);
        period = part;
        sum += ((Wide)count * (count - 1) >> 1) * (slope / period) + (Wide)count * (rest / period);
        part = slope % period;
        rest %= period;
    }
    return sum;
}

Wide stair_sum(const Stair *stair, Rows rows)
{
    Tread start = stair_tread(stair, rows.first);
    int64_t count = rows.last - rows.first + 1;

    if (count == 1)
        return start.column;
    return (Wide)start.column * count + ((Wide)count * (count - 1) >> 1) * stair->whole +
           floor_sum(count, stair->part, start.rest, stair->period);
}
