/*
 * What one call site keeps from row to row, and the conversion of geometries from and to PostGIS.
 */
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

/*
 * A geometry argument. A small shape points into the arrays below, so an Input must not be copied.
 */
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
/* The call site's cache, which is made on first use. */
CallCache *cache_of(FunctionCallInfo fcinfo);

/*
 * Sets cache->grid from one, two or four arguments, and keeps the last grid if they have not
 * changed. The message of a failure is in cache->core.
 */
dch_status cache_read_grid(CallCache *cache, const NullableDatum *arguments, int count);

/* Reads a PostGIS value. The message of a failure is in `core`. */
dch_status cache_read_geometry(CallCache *cache, CoreContext *core, Datum geometry, Input *input);

/*
 * Converts a result on the cache's grid to a PostGIS value; see ewkb_write() for its type. If
 * `owner` is not NULL, the result is freed in that context before PostGIS makes its copy, to lower
 * the peak of memory.
 */
Datum cache_make_geometry(CallCache *cache, dch_result *result, CoreContext *owner,
                          EwkbHeader header);

/*
 * To write a geometry in several steps, start with a zeroed StringInfoData. For each step, call
 * cache_make_room(), write at the pointer that it returns, and add the bytes written to `len`.
 * cache_receive() then makes the PostGIS value and releases the buffer. Buffers are shared, so only
 * one geometry can be in progress at a time.
 */
char *cache_make_room(StringInfo ewkb, size_t size);
Datum cache_receive(CallCache *cache, StringInfo ewkb);

#pragma GCC visibility pop

#endif
