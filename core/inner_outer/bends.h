/* Keeps an outline on the grid valid when its vertices are written as doubles. */
#ifndef DCH_INNER_OUTER_BENDS_H
#define DCH_INNER_OUTER_BENDS_H

#include "area/outline.h"

/* False if the frame's grid is so coarse that every valid outline on it is valid in doubles too. */
bool rounding_may_matter(const Frame *frame);

/*
 * How far a vertex must be from an edge, in steps, for rounding not to matter. It is zero if
 * rounding_may_matter() is false.
 */
Direction rounding_clearance(const Frame *frame);

/*
 * Makes an outline on the grid the result, and frees it. Parts and gaps that are too thin for
 * doubles to hold are first closed up, by bending edges. Returns false if any edge was bent.
 */
bool outline_export_valid(Job *job, const Frame *frame, Outline *outline, dch_result *result);

#endif
