/*
 * The outline of an area: its boundary as linked half-edges, with nothing that crosses, overlaps or
 * lacks area. Other folders include this header alone.
 *
 * The plane sweep is Bentley and Ottmann's, on the true edges. Its predicates are exact and its
 * crossings are rational, so the order of its status is never wrong. It gives every face a winding
 * number, and the outline is the edges that separate filled faces from empty faces.
 *
 *   plane_sweep.c, segments.c  the sweep, and its input
 *   outline.c                  turns the sweep's events into an outline
 *   simple.c                   proves that rings are simple, and so need no sweep
 *   overlaps.c                 proves that no two edges overlap
 *   union.c                    unites polygons, in one sweep or in halves
 *   halves.c                   the order in which many overlapping parts are merged
 *   supports.c                 makes a union in halves agree with a union in one sweep
 *   crossings.c                refuses, from a sample, a shape that crosses itself too often
 *   export.c                   writes an outline as the rings of a result
 *   validity.c                 dch_check_valid()
 *
 * Words of this folder:
 *
 * - West and east are the two directions along the sweep line.
 * - A bundle is a group of collinear segments that overlap. The sweep treats it as one edge, and
 *   its leader is the segment that stands for the others.
 * - A ray is a segment that ends where it first hits another segment.
 * - A part is buried if another polygon covers its whole bounding box.
 */
#ifndef DCH_AREA_AREA_H
#define DCH_AREA_AREA_H

#include "area/crossings.h"
#include "area/export.h"
#include "area/overlaps.h"
#include "area/simple.h"
#include "area/union.h"

#endif
