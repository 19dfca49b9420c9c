/* PostgreSQL as the core's host: its memory contexts, its interrupts and its errors. */
#ifndef DCH_CORE_CONTEXT_H
#define DCH_CORE_CONTEXT_H

#include "postgres.h"

#include "dch.h"

#pragma GCC visibility push(hidden)

typedef struct {
    dch_context context;
    MemoryContext memory;
    ErrorData *interruption; /* the error that waits for the core to return */
} Host;

void host_init(Host *host, MemoryContext memory);

_Noreturn void host_raise(Host *host, dch_status status);

static inline void host_check(Host *host, dch_status status)
{
    if (status != DCH_OK)
        host_raise(host, status);
}

#pragma GCC visibility pop

#endif
