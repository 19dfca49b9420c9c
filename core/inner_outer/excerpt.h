/*
 * An excerpt of an area has few edges, but is the same as the area wherever a change to some given
 * edges can reach the result. So snapping it before and after that change shows how the whole
 * result changes.
 *
 * A change reaches the edges within a few cells, through their slits. From there it runs along
 * walls, since a wall has one hull, and it stops at a reflex vertex. Everywhere else, a stretch of
 * a ring is replaced by its chord if the stretch's box misses all those edges. That changes winding
 * numbers only inside the box. The chords may cross, but they do so alike before and after.
 */
#ifndef DCH_INNER_OUTER_EXCERPT_H
#define DCH_INNER_OUTER_EXCERPT_H

#include "area/outline.h"

typedef ARRAY(Edge) ChangedEdges;

/*
 * Fills empty segments with the rings of an excerpt, whose area is where their winding number is
 * positive. The shape must be its own outline, and the change must stay within a cell of its edges.
 * Returns the number of half-edges in the whole outline, or 0 if snapping all of it is quicker.
 */
size_t segments_add_excerpt(Job *job, Segments *segments, const Shape *shape, Bias bias,
                            ChangedEdges changed);

#endif
