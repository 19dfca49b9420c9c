/*
 * The grid points beside one edge. A stair is the edge rounded to the grid: one column for each row
 * that it spans. A stair's hull (stair_hull.c) and the sum of its columns each take O(log rows).
 *
 * Both are Euclid's algorithm on the slope: a shear takes away its whole part without changing
 * which grid points lie on either side, and then rows and columns swap. An edge whose slope needs
 * more than 64 bits is first replaced by one that passes the same grid points (stair_reduce.c). Two
 * stairs bound a trapezoid, and chain.h joins the hulls of stairs into one side of a larger hull.
 */
#ifndef DCH_STAIR_STAIR_H
#define DCH_STAIR_STAIR_H

#include "grid/predicates.h"

/*
 * At k rows above the first, the column is: column + whole * k + (part * k + rest) / period.
 * Part and rest are in [0, period), and period is below 2^61. Without its last rounding this is the
 * stair's line, which may differ from the edge but passes the same grid points on the same sides.
 */
typedef struct {
    Rows rows;
    int64_t column, whole;
    int64_t part, rest, period;
} Stair;

/* Where a stair's line meets a row: rest / period past the column. */
typedef struct {
    int64_t column, rest;
} Intercept;

/* An edge, with low.y <= high.y. */
typedef struct {
    const Vertex *low, *high;
} Edge;

static inline Edge edge_between(const Vertex *a, const Vertex *b)
{
    return a->y <= b->y ? (Edge){a, b} : (Edge){b, a};
}

static inline Edge edge_reverse(Edge edge)
{
    return (Edge){edge.high, edge.low};
}

/* The rows that an edge meets, at its ends too. */
static inline Rows edge_rows(const Frame *frame, Edge edge)
{
    return (Rows){line_after(frame, edge.low->y), line_before(frame, edge.high->y)};
}

/*
 * The outermost columns of a region that has the edge as its given side: a left side is rounded up
 * and a right side down. The rows are some of edge_rows(), and at least one.
 */
Stair stair_of_edge(const Frame *frame, Edge edge, Rows rows, Side side);

/* The stair with floor((slope * k + start) / divisor) at k rows above the first. */
Stair stair_of_ratio(Rows rows, const mpz_t slope, const mpz_t start, const mpz_t divisor);

/* The same in 64 bits. The divisor is positive and below 2^61. */
static inline Stair stair_of_small_ratio(Rows rows, int64_t slope, int64_t start, int64_t divisor)
{
    int64_t whole = floor_div(slope, divisor);
    int64_t column = floor_div(start, divisor);

    return (Stair){rows, column, whole, slope - whole * divisor, start - column * divisor, divisor};
}

static inline Stair stair_upright(Rows rows, int64_t column)
{
    return (Stair){.rows = rows, .column = column, .period = 1};
}

static inline Stair stair_shifted(Stair stair, int64_t columns)
{
    stair.column += columns;
    return stair;
}

static inline Intercept stair_intercept(const Stair *stair, int64_t row)
{
    int64_t k = row - stair->rows.first;

    if (k == 0)
        return (Intercept){stair->column, stair->rest};

    Int128 total = (Int128)stair->part * k + stair->rest;
    int64_t carry = floor_div128(total, stair->period);

    return (Intercept){stair->column + stair->whole * k + carry,
                       (int64_t)(total - (Int128)carry * stair->period)};
}

/* The intercept one row further up. */
static inline Intercept stair_next(const Stair *stair, Intercept at)
{
    bool carry = at.rest + stair->part >= stair->period;

    return (Intercept){at.column + stair->whole + carry,
                       at.rest + stair->part - (carry ? stair->period : 0)};
}

static inline int64_t stair_at(const Stair *stair, int64_t row)
{
    return stair_intercept(stair, row).column;
}

/* The stair on some of its rows. */
static inline Stair stair_slice(const Stair *stair, Rows rows)
{
    Intercept start = stair_intercept(stair, rows.first);

    return (Stair){rows, start.column, stair->whole, stair->part, start.rest, stair->period};
}

/* The sum of the columns on some of its rows, in O(log rows). */
Int128 stair_sum(const Stair *stair, Rows rows);

#endif
