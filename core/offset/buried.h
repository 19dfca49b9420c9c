/*
 * On a fine grid an arc has hundreds of tangents, and on a jagged ring nearly every arc is hidden.
 * An arc is "buried" if the underlay shows that before it is drawn. Its chord is then drawn in its
 * place, which changes the winding number only inside the underlay, as a detour does.
 */
#ifndef DCH_OFFSET_BURIED_H
#define DCH_OFFSET_BURIED_H

#include "offset/underlay.h"

/* Sets Corner.buried for long arcs, in a ring that has not been drawn yet. */
void mark_buried_arcs(Job *job, const Pen *pen, Corners *corners);

/*
 * True only if a ring's whole offset is inside the underlay of its shape. To leave the ring out
 * then changes the union only by false rings. With has_area, the ring is the shell of a face.
 */
bool ring_is_buried(Underlay *underlay, const Pen *pen, const Corners *corners, bool has_area);

#endif
