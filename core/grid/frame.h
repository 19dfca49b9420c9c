/* The fixed-point coordinates that a shape is placed in, and its vertices there. */
#ifndef DCH_GRID_FRAME_H
#define DCH_GRID_FRAME_H

#include "grid/grid.h"

typedef struct Vertex Vertex;

/* The exact definition of a vertex that falls between steps. */
typedef struct {
    Pair given;                /* world units on an exact axis, cells on a rounded one */
    const Vertex *crossing[4]; /* or, if set, two lines through two vertices each */
} Source;

/*
 * A point in fixed point, in steps from the grid point Frame.base. Coordinates are positive and
 * below 2^61.
 *
 * The lowest bit marks a loss. An even coordinate is exact. An odd coordinate is within Frame.slack
 * of the true value, and on the same side of every grid line and half line. A vertex with an odd
 * coordinate has a source.
 */
struct Vertex {
    int64_t x, y;
    const Source *source;
};

/*
 * Converts one axis to steps. A given coordinate c becomes 2 * floor(c * 2^shift) * factor -
 * offset, modulo 2^64. If the floor loses bits, the result is instead midway to the next such
 * value, which makes it odd.
 */
typedef struct {
    const Axis *axis;
    bool mirrored; /* given coordinates and the origin are negated, and so are the lines' numbers */
    int shift;
    uint64_t factor, offset;
} Scale;

/* Divides a number below 2^62 by a constant: multiply by the factor, and drop 64 + shift bits. */
typedef struct {
    uint64_t factor;
    int shift;
} Reciprocal;

/* The fixed-point coordinates of one shape. */
typedef struct {
    Point base; /* the grid point at (0, 0) steps */

    /* The steps in a cell, and the most steps by which an odd coordinate can be wrong. */
    int64_t unit, slack;

    Reciprocal per_unit;
    Vertex low, high; /* the bounding box */
    bool centred;     /* cell centres take the place of grid points */
    bool slow;        /* no unit suits both axes, so GMP places each vertex */
    Scale x, y;
} Frame;

/* Cells that a frame has to spare on every side of its shape. */
enum {
    FRAME_MARGIN = 4,
};

/* What an operation needs of its frame. */
typedef struct {
    bool centred; /* cell centres take the place of grid points */
    bool in_rows; /* the frame's rows must be the caller's, even if those count downwards */
    Pair room;    /* further cells to leave room for */
} Framing;

/* Checks the coordinates of a shape that is not empty, and chooses a frame for them. */
void frame_fit(Job *job, Frame *frame, const dch_grid *grid, const dch_shape *shape,
               Framing framing);

/* Applies axis_check_lines() to the lines that are within `steps` of the bounding box. */
void frame_check_lines(Job *job, const Frame *frame, Direction steps);

/* Converts a path's vertices to fixed point, without immediate repeats. Returns their number. */
size_t frame_place(Job *job, const Frame *frame, const dch_path *path, Vertex *vertices);

/*
 * Initialises x, y and w so that a vertex is exactly at (x / w, y / w) steps. The vertex must have
 * a source that holds given coordinates, not a crossing.
 */
void frame_exact(const Frame *frame, const Vertex *vertex, mpz_t x, mpz_t y, mpz_t w);

/*
 * Rounds a fraction of steps to a coordinate of a Vertex, which is odd if the rounding lost bits.
 */
int64_t frame_steps(const mpz_t numerator, const mpz_t denominator);

#endif
