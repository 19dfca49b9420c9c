/* The GEOS that the bridge runs in. PostGIS shares the library, and its one interrupt callback. */
#ifndef DCH_GEOS_CONTEXT_H
#define DCH_GEOS_CONTEXT_H

#include "core_context.h"

#define GEOS_USE_ONLY_R_API
#include "dch_geos.h"

#pragma GCC visibility push(hidden)

/* The backend's one context, made on first use. */
GEOSContextHandle_t geos_handle(void);

/*
 * Between these two, whatever cancels the core interrupts GEOS too, and nothing may raise an error.
 * Leaving raises the status, if it is a failure.
 */
void geos_enter(CoreContext *core);
void geos_leave(dch_status status);

#pragma GCC visibility pop

#endif
