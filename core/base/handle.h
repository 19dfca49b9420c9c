/* An object that outlives the call that makes it, such as a list. Its first member is its job. */
#ifndef DCH_BASE_HANDLE_H
#define DCH_BASE_HANDLE_H

#include "base/job.h"

/* The work fills a zeroed handle, which has the address of its job. NULL if that fails. */
void *handle_open(dch_context *context, size_t size, void (*work)(Job *, void *), void *argument,
                  dch_status *status);

/* Frees all that its job owns. It may be NULL. */
void handle_close(void *handle);

#endif
