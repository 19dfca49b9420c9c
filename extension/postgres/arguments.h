/* Reads the arguments of one call, and raises an error for any that is invalid. */
#ifndef DCH_ARGUMENTS_H
#define DCH_ARGUMENTS_H

#include "call_cache.h"

#pragma GCC visibility push(hidden)

typedef struct {
    CoreContext core;
    CallCache *cache; /* has the grid */
    Input input;
} Arguments;

/* Reads the geometry, which is argument 0, and the grid. The call will allocate in `memory`. */
void arguments_read(Arguments *args, FunctionCallInfo fcinfo, int first_grid_argument,
                    MemoryContext memory);

/*
 * The arguments that a counting or listing function has before its grid. Each value is their
 * number.
 */
typedef enum {
    TAKES_GEOM = 1,
    TAKES_GEOM_RULE,
    TAKES_GEOM_RADIUS_RULE,
} Signature;

/* What to count or list. A function with no rule gets DCH_POINTS, and one with no radius gets 0. */
typedef struct {
    dch_rule rule;
    double radius;
} RuleAndRadius;

/* Returns false if the rule is unknown. It raises no error for that, so the planner can use it. */
bool selection_read(const NullableDatum *arguments, Signature signature, RuleAndRadius *selection);

/* Does what arguments_read() does, and also reads the rule and the radius. */
RuleAndRadius arguments_read_selection(Arguments *args, FunctionCallInfo fcinfo,
                                       Signature signature, MemoryContext memory);

#pragma GCC visibility pop

#endif
