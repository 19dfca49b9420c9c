/*
 * The Z and M of snapped vertices, both called heights here. They are found after the snap, and so
 * never change it. A vertex of a route is either a node of its path, and takes the heights of the
 * nearest vertex there, or was gained by an edge, and is interpolated along that edge.
 */
#ifndef DCH_SNAP_HEIGHTS_H
#define DCH_SNAP_HEIGHTS_H

#include "snap/route.h"

/*
 * The heights of the rows' vertices. One vertex of a loaded shape stands for a given vertex and its
 * immediate repeats, whose heights may differ: an edge arrives at the first and leaves the last.
 */
typedef struct {
    ARRAY(dch_zm) given;
    ARRAY(uint32_t) first; /* for each loaded vertex, an index in `given`; and lastly its count */
} Heights;

/* Copies the heights of the rows, which must be the first paths of the loaded shape. */
void heights_read(Job *job, Heights *heights, const Shape *shape, const dch_shape *rows,
                  const dch_dimensions *dimensions, size_t count);

/* One row of a layer: the paths [first, end). */
typedef struct {
    const Noding *noding;
    const Heights *heights;
    size_t first, end;
} RowPaths;

/* Writes the heights of each point of the polygons that the rings became. Rows count upwards. */
void heights_of_polygons(Job *job, const RowPaths *row, const dch_result *polygons, dch_zm *out);

/* Writes the heights of each point that the points and lines became, in order. */
void heights_of_lines(Job *job, const RowPaths *row, const Gains *gains, dch_zm *out);

#endif
