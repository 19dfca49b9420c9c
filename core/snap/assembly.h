/* Valid polygons from the routed rings of one geometry. */
#ifndef DCH_SNAP_ASSEMBLY_H
#define DCH_SNAP_ASSEMBLY_H

#include "snap/nodes.h"

/* Snaps the rings among the paths [first, end), and gives the polygons to the caller. */
void assemble_polygons(Job *job, const Noding *noding, size_t first, size_t end,
                       dch_result *result);

#endif
