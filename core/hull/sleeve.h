/*
 * A sleeve is a thin convex region around a stretch of a path: the part of the stretch's bounding
 * box that lies between two lines parallel to its chord.
 *
 *       _________________________     most
 *         _.--''''--..__    _.-.
 *       o'--------------'--'-----o    chord
 *       _________________________     least
 *
 * It is in a ruler's cells, and does not allow for rounding: its users add the ruler's error.
 */
#ifndef DCH_HULL_SLEEVE_H
#define DCH_HULL_SLEEVE_H

#include "grid/ruler.h"
#include "stair/stair.h"

/* The vertices of a caller's path from first to last, both included. */
typedef struct {
    const dch_path *path;
    size_t first, last;
} Stretch;

typedef struct {
    Pair low, high;

    /* At right angles to the chord: (1, -slope) if that is steep, and otherwise (-slope, 1). */
    Pair normal;
    double least, most; /* the range of a vertex's product with the normal */
} Sleeve;

/* Reads each vertex once, in vector code. If some coordinate is not finite, low.x is NaN. */
Sleeve sleeve_of_stretch(const Ruler *ruler, Stretch stretch);

/* The sleeve of a stretch from those of its two halves, in constant time. It is a little wider. */
Sleeve sleeve_of_halves(const Ruler *ruler, Stretch stretch, const Sleeve halves[2]);

static inline bool sleeve_is_steep(const Sleeve *sleeve)
{
    return sleeve->normal.x == 1;
}

/* Its length along the axis that is nearer to its chord. */
static inline double sleeve_length(const Sleeve *sleeve)
{
    return sleeve_is_steep(sleeve) ? sleeve->high.y - sleeve->low.y
                                   : sleeve->high.x - sleeve->low.x;
}

/*
 * The grid points of a sleeve, with perhaps a few more at its ends. A sleeve that is not steep has
 * its axes swapped, so that the stairs' slopes are at most 1.
 */
typedef struct {
    bool swapped;
    Stair before, last; /* in each row: the last column before the sleeve, and its last column */
} SleevePoints;

SleevePoints sleeve_points(const Sleeve *sleeve, double error);

/*
 * Both take O(log length) time. The first is quicker, and may now and then miss that there are
 * none.
 */
bool sleeve_points_are_none(const SleevePoints *points);
Int128 sleeve_points_count(const SleevePoints *points);

/* Whether all those points lie on a segment between two grid points, and none at its ends. */
bool sleeve_points_on_segment(const SleevePoints *points, Point from, Point to);

#endif
