/*
 * Finds the parts of an arc that cannot affect the result. One chord then replaces such a part,
 * where its discrete hull would have taken many stairs.
 *
 * A chord shortens a row's interval by at most a known depth. It is used only where the points that
 * it cuts off lie more than that depth inside the buffer of another edge. That edge's interval then
 * still holds those points, even if it is shortened by chords of its own.
 *
 * A chord is also safe well inside the area if the buffer is added to the area, and well outside
 * the area if the buffer is taken from it.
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

/*
 * Splits some rows of an arc into hidden and exposed parts, from the bottom up. Overwrites parts.
 */
void arc_split(const Reach *reach, const Surroundings *around, const Arc *arc, Rows rows,
               ArcParts *parts);

#endif
