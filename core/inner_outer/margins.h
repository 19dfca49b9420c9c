/* The slivers that move an edge or a vertex clear of the grid points that tie with it. */
#ifndef DCH_INNER_OUTER_MARGINS_H
#define DCH_INNER_OUTER_MARGINS_H

#include "area/plane_sweep.h"

typedef struct {
    Job *job;
    const Frame *frame; /* of the input in cells */
    Bias bias;
    Segments segments; /* with those of an area, the changed area has a positive winding number */
    Direction width;   /* of the next margins, in an even number of steps on each axis */
} Margins;

/*
 * Sets the width to twice the sum of the slack and the tolerance, doubled as often as asked. It
 * stops at one cell, which keeps the margins within the frame.
 */
void margins_set_width(Margins *margins, int doublings);

void margins_add_vertex(Margins *margins, Vertex at);
void margins_add_edge(Margins *margins, Vertex from, Vertex to);

#endif
