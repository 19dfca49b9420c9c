/*
 * How much of each cell an area covers, by signed-area accumulation along its outline.
 *
 * In one row, a half-edge that falls has the area to its east, and one that rises has none. So each
 * adds or takes away the strip between it and the row's east end: a trapezoid in each cell that it
 * passes, and its whole height in each cell beyond. share_scan.c cuts the outline into rows, and
 * shares.c adds up the strips.
 *
 * Which cells a half-edge passes is exact. Only places within a cell are rounded, so a half-edge
 * errs by about 2^-50 of a cell wherever it is. Heights are integers, and both half-edges at a
 * vertex take the same one. So their sum never drifts, and at an uncut cell it is 0 or the whole.
 */
#ifndef DCH_SHARES_SHARES_H
#define DCH_SHARES_SHARES_H

#include "area/outline.h"

/* The height of a row and the area of a cell. Sums wrap around, and end between 0 and this. */
#define WHOLE_CELL (INT64_C(1) << 60)

/* A coordinate in cells. The fraction is at most 1, and is 0 only exactly on the line. */
typedef struct {
    int64_t line;
    double fraction;
} Position;

/* The part of a half-edge in one row, from either end to the other. */
typedef struct {
    Position from, to; /* x */
    int64_t fall;
} Strip;

typedef ARRAY(Strip) Strips;

typedef struct ActiveChain ActiveChain;

typedef struct {
    int64_t row;
    size_t half_edge;
} ChainStart;

typedef struct {
    const Frame *frame;
    const HalfEdge *edges;
    double per_unit;
    size_t *above; /* for each half-edge, the next one up its monotone chain */
    ARRAY(ChainStart) starts;
    size_t started;
    ARRAY(ActiveChain) active;
    int64_t row; /* of the last strips */
} ShareScan;

/* The frame and the outline's edges must outlive the scan. */
void share_scan_open(Job *job, ShareScan *scan, const Frame *frame, const Outline *outline);

/* Replaces the strips by those of the next row that the outline meets. False if there is none. */
bool share_scan_next(Job *job, ShareScan *scan, Strips *strips);

#endif
