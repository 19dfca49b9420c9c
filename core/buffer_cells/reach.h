/*
 * How far the buffer of a monotone chain extends to one side, in each row.
 *
 * A reach is stored as floor(side * x), so that greater means further out on both sides. If the
 * buffer is open and side * x is whole, the reach is one less.
 *
 * The furthest point of a row is on an edge moved by the radius, or on the arc between the normals
 * of the two edges at a vertex. An arc may be given extra rows without harm, since its whole disk
 * is in the buffer. A band's rows must be exact, since its line leaves the buffer beyond them.
 * Doubles decide where their error bound allows, and metric.c decides the rest.
 */
#ifndef DCH_BUFFER_CELLS_REACH_H
#define DCH_BUFFER_CELLS_REACH_H

#include "disk/metric.h"
#include "stair/sides.h"

/* What all the reaches of one call have in common. */
typedef struct {
    Job *job;
    Metric *metric;
    bool erodes; /* the buffer is taken from the area, instead of being added to it */
    bool open;   /* a point at exactly the radius is outside the buffer */
    bool cells;  /* a row stands for its strip, and any point of a cell counts; implies open */
    Pair radius, per_radius; /* in cells, and its reciprocal */
    double per_unit;         /* the length of a step, in cells */
    Pair error; /* in cells: bounds the error of a vertex after a few operations in doubles */
} Reach;

/*
 * Consecutive vertices of a path, from the lowest to the highest. The step between them is 1, or -1
 * if the path runs downwards.
 */
typedef struct {
    const Vertex *first, *last;
    int step;
} MonotoneChain;

/* Some rows of one side of a disk. */
typedef struct {
    const Vertex *centre;
    Side side;
    Rows rows;
    Pair at;  /* the centre in cells, as (side * x, y) */
    bool tip; /* set for cells only: the arc may include the disk's tip */
} Arc;

/* One side of a band. In its rows, side * x is at.x + slope * (row - at.y), give or take error. */
typedef struct {
    const Vertex *from, *to; /* the edge, directed so that this side is on its right */
    Rows rows;
    Pair at;
    double slope, error;
} BandSide;

typedef struct {
    void (*arc)(void *user, const Arc *arc);
    void (*band)(void *user, const BandSide *band, Side side); /* NULL to skip the bands */
    void *user;
} ReachSink;

Reach reach_open(Job *job, Metric *metric, bool erodes, bool cells);

/* Advances to a path's next monotone chain. Start with a zeroed chain. False at the path's end. */
bool monotone_chain_next(const Reach *reach, const Path *path, MonotoneChain *chain);

/* Gives the sink the arcs and bands on both sides of a chain's buffer, from the bottom up. */
void monotone_chain_trace(const Reach *reach, MonotoneChain chain, const ReachSink *sink);

/*
 * Gives the sink what lies one radius to the left of a ring: a side of each edge's band, and an arc
 * at each right turn. The ring must not double back on itself.
 */
void ring_trace_left(const Reach *reach, const Path *ring, const ReachSink *sink);

/* A stair with the band's exact reach in each of its rows. */
Stair band_stair(const Reach *reach, const BandSide *band);

/* The reach of a disk's tip, in an open buffer. */
int64_t arc_tip(const Reach *reach, const Arc *arc);

/*
 * Sets whole to floor(value). Returns false if the value is within the error of a whole number, so
 * that the floor is in doubt. The error must be at least 2^-50 of the value.
 */
static inline bool sure_floor(double value, double error, int64_t *whole)
{
    double middle = value - 0.5;
    double nearest = (middle + 0x1.8p52) - 0x1.8p52;

    *whole = (int64_t)nearest;
    return fabs(middle - nearest) < 0.5 - error;
}

/* Finds the reach of an arc's disk in a row. Returns false if the disk misses the row. */
static inline bool arc_reach(const Reach *reach, const Arc *arc, int64_t row, int64_t *column)
{
    double sine = ((double)row - arc->at.y) * reach->per_radius.y;
    double square = 1 - sine * sine;
    double doubt = reach->error.y * reach->per_radius.y;

    /*
     * The sine is off by at most the doubt, which is above 2^-49. So the root is off by at most 3 *
     * doubt / root, which is less than 256 * doubt while the root is above 2^-6.
     */
    if (square > 0x1p-12 && doubt < 0x1p-20 &&
        sure_floor(arc->at.x + reach->radius.x * sqrt(square),
                   reach->error.x + 256 * doubt * reach->radius.x, column))
        return true;
    job_tick(reach->job, 16);
    return metric_last_column(reach->metric, arc->centre, arc->side, &row, reach->open, column);
}

/* Fails if a table of this many stairs is more than one call may hold. */
void reach_check_size(const Reach *reach, size_t stairs);

#endif
