/*
 * Arcs that lie deep in the buffer of another edge, for which a few chords will do.
 *
 * A chord takes a certain depth at most from its end of a row's interval. It is used only where
 * what it takes is further than that inside another edge's buffer. That edge's interval then keeps
 * those points, whatever its own chords take.
 */
#ifndef DCH_BUFFER_HIDDEN_ARCS_H
#define DCH_BUFFER_HIDDEN_ARCS_H

#include "buffer/reach.h"

typedef struct {
    Rows rows;
    bool hidden; /* the chord between the reaches of its first and last rows will do */
} ArcPart;

typedef ARRAY(ArcPart) ArcParts;

/* Replaces the parts by those of some rows, from the bottom up. The arc's centre is on the path. */
void arc_split(const Reach *reach, const Path *path, const Arc *arc, Rows rows, ArcParts *parts);

#endif
