/* Distance in grid units, where a radius draws an ellipse. This is its last, exact stage. */
#ifndef DCH_DISK_METRIC_H
#define DCH_DISK_METRIC_H

#include "grid/predicates.h"
#include "grid/radius.h"
#include "walk/walk.h"

typedef struct {
    const Frame *frame;
    Radius radius;

    /* Worked out on first use: a step (i, j) is within the radius if x i^2 + y j^2 <= limit. */
    bool ready;
    mpz_t x, y, limit;
    mpz_t divisor; /* x * y / limit */

    /* The last disk's centre, in 1 / w cells, and room to work in. */
    const Vertex *centre_of;
    Homogeneous centre;
    mpz_t work[6];

    Cleanup cleanup;
} Metric;

/* It can be used until job_run() ends, which frees its GMP numbers. */
Metric *metric_new(Job *job, const Frame *frame, Radius radius);

/* The greatest t, if any, at which a line has a grid point within the radius of a vertex. */
bool metric_last(Metric *metric, const Vertex *centre, Line line, int64_t *t);

/*
 * The greatest whole number that is at most (or, if open, less than) side * x for some x of a disk
 * in a row. False if the disk misses the row. With no row, it is the one through the centre.
 */
bool metric_reach(Metric *metric, const Vertex *centre, Side side, const int64_t *row, bool open,
                  int64_t *reach);

/* The row at or below the point where an edge, moved right by the radius, touches an end's disk. */
int64_t metric_tangent_row(Metric *metric, const Vertex *from, const Vertex *to, const Vertex *end);

/*
 * These initialise a half-plane, in cells: the grid points whose product with it is not negative.
 *
 * The first is the left of the line through two vertices, moved right (OUTWARD) or left (INWARD) by
 * the radius. The second is what lies level with the first vertex or beyond, towards the second.
 */
void metric_offset(Metric *metric, const Vertex *from, const Vertex *to, Bias bias,
                   Homogeneous *half);
void metric_ahead(Metric *metric, const Vertex *from, const Vertex *to, Homogeneous *half);

#endif
