/* The slits that leave an area with reflex angles only on rows. */
#ifndef DCH_INNER_OUTER_SLITS_H
#define DCH_INNER_OUTER_SLITS_H

#include "area/outline.h"

/* Those at the end of a half-edge. On a row they are level, and part of the cut there. */
typedef struct {
    bool level;
    uint8_t count;
    uint8_t corners[2]; /* of the vertex's cell, in the order in which the ring passes them */
} Slits;

/* The area is on the left of the outline (INWARD) or on its right (OUTWARD). */
Slits *slits_find(Job *job, const Frame *frame, const Outline *outline, Bias bias);

/* Counter-clockwise from the lower left. On a column, each end of the cell's side comes twice. */
static inline Point cell_corner(const Frame *frame, const Vertex *at, int corner)
{
    Point cell = {line_before(frame, at->x), line_before(frame, at->y)};

    return (Point){cell.i + ((corner + 1) >> 1 & (cell.i * frame->unit != at->x)),
                   cell.j + (corner >> 1)};
}

/* Adds those that are not level as rays, which a sweep cuts short where they hit. */
void segments_add_slits(Job *job, Segments *segments, const Frame *frame, const Outline *outline,
                        const Slits *slits);

/* True only if the rings are apart, and no slit touches a ring or crosses another slit. */
bool slits_are_free(Job *job, const Frame *frame, const Outline *outline, const Slits *slits);

#endif
