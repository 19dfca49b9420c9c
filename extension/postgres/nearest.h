/* What nearest snapping's plain functions and its window function share. */
#ifndef DCH_PG_NEAREST_H
#define DCH_PG_NEAREST_H

#include "call_cache.h"

#pragma GCC visibility push(hidden)

/* The next member to snap, and its row in the layer. Every member but a collection has a row. */
typedef struct {
    const dch_layer *layer;
    const EwkbMember *member;
    size_t row;
    bool keeps_zm;
} LayerCursor;

/* The dimensions of each member that has a row, in the current memory context. */
dch_dimensions *nearest_row_dimensions(const EwkbMember *members, size_t count);

/* Snaps the geometry at the cursor, and moves past all its members. */
Datum nearest_next_geometry(CallCache *cache, CoreContext *core, LayerCursor *cursor,
                            uint32_t srid);

#pragma GCC visibility pop

#endif
