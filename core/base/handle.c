#include "base/handle.h"

void *handle_open(dch_context *context, size_t size, void (*work)(Job *, void *), void *argument,
                  dch_status *status)
{
    Job *job = context_allocate(context, size);

    if (!job) {
        memcpy(context->message, "out of memory", sizeof "out of memory");
        context->hint = NULL;
        *status = DCH_NO_MEMORY;
        return NULL;
    }
    job_open(job, context);
    memset(job + 1, 0, size - sizeof *job);
    *status = job_run(job, work, argument);
    if (*status == DCH_OK)
        return job;
    handle_close(job);
    return NULL;
}

void handle_close(void *handle)
{
    Job *job = handle;

    if (!job)
        return;
    job_close(job);
    context_release(job->context, job);
}
