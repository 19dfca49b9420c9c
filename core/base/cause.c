/* Programs allocate their own dch_context, so it cannot gain a member for the cause. */
#include "base/cause.h"

static const char HINTS[][160] = {
    [DCH_CAUSE_CROSSINGS] = "Pass its parts one at a time. They may share points and cells, so "
                            "counts do not add up, and other results can differ where parts meet.",
    [DCH_CAUSE_NOT_POLYGONAL] = "Pass its polygons alone. The result then takes no account of its "
                                "points and lines.",
    [DCH_CAUSE_NEGATIVE_OVERLAP] = "Use DCH_CENTER, or dch_offset().",
    [DCH_CAUSE_INSIDE_NOT_CONVEX] = "Use DCH_CENTER or DCH_OVERLAP, which take any shape.",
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
