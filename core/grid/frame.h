/* The fixed-point coordinates that a shape is placed in, and its vertices there. */
#ifndef DCH_GRID_FRAME_H
#define DCH_GRID_FRAME_H

#include "grid/grid.h"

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
    bool mirrored; /* given coordinates and the origin are negated, and so are the lines' numbers */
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
    bool in_rows; /* the frame's rows must be the caller's, even if those count downwards */
    Pair room;    /* further cells to leave room for */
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
