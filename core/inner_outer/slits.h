/*
 * Step 1: the slits that leave an area with reflex angles only on rows. A slit runs from a reflex
 * vertex towards a corner of the vertex's cell, its tip, and stops early if it hits something.
 */
#ifndef DCH_INNER_OUTER_SLITS_H
#define DCH_INNER_OUTER_SLITS_H

#include "area/outline.h"

/* The slits of the vertex at the end of one half-edge: none, one or two. */
typedef struct {
    bool level; /* the vertex is on a row, so its slits are part of the cut along that row */
    uint8_t count;
    uint8_t corners[2]; /* their tips, for cell_corner(), in the order that the ring passes them */
} Slits;

/*
 * The slits for each half-edge. They go to the left of the outline (INWARD) or to its right
 * (OUTWARD).
 */
Slits *slits_find(Job *job, const Frame *frame, const Outline *outline, Bias bias);

/*
 * A corner of a vertex's cell, numbered counter-clockwise from the lower left. For a vertex on a
 * column, the cell shrinks to its left side: corners 0 and 1 coincide, as do 2 and 3.
 */
static inline Point cell_corner(const Frame *frame, const Vertex *at, int corner)
{
    Point cell = {line_before(frame, at->x), line_before(frame, at->y)};

    return (Point){cell.i + ((corner + 1) >> 1 & (cell.i * frame->unit != at->x)),
                   cell.j + (corner >> 1)};
}

/* Adds the slits that are not level as rays, which a sweep cuts short where they hit. */
void segments_add_slits(Job *job, Segments *segments, const Frame *frame, const Outline *outline,
                        const Slits *slits);

/* True only if the rings are apart, and no slit touches a ring or crosses another slit. */
bool slits_are_free(Job *job, const Frame *frame, const Outline *outline, const Slits *slits);

#endif
