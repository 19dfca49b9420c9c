/* The arguments of one call. Those that make no sense raise their error here. */
#ifndef DCH_ARGUMENTS_H
#define DCH_ARGUMENTS_H

#include "call_cache.h"

#pragma GCC visibility push(hidden)

typedef struct {
    CoreContext core;
    CallCache *cache; /* has the grid */
    Input input;
} Arguments;

void arguments_read(Arguments *args, FunctionCallInfo fcinfo, int first_grid_argument,
                    MemoryContext memory);

/* The rule that a text names, if any. */
bool rule_named(Datum name, dch_rule *rule);

/* The rule that the second argument names. */
dch_rule rule_argument(FunctionCallInfo fcinfo);

#pragma GCC visibility pop

#endif
