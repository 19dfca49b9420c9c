/*
 * dch_buffer: the hull of the grid points in a shape's buffer.
 *
 * With a positive radius, the buffer is the union of the shape, a disk at each vertex and a band
 * along each edge. Disks and bands are convex, so each has a discrete hull that is quick to find,
 * and the convex hull of all those hulls is the answer. Most disks and bands lie too deep in the
 * buffer to give it a vertex, and most other disks matter only along a short arc.
 *
 * With a negative radius, the grid points that remain are called survivors. Their hull touches few
 * of the bands and hardly any of the arcs, so a search finds those, and the rest are never built.
 *
 *     buffer.c         the entry point; merges the hulls of the disks and bands
 *     exposure.c       finds the disks, arcs and bands that can matter
 *     band.c           the hull of one band
 *     erosion.c        picks the method for a negative radius, and erodes a convex polygon
 *     eroded_search.c  the search for the hull of the survivors
 *     strip_tree.c     tells whether one grid point survives
 *     halfplanes.c     the grid points in an intersection of half-planes, for bands and erosion
 *
 * The exposure of a vertex is the range of directions in which its disk or its bands may give the
 * hull a vertex. A length "in radii" is measured after each axis is divided by the radius in cells
 * on that axis, which makes every disk a unit circle.
 */
#ifndef DCH_BUFFER_BUFFER_H
#define DCH_BUFFER_BUFFER_H

#include "buffer/band.h"
#include "buffer/erosion.h"
#include "buffer/exposure.h"

#endif
