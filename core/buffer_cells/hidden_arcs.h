/*
 * Arcs that lie deep in the buffer of another edge, for which a few chords will do.
 *
 * A chord takes a certain depth at most from its end of a row's interval. It is used only where
 * what it takes is further than that inside another edge's buffer. That edge's interval then keeps
 * those points, whatever its own chords take. A chord will also do well inside an area that the
 * buffer is added to, or well outside one that it is taken from.
 */
#ifndef DCH_BUFFER_CELLS_HIDDEN_ARCS_H
#define DCH_BUFFER_CELLS_HIDDEN_ARCS_H

#include "buffer_cells/reach.h"

typedef struct {
    Rows rows;
    bool hidden; /* the chord between the reaches of its first and last rows will do */
} ArcPart;

typedef ARRAY(ArcPart) ArcParts;

/* The path that an arc's centre is on, and all the rings of its polygon, if it has one. */
typedef struct {
    const Path *path;
    const Path *first, *end;
    size_t vertices; /* of those rings */
} Surroundings;

/* Replaces the parts by those of some rows, from the bottom up. */
void arc_split(const Reach *reach, const Surroundings *around, const Arc *arc, Rows rows,
               ArcParts *parts);

#endif
