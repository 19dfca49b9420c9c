/*
 * The sieve finds the hull of a dense shape from a few of its vertices. It reads the doubles once,
 * and only the vertices that it keeps are placed in a frame and given exact work.
 *
 * Replacing a stretch of a path by its chord changes the shape only within the stretch's sleeve
 * (sleeve.h). So the hull of the thinned shape is the true hull if, for each such sleeve, every
 * grid point in it lies in that hull and is not one of its vertices. Then no vertex was made by a
 * chord, and no point outside the hull was lost to one. There are three ways to show that:
 *
 * 1. The sleeve has no grid point at all. This thins smooth curves and subdivided edges.
 * 2. It is in the interior (interior.h), which is strictly inside the hull. This thins coasts.
 * 3. Its grid points are all in the middle of one edge of the hull. This thins a subdivided edge
 *    that runs through many grid points.
 *
 * A stretch that passes none is halved, until so few edges are left that all are kept. The last two
 * ways need the hull, so they are first guessed and then checked. A wrong guess keeps more vertices
 * and costs another round. The doubles decide only what is kept, never what the hull is.
 */
#ifndef DCH_HULL_SIEVE_H
#define DCH_HULL_SIEVE_H

#include "grid/shape.h"
#include "stair/chain.h"

/*
 * Fills an empty hull, whose points count from the base that it sets. It returns false, with the
 * hull empty, if the shape is small, or most of its vertices matter, or doubles are too rough.
 */
bool sieved_hull(Job *job, const Request *request, Hull *hull, Point *base);

#endif
