/* What a sample of pairs of edges tells about their crossings. */
#ifndef DCH_SNAP_CENSUS_H
#define DCH_SNAP_CENSUS_H

#include "snap/nodes.h"

typedef struct {
    int64_t crossings; /* an estimate, cut off at the most that are allowed */
    bool too_many;     /* they are surely past the limit, so they cannot all be found */
    bool dense;        /* they outnumber the squares along their edges, and tangle_search() suits */
} Census;

/* Samples the edges that meet the focus. The noding needs only the nodes of its paths. */
Census census_take(Job *job, const Noding *noding, Box focus, size_t samples);

#endif
