/*
 * The grid points beside one edge. A "stair" is the edge rounded to the grid: one column for each
 * row that the edge spans. Here the edge is the right side of a region, and # marks its stair:
 *
 *       o   o   #  /.
 *       o   o   #/  .
 *       o   #  /.   .
 *       o   #/  .   .
 *
 * A stair is stored as one linear function, rounded down, however many rows it has. The sum of its
 * columns and the hull of its points each take O(log rows), by Euclid's algorithm on the slope. A
 * shear removes the whole part of the slope without changing which grid points lie on either side.
 * Rows and columns then swap roles, and the same step repeats on a smaller problem.
 *
 *   stair.c         the stair of an edge, and the sum of its columns
 *   stair_reduce.c  a slope that needs more than 64 bits is replaced by one with the same stair
 *   stair_hull.c    the hull of a stair's points
 *   trapezoid.h     the grid points between two stairs
 *   chain.h         one side of a larger hull, joined from points and stairs
 *   sides.h         a convex region as stairs, and its hull
 *
 * A point's "gap" is its distance along the row from the edge's line. Going along a stair from one
 * end, a "record" is a point with a smaller gap than all the points before it. A row is "occupied"
 * if a region has a grid point in it.
 */
#ifndef DCH_STAIR_STAIR_H
#define DCH_STAIR_STAIR_H

#include "grid/predicates.h"

/*
 * At k rows above the first row, the stair's column is
 *
 *       column + whole * k + floor((part * k + rest) / period)
 *
 * where part and rest are in [0, period), and period is below 2^61. The same formula without the
 * floor is the stair's "line". That line may differ from the edge, but it rounds to the same
 * columns.
 */
typedef struct {
    Rows rows;
    int64_t column, whole;
    int64_t part, rest, period;
} Stair;

/* The point where a stair's line meets a row, which is at column + rest / period. */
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

/* The rows that an edge meets, including a row that it only ends on. */
static inline Rows edge_rows(const Frame *frame, Edge edge)
{
    return (Rows){line_after(frame, edge.low->y), line_before(frame, edge.high->y)};
}

/*
 * The stair of the outermost grid points of a region that has the edge as its left or right side. A
 * left side is rounded up, and a right side down. The rows must be within edge_rows(), and must not
 * be empty.
 */
Stair stair_of_edge(const Frame *frame, Edge edge, Rows rows, Side side);

/* The stair with floor((slope * k + start) / divisor) at k rows above the first. */
Stair stair_of_ratio(Rows rows, const mpz_t slope, const mpz_t start, const mpz_t divisor);

/* As stair_of_ratio(), for 64-bit numbers. The divisor must be positive and below 2^61. */
static inline Stair stair_of_small_ratio(Rows rows, int64_t slope, int64_t start, int64_t divisor)
{
    int64_t whole = floor_div(slope, divisor);
    int64_t column = floor_div(start, divisor);

    return (Stair){rows, column, whole, slope - whole * divisor, start - column * divisor, divisor};
}

/* The stair that has the same column in every row. */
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

/* The part of a stair that lies on some of its rows. */
static inline Stair stair_slice(const Stair *stair, Rows rows)
{
    Intercept start = stair_intercept(stair, rows.first);

    return (Stair){rows, start.column, stair->whole, stair->part, start.rest, stair->period};
}

/* The sum of a stair's columns over some of its rows, in O(log rows). */
Int128 stair_sum(const Stair *stair, Rows rows);

#endif
