/*
 * The GEOS context that the bridge runs in. PostGIS uses the same library, which has only one
 * interrupt callback, so dch installs its own callback only during its own calls.
 */
#ifndef DCH_GEOS_CONTEXT_H
#define DCH_GEOS_CONTEXT_H

#include "core_context.h"

#define GEOS_USE_ONLY_R_API
#include "dch_geos.h"

#pragma GCC visibility push(hidden)

/* The backend's one context, made on first use. */
GEOSContextHandle_t geos_handle(void);

/*
 * Put these around each call into the bridge. Between them, whatever cancels the core also
 * interrupts GEOS, and nothing may raise an error, since that would leave dch's callback installed.
 * geos_leave() raises an error if the status is a failure.
 */
void geos_enter(CoreContext *core);
void geos_leave(dch_status status);

#pragma GCC visibility pop

#endif
