/* Step 2, in two ways: the hulls of the convex pieces that slits and cuts make of an area. */
#ifndef DCH_INNER_OUTER_PIECE_HULLS_H
#define DCH_INNER_OUTER_PIECE_HULLS_H

#include "inner_outer/boundary.h"
#include "inner_outer/slits.h"

/*
 * Adds the hulls by a sweep, which works for any area. The segments are the area's edges and its
 * slits, and the area is where their winding number is positive.
 */
void add_piece_hulls(Job *job, Chains *chains, const Frame *frame, Segments *walls);

/* Adds the same hulls as closed rings, with no sweep. The area's slits must be free. */
void add_wall_hulls(Job *job, Chains *chains, const Frame *frame, const Outline *area,
                    const Slits *slits);

#endif
