/* Makes a union that was merged in halves agree with a union made in one sweep. */
#ifndef DCH_AREA_SUPPORTS_H
#define DCH_AREA_SUPPORTS_H

#include "area/outline.h"

/*
 * Gives each half-edge of a union the support that one sweep over all the segments would give it.
 * False if some support would depend on the order of equal events in that sweep's queue, which only
 * the sweep itself can tell.
 */
bool outline_restore_supports(Job *job, const Frame *frame, const Segments *segments,
                              Outline *outline);

#endif
