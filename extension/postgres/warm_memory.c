/*
 * malloc() returns a finished query's memory to the system, so the next query pays a page fault for
 * every page again. That is a fifth of the time of a tile. Static memory costs nothing until it is
 * touched, and then stays.
 */
#include "warm_memory.h"

enum {
    WARM_BYTES = 4 << 20,
    ALIGNMENT = 16,
};

static _Alignas(ALIGNMENT) char warm[WARM_BYTES];
static size_t used;
static bool lent;
static dch_context usual; /* the borrower's own allocator, for what does not fit */

static void *allocate(void *user, size_t size)
{
    char *block = warm + used;

    if (size >= WARM_BYTES - used)
        return usual.allocate(user, size);
    used += TYPEALIGN(ALIGNMENT, size);
    return block;
}

static void release(void *user, void *memory)
{
    if ((uintptr_t)memory - (uintptr_t)warm >= WARM_BYTES)
        usual.release(user, memory);
}

static void take_back(void *unused)
{
    (void)unused;
    lent = false;
    used = 0;
}

void warm_memory_lend(CoreContext *core)
{
    static MemoryContextCallback callback = {.func = take_back};

    if (lent)
        return;
    lent = true;
    MemoryContextRegisterResetCallback(core->memory, &callback);
    usual = core->context;
    core->context.allocate = allocate;
    core->context.release = release;
}
