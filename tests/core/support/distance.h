/* A true buffer by exact distances: to a region's segments, or to the boundary of its area. */
#ifndef DCH_TEST_DISTANCE_H
#define DCH_TEST_DISTANCE_H

#include "region.h"

typedef struct {
    long double x, y;
} Rough;

/* A segment in cells, over a denominator of its own. */
typedef struct {
    Segment segment;
    mpz_t unit;
    Rough from, to; /* in world units, from the region's low corner */
} Piece;

typedef struct {
    Region region;
    bool negative;
    Piece *pieces; /* what distances are measured to */
    size_t count;
    mpq_t size_x, size_y, radius; /* the radius has no sign */
    mpz_t x, y, limit; /* a step in cells is within the radius if x dx^2 + y dy^2 <= limit */
    Rough rough_size;
    long double rough_radius;
} Buffer;

/* With halves, as for a region. */
void buffer_init(Buffer *buffer, const Sample *sample, double radius, bool halves);
void buffer_clear(Buffer *buffer);

/* Adds to the size of the radius, which stops at zero. */
void buffer_widen(Buffer *buffer, double change);

/* Whether a segment between grid points meets a piece, or comes nearer to one than the radius. */
bool buffer_is_near(const Buffer *buffer, dch_point from, dch_point to);

/* A positive radius needs a convex region for DCH_INSIDE. A negative one has no DCH_OVERLAP. */
bool buffer_selects(const Buffer *buffer, dch_rule rule, dch_point cell);

/* Grid points that enclose the buffer. */
void buffer_box(const Buffer *buffer, dch_point *low, dch_point *high);

/* Whether the spot over the unit, moved by (e, e^2), is in the area. */
bool area_holds(const Region *region, const Spot *spot, const mpz_t unit);
bool area_holds_point(const Region *region, dch_point point);

/* Calls back with each part of a polygon's segment that has area on just one side. */
typedef void (*TakePart)(void *user, const Segment *segment, const mpq_t from, const mpq_t to);
void area_boundary(const Region *region, TakePart take, void *user);

/* Sets the spot so far along a segment, over the region's unit times a multiple of the share's. */
void spot_along(Spot *spot, const Segment *segment, const mpq_t share, const mpz_t multiple);

#endif
