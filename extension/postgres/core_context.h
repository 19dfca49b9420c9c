/* The dch_context that the core runs in: PostgreSQL's memory, interrupts and errors. */
#ifndef DCH_CORE_CONTEXT_H
#define DCH_CORE_CONTEXT_H

#include "postgres.h"

#include "dch.h"

#pragma GCC visibility push(hidden)

typedef struct {
    dch_context context;
    MemoryContext memory;
    ErrorData *interruption; /* the error that waits for the core to return */
    int64 polls_left;        /* the call is cancelled when they run out */
} CoreContext;

void core_context_init(CoreContext *core, MemoryContext memory);

_Noreturn void core_raise(CoreContext *core, dch_status status);

static inline void core_check(CoreContext *core, dch_status status)
{
    if (status != DCH_OK)
        core_raise(core, status);
}

#pragma GCC visibility pop

/* For one part that is past a limit by itself. */
extern const char simplify_hint[];

#endif
