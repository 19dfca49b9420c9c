/*
 * The outline of an area.
 *
 * The plane sweep (plane_sweep.h) is Bentley and Ottmann's, on the true edges. Its predicates are
 * exact and its crossings are rational, so the order of its status is never wrong. It gives every
 * face a winding number, and outline.h keeps the edges that part filled faces from empty ones.
 * Rings that a tree of boxes shows to be simple need no sweep (simple.h).
 *
 * Both pay for each crossing. So a heap of parts is merged in halves (halves.h), and a shape that
 * crosses itself beyond hope is found by a sample, and refused before the work (crossings.h).
 */
#ifndef DCH_AREA_AREA_H
#define DCH_AREA_AREA_H

#include "area/crossings.h"

#endif
