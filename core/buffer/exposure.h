/*
 * Which parts of which disks and bands can hold a vertex of a buffer's hull.
 *
 * Rounding any point of a circle towards its centre gives a grid point within about a cell of it.
 * So a vertex of the hull, in a direction in which it is outermost, is within about a cell of the
 * whole buffer's reach. That ties it to an edge near the convex hull, and to a short arc there.
 * Many close vertices all pass that test. But a point in any of their disks is in the disk of the
 * nearest, so each disk leaves out what is nearer to its neighbours.
 */
#ifndef DCH_BUFFER_EXPOSURE_H
#define DCH_BUFFER_EXPOSURE_H

#include "hull/hull.h"

/* Directions to one side, by their sines where the ellipse is a circle. Empty if low > high. */
typedef struct {
    double low, high;
} Sines;

typedef struct {
    Extremes extremes;
    Points chain; /* in steps: a rough convex hull of the vertices, on the side in hand */
    Pair radius;
    Pair step;        /* in radii */
    double drift;     /* the same: how far an edge's ends may be from their places, together */
    Direction leeway; /* "about a cell", in steps */
    double depth;     /* the same in radii; infinite if a disk may hold no grid point */
    double spread; /* how far a vertex's direction from its centre may be from its own, in radii */
} Exposure;

void exposure_open(Job *job, Exposure *exposure, const Shape *shape, Pair radius);
void exposure_turn_to(Job *job, Exposure *exposure, Side side);

/* The directions in which a point near the vertex may be outermost. */
Sines exposure_of(const Exposure *exposure, const Vertex *vertex);

/*
 * Given those directions, finds the arcs of a vertex's circle in whose rows its disk may be the one
 * to supply a vertex of the hull. Returns their number.
 */
int exposure_of_disk(const Exposure *exposure, const Path *path, const Vertex *vertex, Sines sines,
                     Sines arcs[2]);

/* Whether an edge's band may matter, given the directions of one of its ends. */
bool exposure_of_band(const Exposure *exposure, const Vertex *from, const Vertex *to, Sines sines);

#endif
