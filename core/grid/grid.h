/*
 * World coordinates to grid units, and back. Origins and the tolerance of rounded axes end here:
 * grid.c knows the lines of an axis, grid_frame.c places a shape among them, and grid_radius.c
 * measures a radius.
 */
#ifndef DCH_GRID_GRID_H
#define DCH_GRID_GRID_H

#include <math.h>

#include "base/job.h"
#include "base/lattice.h"
#include "grid/number.h"

/* The largest coordinate, origin or radius, in cells. */
#define GRID_LIMIT 0x1p48

/* Line k is (start + k * step) / divisor, and only the division rounds. */
typedef struct {
    double start, step, divisor;
} ShortForm;

typedef struct {
    char name;
    bool exact;
    bool well_scaled; /* far enough from overflow and underflow for relative error bounds to hold */
    double origin, size;
    Number true_origin, true_size;
    double origin_rest, size_rest; /* the true values less the doubles */

    ShortForm form;
    int64_t reach; /* of the lines, either side of the origin, that the short form gives */
} Axis;

struct dch_grid {
    Axis x, y;
};

/* The double nearest to line k. */
double axis_line(const Axis *axis, int64_t k);

/* The most, in cells, by which that can differ from any of lines first to last. */
double axis_rounding(const Axis *axis, int64_t first, int64_t last);

/* Fails unless lines first to last are finite and, on an exact axis, doubles. */
void axis_check_lines(Job *job, const Axis *axis, int64_t first, int64_t last);

/* A coordinate of a rounded axis in cells, before it is known whether a line attracts it. */
typedef struct {
    double world, cells;
    double nearest; /* line, or half line */
    double tolerance;
    bool halves;
} Estimate;

double axis_settle(const Axis *axis, Estimate estimate);

/* A coordinate of a rounded axis in cells, moved onto a line (or a half line) within tolerance. */
static inline double axis_round(const Axis *axis, double x, bool halves)
{
    /*
     * The origin, the subtraction, the size and the division err by 1, 2, 2 and 2 eighths of the
     * tolerance at most, so a coordinate may be moved to this estimate.
     */
    double cells = (x - axis->origin) / axis->size;
    double largest = fabs(axis->origin) > axis->size ? fabs(axis->origin) : axis->size;
    double tolerance = 0x1p-50 * (fabs(x) > largest ? fabs(x) : largest);
    double rounder = halves ? 0x1.8p51 : 0x1.8p52;
    double nearest = (cells + rounder) - rounder;

    if (axis->well_scaled && fabs(cells - nearest) * axis->size > 2 * tolerance)
        return cells;
    return axis_settle(axis, (Estimate){x, cells, nearest, tolerance, halves});
}

typedef struct {
    double x, y;
} Pair;

static inline Pair path_pair(const dch_path *path, size_t k)
{
    Pair pair;

    memcpy(&pair, (const char *)path->coordinates + k * path->stride, sizeof pair);
    return pair;
}

/* The size of a radius, in cells. */
typedef struct {
    Pair cells;   /* each within 2^-51 of the truth, unless it underflows */
    bool precise; /* both are the truth */
    const dch_grid *grid;
    double world;         /* the radius itself, or its cells on the axis below */
    const Axis *whole_on; /* if set, a rounded axis on which it is a whole number of cells */
} Radius;

Radius radius_read(Job *job, const dch_grid *grid, double radius);
void radius_exact(const Radius *radius, mpq_t x, mpq_t y);

/* An exact grid at least as coarse as another, on which every coordinate is taken as it is. */
dch_grid grid_unrounded(const dch_grid *grid);

typedef struct Vertex Vertex;

/* What defines a vertex that fixed point cannot hold. */
typedef struct {
    Pair given;                /* world units on an exact axis, cells on a rounded one */
    const Vertex *crossing[4]; /* or, if set, two lines through two vertices each */
} Source;

/*
 * A point in fixed point: Frame.unit steps to a cell, from the grid point Frame.base. Coordinates
 * are positive and below 2^61. An even one is exact. An odd one is within Frame.slack of the truth
 * and on the same side of every grid line and half line, and the vertex then has a source.
 */
struct Vertex {
    int64_t x, y;
    const Source *source;
};

/* A given coordinate c is (2 * floor(c * 2^shift) * factor - offset) steps, modulo 2^64. */
typedef struct {
    const Axis *axis;
    int shift;
    uint64_t factor, offset;
} Scale;

/* For a number below 2^62, dividing is multiplying by the factor and dropping 64 + shift bits. */
typedef struct {
    uint64_t factor;
    int shift;
} Reciprocal;

typedef struct {
    Point base;
    int64_t unit, slack;
    Reciprocal per_unit;
    Vertex low, high; /* the bounding box */
    bool centred;     /* cell centres take the place of grid points */
    bool slow;        /* the sizes share no unit that fits, so GMP places each vertex */
    Scale x, y;
} Frame;

/* Cells that a frame has to spare on every side of its shape. */
enum {
    FRAME_MARGIN = 4,
};

typedef struct {
    bool centred;
    Pair reach; /* further cells to leave room for */
} Framing;

/* Checks the coordinates of a shape that has some, and chooses their frame. */
void frame_fit(Job *job, Frame *frame, const dch_grid *grid, const dch_shape *shape,
               Framing framing);

/* Fails unless the grid lines within so many steps of the bounding box can be written exactly. */
void frame_check_lines(Job *job, const Frame *frame, Direction steps);

/* Writes a path's vertices, without immediate repeats, and returns their number. */
size_t frame_place(Job *job, const Frame *frame, const dch_path *path, Vertex *vertices);

/* Initialises the exact position, (x / w, y / w) steps, of a vertex with a given source. */
void frame_exact(const Frame *frame, const Vertex *vertex, mpz_t x, mpz_t y, mpz_t w);

/* The fixed-point form of an exact number of steps. */
int64_t frame_steps(const mpz_t numerator, const mpz_t denominator);

#endif
