/*
 * The first stage of a disk's predicates, in doubles and without branches. A root is only a guess,
 * which the grid points either side of it prove.
 */
#ifndef DCH_DISK_ELLIPSE_H
#define DCH_DISK_ELLIPSE_H

#include "grid/grid.h"

/* Measured from the centre, a point is inside if x^2 + stretch * y^2 <= limit. */
typedef struct {
    Pair centre;
    double stretch, limit;
    double error; /* of that sum near the limit: 0 if nothing rounds, or infinite if unknown */
} Ellipse;

/* The step at which a line seems to end in the ellipse. */
typedef struct {
    double t;
    double onward; /* not positive if the line is still nearing the centre there */
} Guess;

/* The other functions take points in this form, to which one whole step may have been added. */
ALWAYS_INLINE Pair from_centre(Ellipse ellipse, Pair point)
{
    return pair_step(point, ellipse.centre, -1);
}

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

/* Which end of a line's steps in the ellipse, as the sign of its root. */
typedef enum {
    FIRST_STEP = -1,
    LAST_STEP = 1,
} ChordEnd;

ALWAYS_INLINE Guess ellipse_guess(Ellipse ellipse, Pair from, Pair along, ChordEnd end)
{
    const double rounder = 0x1.8p52;
    double a = ellipse_product(ellipse, along, along);
    double b = ellipse_product(ellipse, from, along);
    double square = b * b - a * (ellipse_product(ellipse, from, from) - ellipse.limit);
    double root = (end * sqrt(square > 0 ? square : 0) - b) * (1 / a);
    double t = (root - end * (0.5 - 0x1p-30) + rounder) - rounder;

    return (Guess){t, end * (a * t + b)};
}

/* Whether a guess's point and the next prove that their line has no grid point inside. */
ALWAYS_INLINE bool surely_misses(Ellipse ellipse, Guess guess, Pair point, Pair next)
{
    return (int)surely_out(ellipse, point) & surely_out(ellipse, next) & (guess.onward <= 0);
}

#endif
