/*
 * The hull of the grid points that survive erosion, at a cost that hardly depends on the grid.
 *
 * A vertex of the hull is the first or last survivor of its row. Just past it, the row leaves the
 * eroded area at an *exit*, which is on an edge moved inwards by the radius, or on the arc around a
 * reflex vertex. Such a side of a band, or such an arc, is a *front*. The last grid point before a
 * front in a row is its *candidate* there. Most candidates are never looked at:
 *
 * - A front is straight, or curves away from the hull. So if it is behind the hull of the survivors
 *   found so far in two rows, it is behind it in all the rows between.
 * - A candidate that does not survive lies in an obstacle, such as the capsule of another edge. The
 *   front has no exit in the rows where it runs through that obstacle.
 * - Of a band's candidates, only the vertices of their own hull matter, if those survive.
 *
 * A first pass trims the ends of each front, and finds a survivor near each end that is left. That
 * gives nearly the whole hull. A second pass settles the few fronts that are not behind it.
 *
 * Rows are dropped by tests in doubles, with an error bound. A point joins the hull only after an
 * exact test, so looking at a needless row does no harm.
 */
#ifndef DCH_BUFFER_ERODED_SEARCH_H
#define DCH_BUFFER_ERODED_SEARCH_H

#include "buffer_cells/buffer_cells.h"
#include "stair/chain.h"

/*
 * Fills an empty hull with the survivors of an area, whose rings have it on their left. Returns
 * false, with the hull empty, if doubles are too coarse to guide the search, or if it has taken
 * about as long as the row sweep would.
 */
bool search_eroded(const Reach *reach, Paths rings, Hull *hull);

#endif
