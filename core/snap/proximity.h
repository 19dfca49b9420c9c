/*
 * Distances from a grid point to the vertices and edges in its square, in the shape's own units.
 * Each answer is estimated with an error bound, and computed in GMP if the bound leaves it open. So
 * it depends neither on the frame nor on the machine.
 */
#ifndef DCH_SNAP_PROXIMITY_H
#define DCH_SNAP_PROXIMITY_H

#include "grid/predicates.h"

typedef struct {
    Job *job;
    const Frame *frame;
    bool square_cells;
    long double aspect; /* size_y / size_x, or NaN if it is too extreme for estimates */
} Proximity;

Proximity proximity_of(Job *job, const Frame *frame);

/* Whether a is nearer to the centre than b. A tie goes to the least x, and then the least y. */
bool vertex_is_nearer(const Proximity *proximity, const Vertex *centre, const Vertex *a,
                      const Vertex *b);

/* Whether the edge that starts at a is strictly nearer to the centre than the edge at b. */
bool edge_is_nearer(const Proximity *proximity, const Vertex *centre, const Vertex *a,
                    const Vertex *b);

/*
 * The values at the edge's point nearest to the centre, if they run linearly from `from` to `to`.
 * Each is the double nearest to the exact value, so it rises and falls only where that does.
 */
dch_zm edge_interpolate(const Proximity *proximity, const Vertex *centre, const Vertex *edge,
                        dch_zm from, dch_zm to);

#endif
