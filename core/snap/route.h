/* The route of a path: the grid points that it is snapped to. */
#ifndef DCH_SNAP_ROUTE_H
#define DCH_SNAP_ROUTE_H

#include "snap/nodes.h"
#include "stair/chain.h"

/* A hot square that the edge being routed meets, or nearly meets. */
typedef struct {
    int64_t order; /* grows along the edge */
    Point square;
    int8_t side; /* the turn from the edge to the grid point; 0 once the route must go through it */
} HotSquare;

/* A vertex that an edge's route has between its ends. */
typedef struct {
    Point square;
    uint32_t edge; /* the index of the vertex where the edge starts */
} Gain;

typedef ARRAY(Gain) Gains;

/* Working memory, kept from one edge to the next. A zeroed Router is ready for use. */
typedef struct {
    ARRAY(HotSquare) squares;
    ARRAY(size_t) pending; /* a stack of the squares that the route has yet to reach */
    Gains *gains;          /* if set, each gained vertex is appended to it */
    bool bent_for_doubles; /* some route bends at a pin only because doubles would misplace it */
} Router;

/* Appends the squares that one of the shape's paths is routed through. */
void route_path(Job *job, const Noding *noding, Router *router, size_t path, Points *route);

#endif
