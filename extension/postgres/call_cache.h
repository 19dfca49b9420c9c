/* What one call site keeps between rows, and how it turns arguments and results. */
#ifndef DCH_CALL_CACHE_H
#define DCH_CALL_CACHE_H

#include "core_context.h"

#include "fmgr.h"
#include "lib/stringinfo.h"

#include "ewkb.h"

#pragma GCC visibility push(hidden)

enum {
    MOST_GRID_ARGUMENTS = 4,
    PATHS_ON_STACK = 8,
};

typedef struct {
    CoreContext core; /* allocates for as long as the cache lives */
    Oid geometry_type;
    FmgrInfo send, receive;
    dch_grid *grid;
    double grid_arguments[MOST_GRID_ARGUMENTS];
    double size_x, size_y; /* of the grid */
    struct Stream *stream; /* of a set-returning function */
} CallCache;

/* The first argument of every function. Its paths point into it, so it must not be copied. */
typedef struct {
    dch_shape shape;
    EwkbHeader header;
    size_t vertex_count;
    const EwkbMember *members;
    size_t member_count;
    dch_path few[PATHS_ON_STACK];
    EwkbMember few_members[PATHS_ON_STACK];
} Input;

CallCache *cache_new(Oid function, MemoryContext memory);
CallCache *cache_of(FunctionCallInfo fcinfo);

/* Sets cache->grid from one, two or four arguments. A failure is in the cache's own context. */
dch_status cache_read_grid(CallCache *cache, const NullableDatum *arguments, int count);

dch_status cache_read_geometry(CallCache *cache, CoreContext *core, Datum geometry, Input *input);

/*
 * A result on the cache's grid as a PostGIS value; see ewkb_write() for its type. If the result has
 * an owner, it is freed as early as can be.
 */
Datum cache_make_geometry(CallCache *cache, dch_result *result, CoreContext *owner,
                          EwkbHeader header);

/*
 * A geometry in several steps, one geometry at a time: make room at the end of a zeroed buffer,
 * write there, and add to its len. Receiving it frees it.
 */
char *cache_make_room(StringInfo ewkb, size_t size);
Datum cache_receive(CallCache *cache, StringInfo ewkb);

#pragma GCC visibility pop

#endif
