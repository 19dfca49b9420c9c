/* The callbacks of a context that fails on demand. */
#ifndef DCH_TEST_FAULT_H
#define DCH_TEST_FAULT_H

#include <stdlib.h>

#include "dch.h"

/* The allocator and the cancel check share one countdown, and fail when it reaches zero. */
typedef struct {
    long countdown;
    long live;
    dch_status expected;
} Fault;

static inline void *allocate(void *user, size_t size)
{
    Fault *fault = user;

    if (--fault->countdown == 0) {
        fault->expected = DCH_NO_MEMORY;
        return NULL;
    }
    fault->live++;
    return malloc(size);
}

static inline void release(void *user, void *memory)
{
    ((Fault *)user)->live--;
    free(memory);
}

static inline bool cancelled(void *user)
{
    Fault *fault = user;

    if (--fault->countdown == 0)
        fault->expected = DCH_CANCELLED;
    return fault->countdown == 0;
}

#endif
