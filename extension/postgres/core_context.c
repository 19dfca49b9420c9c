#include "core_context.h"

#include "miscadmin.h"
#include "utils/memutils.h"

/*
 * The core needs twice the alignment that palloc() gives, so each block starts a little way into
 * its chunk. The byte before the block holds that offset, for release().
 */
enum {
    ALIGNMENT = 16,
};

static void *allocate(void *user, size_t size)
{
    const CoreContext *core = user;
    char *chunk = size < MaxAllocHugeSize - ALIGNMENT
                      ? MemoryContextAllocExtended(core->memory, size + ALIGNMENT,
                                                   MCXT_ALLOC_HUGE | MCXT_ALLOC_NO_OOM)
                      : NULL;

    if (!chunk)
        return NULL;

    size_t offset = ALIGNMENT - (uintptr_t)chunk % ALIGNMENT;

    chunk[offset - 1] = (char)offset;
    return chunk + offset;
}

static void release(void *user, void *memory)
{
    char *block = memory;

    (void)user;
    pfree(block - block[-1]);
}

/*
 * The core's poll for a cancel. Not every pending interrupt is a cancel, and the only way to find
 * out is to serve it. If that raises an error, the error must not jump through the core. So it is
 * caught and saved, the core unwinds by itself, and core_raise() throws the error again.
 */
static bool cancelled(void *user)
{
    CoreContext *core = user;
    MemoryContext caller = CurrentMemoryContext;

    if (core->interruption || core->polls_left-- <= 0)
        return true;
    if (!INTERRUPTS_PENDING_CONDITION())
        return false;
    PG_TRY();
    {
        CHECK_FOR_INTERRUPTS();
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(caller);
        core->interruption = CopyErrorData();
        FlushErrorState();
    }
    PG_END_TRY();
    return core->interruption != NULL;
}

void core_context_init(CoreContext *core, MemoryContext memory)
{
    core->context.allocate = allocate;
    core->context.release = release;
    core->context.cancelled = cancelled;
    core->context.user = core;
    core->memory = memory;
    core->interruption = NULL;
    core->polls_left = PG_INT64_MAX;
}

const char simplify_hint[] =
    "Thin it with ST_Simplify. That moves its edges, and the answer with them.";

static const char *remedy_advice(const dch_context *context)
{
    switch (dch_failure_remedy(context)) {
    case DCH_REMEDY_SPLIT:
        return "Pass each part of ST_Dump(ST_ForceSFS(geom)) by itself. Where parts meet, cells "
               "are counted twice and other results can differ.";
    case DCH_REMEDY_SIMPLIFY:
        return simplify_hint;
    default:
        return context->hint;
    }
}

/*
 * The hint for a failure, in PostGIS's terms. A hint must either keep the answer, or say how it
 * changes the answer. tests/regress/sql/hints.sql follows each hint to check that.
 */
static const char *advice(const dch_context *context)
{
    switch (dch_failure_cause(context)) {
    case DCH_CAUSE_CROSSINGS:
        return remedy_advice(context);
    case DCH_CAUSE_NOT_POLYGONAL:
        return "ST_CollectionExtract(ST_ForceSFS(geom), 3) keeps its polygons. The result then "
               "takes no account of its points and lines.";
    case DCH_CAUSE_NEGATIVE_OVERLAP:
        return "Use the rule center, or the overlap cells of dch_offset. Both can leave out cells "
               "that the true buffer only partly covers.";
    case DCH_CAUSE_INSIDE_NOT_CONVEX:
        return "The rules center and overlap take any geometry, but select more cells. With radius "
               "less half a cell's diagonal, if that is positive, center selects only inside "
               "cells, but can miss some.";
    default:
        return context->hint;
    }
}

void core_raise(CoreContext *core, dch_status status)
{
    static const int states[] = {
        [DCH_INVALID] = ERRCODE_INVALID_PARAMETER_VALUE,
        [DCH_OUT_OF_RANGE] = ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE,
        [DCH_TOO_LARGE] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
        [DCH_UNSUPPORTED] = ERRCODE_FEATURE_NOT_SUPPORTED,
        [DCH_NO_MEMORY] = ERRCODE_OUT_OF_MEMORY,
        [DCH_CANCELLED] = ERRCODE_QUERY_CANCELED,
        [DCH_INTERNAL] = ERRCODE_INTERNAL_ERROR,
    };
    const dch_context *context = &core->context;
    ErrorData *interruption = core->interruption;

    core->interruption = NULL;
    if (interruption)
        ReThrowError(interruption);
    ereport(ERROR, errcode(states[status]), errmsg("%s", context->message),
            context->hint ? errhint("%s", advice(context)) : 0);
}

void core_check_argument(CoreContext *core, const char *name, dch_status status)
{
    char *message = core->context.message;

    if (status != DCH_OK && strncmp(message, "geom ", strlen("geom ")) == 0)
        strlcpy(message, psprintf("%s%s", name, message + strlen("geom")),
                sizeof core->context.message);
    core_check(core, status);
}
