/* The library's own advice for the failures that a binding may know better ways out of. */
#ifndef DCH_BASE_CAUSE_H
#define DCH_BASE_CAUSE_H

#include "dch.h"

/* Pass it to job_fail(). dch_failure_cause() knows the cause by this address. */
const char *cause_hint(dch_cause cause);

/* The same for dch_failure_remedy(). The cause is then DCH_CAUSE_CROSSINGS. */
const char *remedy_hint(dch_remedy remedy);

/* Messages call every shape geom. This gives the last failure's shape another name. */
void failure_rename_geom(dch_context *context, const char *name);

#endif
