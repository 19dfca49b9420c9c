/* Turns an outline on the grid into the rings of a result. */
#ifndef DCH_AREA_EXPORT_H
#define DCH_AREA_EXPORT_H

#include "area/outline.h"

/*
 * Writes an outline whose vertices are grid points as a result. Each ring starts at its lowest
 * vertex, polygons are sorted by their shells, and each shell is followed by its sorted holes.
 */
void outline_export(Job *job, const Frame *frame, const Outline *outline, dch_result *result);

/*
 * The same for an outline whose vertices are grid points after rounding to doubles. The outline is
 * in the frame `doubles`, and the result in `frame`.
 */
void outline_export_doubles(Job *job, const Frame *doubles, const Outline *outline,
                            const Frame *frame, dch_result *result);

#endif
