/*
 * Hints for the failures that a binding may want to explain in its own terms. The address of the
 * hint tells dch_failure_cause() and dch_failure_remedy() which failure it was.
 */
#ifndef DCH_BASE_CAUSE_H
#define DCH_BASE_CAUSE_H

#include "dch.h"

/* The hint to pass to job_fail() for a cause. A copy of its text would not be recognised. */
const char *cause_hint(dch_cause cause);

/* The hint for a remedy. A failure with this hint has the cause DCH_CAUSE_CROSSINGS. */
const char *remedy_hint(dch_remedy remedy);

enum {
    HINT_SIZE = 96,
};

/*
 * Copies a hint that was written for one failure to the end of the context's message, and returns
 * the copy. The message itself must leave HINT_SIZE bytes free.
 */
const char *context_keep_hint(dch_context *context, const char hint[HINT_SIZE]);

/* Messages call every shape "geom". This puts another name in the last failure's message. */
void failure_rename_geom(dch_context *context, const char *name);

#endif
