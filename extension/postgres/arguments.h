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

/* What a function that counts or lists takes before its grid. Each value is how many that is. */
typedef enum {
    TAKES_GEOM = 1,
    TAKES_GEOM_RULE,
    TAKES_GEOM_RADIUS_RULE,
} Signature;

/* With no rule it selects grid points, and with no radius from the geometry itself. */
typedef struct {
    dch_rule rule;
    double radius;
} RuleAndRadius;

/* False if the rule is unknown. */
bool selection_read(const NullableDatum *arguments, Signature signature, RuleAndRadius *selection);

RuleAndRadius arguments_read_selection(Arguments *args, FunctionCallInfo fcinfo,
                                       Signature signature, MemoryContext memory);

#pragma GCC visibility pop

#endif
