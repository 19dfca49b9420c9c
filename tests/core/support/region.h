/* A shape in rational arithmetic, and the slow, plain answers about it. Shares no code with dch. */
#ifndef DCH_TEST_REGION_H
#define DCH_TEST_REGION_H

#include "sample.h"

/* In cells, over the region's common denominator. */
typedef struct {
    mpz_t x, y;
} Spot;

typedef struct {
    Spot from, to;
    size_t polygon; /* numbered from 1; 0 for a line */
} Segment;

typedef struct {
    mpz_t unit; /* even */
    Segment *segments;
    size_t count;
    dch_point low, high; /* grid points that enclose it */
} Region;

bool axis_is_exact(AxisText axis);

/* With halves, rounded axes also have lines through the cell centres. */
void region_init(Region *region, const Sample *sample, bool halves);
void region_clear(Region *region);

/* Moves each coordinate that is on a grid line of a rounded axis to that line's double. */
void sample_move_to_lines(Sample *sample);

/* Sets an initialised spot to a grid point. */
void spot_set(Spot *spot, const Region *region, dch_point point);

/* The sign of the turn from a segment to a spot: positive on its left. */
int segment_side(const Segment *segment, const Spot *spot);

/* Twice the area of their triangle, with that sign. */
void segment_area(mpz_t area, const Segment *s, const Spot *spot);

bool region_holds(const Region *region, dch_point point);
bool region_holds_centre(const Region *region, dch_point cell);

/* 1 for one convex counter-clockwise ring with area, -1 for a clockwise one, else 0. */
int region_convexity(const Region *region);

#endif
