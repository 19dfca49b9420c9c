/* Turns an outline on the grid into the rings of a result. */
#ifndef DCH_AREA_EXPORT_H
#define DCH_AREA_EXPORT_H

#include "area/outline.h"

/* Returns an outline whose vertices are grid points to the caller, in its one fixed order. */
void outline_export(Job *job, const Frame *frame, const Outline *outline, dch_result *result);

/* The same for an outline in the frame of the doubles, whose vertices are those of grid points. */
void outline_export_doubles(Job *job, const Frame *doubles, const Outline *outline,
                            const Frame *frame, dch_result *result);

#endif
