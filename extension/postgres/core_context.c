#include "core_context.h"

#include "miscadmin.h"
#include "utils/memutils.h"

/* The core wants twice the alignment that palloc() gives. The byte before a block is its offset. */
enum {
    ALIGNMENT = 16,
};

static void *allocate(void *user, size_t size)
{
    const Host *host = user;
    char *chunk = size < MaxAllocHugeSize - ALIGNMENT
                      ? MemoryContextAllocExtended(host->memory, size + ALIGNMENT,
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

/* Not every interrupt is a cancel, so serve it here. Its error must not jump through the core. */
static bool cancelled(void *user)
{
    Host *host = user;
    MemoryContext caller = CurrentMemoryContext;

    if (!INTERRUPTS_PENDING_CONDITION())
        return false;
    PG_TRY();
    {
        CHECK_FOR_INTERRUPTS();
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(caller);
        host->interruption = CopyErrorData();
        FlushErrorState();
    }
    PG_END_TRY();
    return host->interruption != NULL;
}

void host_init(Host *host, MemoryContext memory)
{
    host->context.allocate = allocate;
    host->context.release = release;
    host->context.cancelled = cancelled;
    host->context.user = host;
    host->memory = memory;
    host->interruption = NULL;
}

void host_raise(Host *host, dch_status status)
{
    static const int states[] = {
        [DCH_INVALID] = ERRCODE_INVALID_PARAMETER_VALUE,
        [DCH_OUT_OF_RANGE] = ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE,
        [DCH_TOO_LARGE] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
        [DCH_UNSUPPORTED] = ERRCODE_FEATURE_NOT_SUPPORTED,
        [DCH_NO_MEMORY] = ERRCODE_OUT_OF_MEMORY,
        [DCH_CANCELLED] = ERRCODE_QUERY_CANCELED,
    };
    const dch_context *context = &host->context;
    ErrorData *interruption = host->interruption;

    host->interruption = NULL;
    if (interruption)
        ReThrowError(interruption);
    ereport(ERROR, errcode(states[status]), errmsg("%s", context->message),
            context->hint ? errhint("%s", context->hint) : 0);
}
