/*
 * A handle is an object that outlives the call that makes it, such as a list or a layer. Its first
 * member is its job, so a pointer to the job is also a pointer to the handle.
 */
#ifndef DCH_BASE_HANDLE_H
#define DCH_BASE_HANDLE_H

#include "base/job.h"

/* Allocates a zeroed handle of `size` bytes, and runs the work to fill it. NULL on failure. */
void *handle_open(dch_context *context, size_t size, void (*work)(Job *, void *), void *argument,
                  dch_status *status);

/* Frees a handle and all that its job owns. The handle may be NULL. */
void handle_close(void *handle);

#endif
