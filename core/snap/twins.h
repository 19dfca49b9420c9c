/* Edges that a shape has more than once, as a coverage has every border. */
#ifndef DCH_SNAP_TWINS_H
#define DCH_SNAP_TWINS_H

#include "snap/nodes.h"

/*
 * Returns an array with the original of each node of the paths. Where that is an earlier node, its
 * edge has the same two ends, and some earlier node makes the node's square just as hot. Such a
 * twin adds nothing to the noding, and has the hits of its original. Any other node is its own
 * original, and so is every original. A twin may be overlooked, which costs only time.
 */
uint32_t *twins_find(Job *job, const Noding *noding);

#endif
