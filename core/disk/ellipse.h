/*
 * A disk's predicates in doubles, without branches. A square root gives only a guess at where a
 * line leaves the disk. The caller proves the guess by testing the grid points on both sides of it.
 */
#ifndef DCH_DISK_ELLIPSE_H
#define DCH_DISK_ELLIPSE_H

#include "grid/grid.h"

/* Measured from the centre, a point is inside if x^2 + stretch * y^2 <= limit. */
typedef struct {
    Pair centre;
    double stretch, limit;
    double error; /* bounds that sum's error near the limit: 0 if exact, infinite if unknown */
} Ellipse;

/* A guess at the first or last whole t for which from + t * along is in the ellipse. */
typedef struct {
    double t;
    double onward; /* positive if t is past the middle of the chord, towards the end asked for */
} Guess;

/*
 * Measures a point from the centre. The functions below take such points. The error bound allows
 * for adding one whole step to the result, but no more.
 */
ALWAYS_INLINE Pair from_centre(Ellipse ellipse, Pair point)
{
    return pair_step(point, ellipse.centre, -1);
}

/* The dot product under which the ellipse is a circle. */
ALWAYS_INLINE double ellipse_product(Ellipse ellipse, Pair a, Pair b)
{
    return a.x * b.x + a.y * (ellipse.stretch * b.y);
}

ALWAYS_INLINE bool surely_in(Ellipse ellipse, Pair point)
{
    return ellipse_product(ellipse, point, point) <= ellipse.limit - ellipse.error;
}

ALWAYS_INLINE bool surely_out(Ellipse ellipse, Pair point)
{
    return ellipse_product(ellipse, point, point) > ellipse.limit + ellipse.error;
}

/* An end of the chord that the ellipse cuts from a line, as the sign of the square root. */
typedef enum {
    FIRST_STEP = -1,
    LAST_STEP = 1,
} ChordEnd;

/*
 * Solves the quadratic for one end of the chord, and rounds the root towards the other end. If the
 * line misses the ellipse, the root is taken to be where the line comes nearest to the centre.
 */
ALWAYS_INLINE Guess ellipse_guess(Ellipse ellipse, Pair from, Pair along, ChordEnd end)
{
    const double rounder = 0x1.8p52; /* adding this and taking it away rounds to a whole number */
    double a = ellipse_product(ellipse, along, along);
    double b = ellipse_product(ellipse, from, along);
    double square = b * b - a * (ellipse_product(ellipse, from, from) - ellipse.limit);
    double root = (end * sqrt(square > 0 ? square : 0) - b) * (1 / a);
    double t = (root - end * (0.5 - 0x1p-30) + rounder) - rounder;

    return (Guess){t, end * (a * t + b)};
}

/*
 * Whether a line surely has no grid point in the ellipse. The point is the guess's, and next is one
 * step further towards the chord's end. If both are outside, and the middle of the chord lies
 * between them, then the whole chord does.
 */
ALWAYS_INLINE bool surely_misses(Ellipse ellipse, Guess guess, Pair point, Pair next)
{
    return (int)surely_out(ellipse, point) & surely_out(ellipse, next) & (guess.onward <= 0);
}

#endif
