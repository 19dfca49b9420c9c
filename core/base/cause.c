/* Programs allocate their own dch_context, so it cannot gain a member for the cause. */
#include "base/cause.h"

static const char HINTS[][80] = {
    [DCH_CAUSE_CROSSINGS] = "Cut it into parts along grid lines.",
    [DCH_CAUSE_NOT_POLYGONAL] = "Pass its polygons alone.",
    [DCH_CAUSE_NOT_CONVEX] = "If it is nearly convex, pass its convex hull.",
};

const char *cause_hint(dch_cause cause)
{
    return HINTS[cause];
}

dch_cause dch_failure_cause(const dch_context *context)
{
    for (size_t cause = 0; cause < sizeof HINTS / sizeof *HINTS; cause++) {
        if (context->hint == HINTS[cause])
            return (dch_cause)cause;
    }
    return DCH_CAUSE_OTHER;
}
