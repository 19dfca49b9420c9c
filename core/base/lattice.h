/* Grid points, directions and the integer arithmetic on them. */
#ifndef DCH_BASE_LATTICE_H
#define DCH_BASE_LATTICE_H

#include "dch.h"

__extension__ typedef __int128 Int128;
__extension__ typedef unsigned __int128 UInt128;

_Static_assert(sizeof(long) == sizeof(int64_t), "GMP's long functions must take 64 bits");

/* Indexes and their differences stay below 2^56, so a cross product fits in an Int128. */
typedef dch_point Point;
typedef dch_direction Direction;

/* The rows from first to last, both included. */
typedef struct {
    int64_t first;
    int64_t last;
} Rows;

/* A side of a shape. Multiplying columns by it turns that side into the right side. */
typedef enum {
    LEFT = -1,
    RIGHT = 1,
} Side;

/* The direction in which rows are taken, as the sign of a step in j. */
typedef enum {
    DOWN = -1,
    UP = 1,
} Heading;

/* The side of a boundary that a result keeps to. */
typedef enum {
    OUTWARD = -1,
    INWARD = 1,
} Bias;

static inline int64_t min64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t abs64(int64_t a)
{
    return a < 0 ? -a : a;
}

/* The distance from a value to the nearer of a and b, negated if it lies between them. */
static inline int64_t past_ends(int64_t value, int64_t a, int64_t b)
{
    return max64(min64(a, b) - value, value - max64(a, b));
}

/* The number of binary digits in a positive value. */
static inline int bit_length(int64_t value)
{
    return 64 - __builtin_clzll((uint64_t)value);
}

static inline int sign(Int128 a)
{
    return (int)(a >> 127) | (a != 0);
}

static inline int64_t gcd64(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t rest = a % b;

        a = b;
        b = rest;
    }
    return abs64(a);
}

/* a / b, rounded down. The divisor must be positive. */
static inline int64_t floor_div(int64_t a, int64_t b)
{
    return a / b - (a % b < 0);
}

/* a / b, rounded down. The divisor must be positive, and the quotient must fit in 63 bits. */
static inline int64_t div128(UInt128 a, int64_t b)
{
#ifdef __x86_64__
    /* Compilers call a library routine for what is one instruction here. */
    uint64_t low = (uint64_t)a;
    uint64_t high = (uint64_t)(a >> 64);

    if (__builtin_expect(high < (uint64_t)b, true)) {
        __asm__ volatile("divq %2" : "+a"(low), "+d"(high) : "r"(b) : "cc");
        return (int64_t)low;
    }
#endif
    return (int64_t)(a / (uint64_t)b);
}

/* As div128(), for a dividend of either sign. For a negative a, floor(a / b) is ~(~a / b). */
static inline int64_t floor_div128(Int128 a, int64_t b)
{
    int64_t flip = (int64_t)(a >> 127);

    return div128((UInt128)(a ^ flip), b) ^ flip;
}

static inline Rows rows_common(Rows a, Rows b)
{
    return (Rows){max64(a.first, b.first), min64(a.last, b.last)};
}

static inline bool rows_empty(Rows rows)
{
    return rows.first > rows.last;
}

/* The row that comes first with a heading: the bottom row for UP, and the top row for DOWN. */
static inline int64_t *rows_end(Rows *rows, Heading heading)
{
    return heading == UP ? &rows->first : &rows->last;
}

static inline bool point_equal(Point a, Point b)
{
    return a.i == b.i && a.j == b.j;
}

/* Lowest first, then leftmost. */
static inline bool point_before(Point a, Point b)
{
    return a.j < b.j || (a.j == b.j && a.i < b.i);
}

static inline Point point_step(Point from, Direction along, int64_t steps)
{
    return (Point){from.i + steps * along.i, from.j + steps * along.j};
}

static inline Direction direction_between(Point from, Point to)
{
    return (Direction){to.i - from.i, to.j - from.j};
}

static inline Direction direction_add(Direction base, Direction other, int64_t times)
{
    return (Direction){base.i + times * other.i, base.j + times * other.j};
}

static inline Direction direction_reverse(Direction d)
{
    return (Direction){-d.i, -d.j};
}

/* Positive when b points to the left of a. */
static inline Int128 cross(Direction a, Direction b)
{
    return (Int128)a.i * b.j - (Int128)a.j * b.i;
}

/* Positive when the path through a, b and c turns left. */
static inline Int128 point_turn(Point a, Point b, Point c)
{
    return cross(direction_between(a, b), direction_between(a, c));
}

#endif
