/*
 * Copies between a GEOS coordinate sequence and an array of X and Y. GEOS 3.10 has a call for each
 * direction. GEOS 3.9 takes a call for each vertex.
 */
#ifndef DCH_SEQUENCE_H
#define DCH_SEQUENCE_H

#include "bridge.h"

/* Returns NULL if GEOS fails. */
static inline GEOSCoordSequence *sequence_from_array(GEOSContextHandle_t geos, const double *xy,
                                                     unsigned count)
{
#if BRIDGE_GEOS_3_10
    return GEOSCoordSeq_copyFromBuffer_r(geos, xy, count, 0, 0);
#else
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos, count, 2);

    for (unsigned k = 0; sequence && k < count; k++, xy += 2) {
        if (!GEOSCoordSeq_setXY_r(geos, sequence, k, xy[0], xy[1])) {
            GEOSCoordSeq_destroy_r(geos, sequence);
            return NULL;
        }
    }
    return sequence;
#endif
}

/* The array must have room for the whole sequence. Returns false if GEOS fails. */
static inline bool sequence_to_array(GEOSContextHandle_t geos, const GEOSCoordSequence *sequence,
                                     double *xy)
{
#if BRIDGE_GEOS_3_10
    return GEOSCoordSeq_copyToBuffer_r(geos, sequence, xy, 0, 0);
#else
    unsigned count = 0;
    bool copied = GEOSCoordSeq_getSize_r(geos, sequence, &count);

    for (unsigned k = 0; copied && k < count; k++, xy += 2)
        copied = GEOSCoordSeq_getXY_r(geos, sequence, k, &xy[0], &xy[1]);
    return copied;
#endif
}

#endif
