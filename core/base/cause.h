/* The library's own advice for the failures that a binding may know better ways out of. */
#ifndef DCH_BASE_CAUSE_H
#define DCH_BASE_CAUSE_H

#include "dch.h"

/* Pass it to job_fail(). dch_failure_cause() knows the cause by this address. */
const char *cause_hint(dch_cause cause);

#endif
