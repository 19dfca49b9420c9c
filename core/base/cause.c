/*
 * A failure's cause is found from the address of its hint. It cannot be a member of dch_context:
 * programs allocate that struct themselves, so its size must not change.
 */
#include "base/cause.h"

#include <stdio.h>
#include <string.h>

static const char CAUSE_HINTS[][128] = {
    [DCH_CAUSE_CROSSINGS] = "Use a larger size.",
    [DCH_CAUSE_NOT_POLYGONAL] =
        "Pass its polygons alone. The result then ignores its points and lines.",
    [DCH_CAUSE_NEGATIVE_OVERLAP] = "Use DCH_CENTER, or dch_offset().",
    [DCH_CAUSE_INSIDE_NOT_CONVEX] = "Use DCH_CENTER or DCH_OVERLAP, which take any shape.",
};

static const char REMEDY_HINTS[][128] = {
    [DCH_REMEDY_SPLIT] = "Pass its parts one at a time. Where they meet, cells are counted twice "
                         "and other results can differ.",
    [DCH_REMEDY_SIMPLIFY] = "Simplify it. That moves its edges, and the answer with them.",
};

const char *cause_hint(dch_cause cause)
{
    return CAUSE_HINTS[cause];
}

const char *remedy_hint(dch_remedy remedy)
{
    return REMEDY_HINTS[remedy];
}

const char *context_keep_hint(dch_context *context, const char hint[HINT_SIZE])
{
    return memcpy(context->message + sizeof context->message - HINT_SIZE, hint, strlen(hint) + 1);
}

dch_remedy dch_failure_remedy(const dch_context *context)
{
    for (size_t remedy = 0; remedy < sizeof REMEDY_HINTS / sizeof *REMEDY_HINTS; remedy++) {
        if (context->hint == REMEDY_HINTS[remedy])
            return (dch_remedy)remedy;
    }
    return DCH_REMEDY_OTHER;
}

dch_cause dch_failure_cause(const dch_context *context)
{
    if (dch_failure_remedy(context) != DCH_REMEDY_OTHER)
        return DCH_CAUSE_CROSSINGS;
    for (size_t cause = 0; cause < sizeof CAUSE_HINTS / sizeof *CAUSE_HINTS; cause++) {
        if (context->hint == CAUSE_HINTS[cause])
            return (dch_cause)cause;
    }
    return DCH_CAUSE_OTHER;
}

void failure_rename_geom(dch_context *context, const char *name)
{
    dch_context before = *context;
    const char *geom = strstr(before.message, "geom");

    if (geom)
        (void)snprintf(context->message, sizeof context->message, "%.*s%s%s",
                       (int)(geom - before.message), before.message, name, geom + strlen("geom"));
}
