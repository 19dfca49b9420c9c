/* Exact answers about distance, in grid units, where the points within a radius form an ellipse. */
#ifndef DCH_DISK_METRIC_H
#define DCH_DISK_METRIC_H

#include "grid/predicates.h"
#include "grid/radius.h"
#include "stair/stair.h"
#include "walk/walk.h"

typedef struct {
    const Frame *frame;
    Radius radius;

    /* A step (i, j) is within the radius if x i^2 + y j^2 <= limit. Set on first use. */
    bool ready;
    mpz_t x, y, limit;
    mpz_t divisor; /* x * y / limit */

    /* The centre that was last asked about, and its position in cells as (x / w, y / w). */
    const Vertex *centre_of;
    Homogeneous centre;

    mpz_t work[6]; /* temporaries, kept to save allocations */

    Cleanup cleanup;
} Metric;

/* The metric lasts until job_run() ends, which frees its GMP numbers. */
Metric *metric_new(Job *job, const Frame *frame, Radius radius);

/* Finds the greatest whole t at which a line is within the radius of a vertex. False if none. */
bool metric_last(Metric *metric, const Vertex *centre, Line line, int64_t *t);

/*
 * Finds floor(side * x) at the point where a row leaves a disk on that side. If the disk is open,
 * and side * x is whole, the answer is one less. A NULL row stands for the horizontal line through
 * the centre. Returns false if the disk misses the row.
 */
bool metric_last_column(Metric *metric, const Vertex *centre, Side side, const int64_t *row,
                        bool open, int64_t *column);

/*
 * An edge that is moved to its right by the radius touches the disk at each of its ends. Returns
 * the row at or below the point of contact, for one end.
 */
int64_t metric_tangent_row(Metric *metric, const Vertex *from, const Vertex *to, const Vertex *end);

/*
 * Initializes half to the half-plane on the left of the line through two vertices, after that line
 * is moved right (OUTWARD) or left (INWARD) by the radius. A grid point (i, j) is in the half-plane
 * if x i + y j + w >= 0. The caller clears half.
 */
void metric_offset(Metric *metric, const Vertex *from, const Vertex *to, Bias bias,
                   Homogeneous *half);

/* Likewise for the half-plane that starts at from, at right angles to the edge, and holds to. */
void metric_ahead(Metric *metric, const Vertex *from, const Vertex *to, Homogeneous *half);

/* Whether a grid point is strictly nearer to an edge than the radius. */
bool metric_is_nearer(Metric *metric, const Vertex *from, const Vertex *to, Point point);

/*
 * The stair of floor((y j + w) / |x|) for a half-plane that is not horizontal: its last column in
 * each row j, counted towards the side that it bounds. If complement is set, the same for the
 * points outside the half-plane. Clears half.
 */
Stair half_plane_stair(Homogeneous *half, Rows rows, bool complement);

#endif
