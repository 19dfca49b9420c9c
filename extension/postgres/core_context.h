/* The dch_context that the core runs in: PostgreSQL's memory, interrupts and errors. */
#ifndef DCH_CORE_CONTEXT_H
#define DCH_CORE_CONTEXT_H

#include "postgres.h"

#include "dch.h"

#pragma GCC visibility push(hidden)

typedef struct {
    dch_context context;
    MemoryContext memory;
    ErrorData
        *interruption; /* an error caught while polling, to raise once the core has returned */
    int64 polls_left;  /* the planner's budget: the call is cancelled when they run out */
} CoreContext;

void core_context_init(CoreContext *core, MemoryContext memory);

/*
 * Raises the saved interruption if there is one, and otherwise the SQL error for a failed status.
 */
_Noreturn void core_raise(CoreContext *core, dch_status status);

static inline void core_check(CoreContext *core, dch_status status)
{
    if (status != DCH_OK)
        core_raise(core, status);
}

/* As core_check(), for a failure to read another argument. The reader calls every one geom. */
void core_check_argument(CoreContext *core, const char *name, dch_status status);

#pragma GCC visibility pop

/* The hint for a single part that is past a limit, so that splitting the input cannot help. */
extern const char simplify_hint[];

#endif
