/*
 * How far the buffer of a monotone chain reaches to one side, in each row.
 *
 * A reach is the greatest whole number up to side * x, or below it if the buffer is open. The
 * furthest point of a row is on an edge moved by the radius, or on the arc between the normals at a
 * vertex. Any row of a disk is in the buffer, so an arc's rows may be too many; a band's are exact.
 * Doubles decide where their error bound allows, and metric.c otherwise.
 */
#ifndef DCH_BUFFER_CELLS_REACH_H
#define DCH_BUFFER_CELLS_REACH_H

#include "disk/metric.h"
#include "rows/rows.h"
#include "stair/sides.h"

typedef struct {
    Job *job;
    Metric *metric;
    bool erodes; /* the buffer is taken from the area, in place of being added to it */
    bool open;   /* a point at the radius itself is out */
    bool cells;  /* a row is the strip up to the next, and any point of a cell counts; needs open */
    Pair radius, per_radius;
    double per_unit;
    Pair error; /* in cells: of a vertex, and of a few sums and products within the frame */
} Reach;

/* Vertices that never fall, from the first to the last by a step of 1 or -1. */
typedef struct {
    const Vertex *first, *last;
    int step;
} MonotoneChain;

/* Some rows of one side of a disk. */
typedef struct {
    const Vertex *centre;
    Side side;
    Rows rows;
    Pair at;  /* side * x, and y */
    bool tip; /* it may have the disk's outermost point */
} Arc;

/* One side of a band. In its rows, side * x is at.x + slope * (row - at.y), give or take error. */
typedef struct {
    const Vertex *from, *to; /* the side is on their right */
    Rows rows;
    Pair at;
    double slope, error;
} BandSide;

typedef struct {
    void (*arc)(void *user, const Arc *arc);
    void (*band)(void *user, const BandSide *band, Side side);
    void *user;
} ReachSink;

Reach reach_open(Job *job, Metric *metric, bool erodes, bool cells);

/* Moves a chain, zeroed at first, to the next of a path. False at the end. */
bool chain_next(const Reach *reach, const Path *path, MonotoneChain *chain);

/* Gives the arcs and bands of both sides of a chain's buffer. */
void chain_trace(const Reach *reach, MonotoneChain chain, const ReachSink *sink);

/* The exact reaches of a band's rows. */
Stair band_stair(const Reach *reach, const BandSide *band);

/* The reach of a disk's outermost point, in an open buffer. */
int64_t arc_tip(const Reach *reach, const Arc *arc);

/* Rounds down. False if the error, which is at least 2^-50 of the value, leaves that in doubt. */
static inline bool sure_floor(double value, double error, int64_t *whole)
{
    double middle = value - 0.5;
    double nearest = (middle + 0x1.8p52) - 0x1.8p52;

    *whole = (int64_t)nearest;
    return fabs(middle - nearest) < 0.5 - error;
}

/* False if the disk misses the row. */
static inline bool arc_reach(const Reach *reach, const Arc *arc, int64_t row, int64_t *column)
{
    double sine = ((double)row - arc->at.y) * reach->per_radius.y;
    double square = 1 - sine * sine;
    double doubt = reach->error.y * reach->per_radius.y;

    /* The sine is off by the doubt, which is above 2^-49, and the root by 3 doubt / root. */
    if (square > 0x1p-12 && doubt < 0x1p-20 &&
        sure_floor(arc->at.x + reach->radius.x * sqrt(square),
                   reach->error.x + 256 * doubt * reach->radius.x, column))
        return true;
    job_tick(reach->job, 16);
    return metric_last_column(reach->metric, arc->centre, arc->side, &row, reach->open, column);
}

/* Covers the points or cells that are within the radius of some paths. */
void add_reach_stairs(const Reach *reach, const Path *paths, size_t count, EdgeTable *table);

/* Its short cut, which selects too. The area is in the covers, or without any, in the rings. */
void scan_reaches(const Reach *reach, const Path *paths, size_t count, const EdgeTable *covers,
                  const RowTask *task);
bool scan_pays(const Reach *reach, const Path *paths, size_t count);

/* Fails if a table has grown past what a call may hold. */
void reach_check_size(const Reach *reach, size_t stairs);

#endif
