/* Memory that a backend keeps from one tile to the next. */
#ifndef DCH_WARM_MEMORY_H
#define DCH_WARM_MEMORY_H

#include "core_context.h"

#pragma GCC visibility push(hidden)

/*
 * Serves the first allocations of a context that has made none yet from the kept memory, unless
 * another context has it. It comes back when core->memory is reset or deleted.
 */
void warm_memory_lend(CoreContext *core);

#pragma GCC visibility pop

#endif
