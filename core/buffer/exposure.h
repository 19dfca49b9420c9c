/*
 * Finds the disks, arcs and bands that can give a buffer's hull a vertex.
 *
 * Rounding a point of a circle towards the centre gives a grid point of the disk, about a cell away
 * at most. So in every direction, the hull extends to within about a cell of the true buffer. A
 * disk can therefore give the outermost grid point in some direction only if its centre is within
 * about a cell of being the shape's outermost point in that direction. This rules out the vertices
 * that are far from the convex hull, and leaves most others a short arc.
 *
 * Vertices that are close together all pass that test, and their arcs overlap. But a point in any
 * disk is also in the disk of the nearest vertex. So each disk leaves out the points that are
 * nearer to the previous or the next vertex. In a crowd of points those say little, so it also
 * leaves out the points that are nearer to a corner of the convex hull.
 */
#ifndef DCH_BUFFER_EXPOSURE_H
#define DCH_BUFFER_EXPOSURE_H

#include "hull/hull.h"

/*
 * A range of directions on the left or the right, given by their sines, from -1 (down) to 1 (up).
 * Angles are measured with the disks scaled to circles. The range is empty if low > high.
 */
typedef struct {
    double low, high;
} Sines;

/* A vertex that is outermost in the directions from the previous corner's sine up to its own. */
typedef struct {
    const Vertex *vertex;
    double sine;
} HullCorner;

typedef struct {
    Extremes extremes;
    Points chain; /* the present side of a rough convex hull of the vertices, in steps */
    ARRAY(HullCorner) corners; /* that side before it was thinned */
    Pair radius;               /* in cells */
    Pair step;                 /* the length of a step, in radii */
    double drift;     /* in radii: the most that the two ends of an edge are off, together */
    Direction leeway; /* the "about a cell" above, in steps */
    double depth;     /* the leeway in radii; infinite if a disk may hold no grid point */
    double spread;    /* how far around its circle a grid point may be from where it is outermost */
    double short_chord; /* in radii: a shorter arc is not trimmed by the corners */
} Exposure;

void exposure_open(Job *job, Exposure *exposure, const Shape *shape, Pair radius);

/* Chooses the side of the hull that the functions below answer for. */
void exposure_turn_to(Job *job, Exposure *exposure, Side side);

/* The directions in which a vertex may be within the leeway of the shape's outermost point. */
Sines exposure_of(const Exposure *exposure, const Vertex *vertex);

/*
 * Given exposure_of() a vertex, finds the arcs of its circle in whose rows the disk may give the
 * hull a vertex. Returns their number, from 0 to 2.
 */
int exposure_of_disk(const Exposure *exposure, const Path *path, const Vertex *vertex, Sines sines,
                     Sines arcs[2]);

/* Whether an edge's band may give the hull a vertex, given exposure_of() one of its ends. */
bool exposure_of_band(const Exposure *exposure, const Vertex *from, const Vertex *to, Sines sines);

#endif
