#include "base/job.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    TICKS_PER_POLL = 4096,
    FIRST_SLAB = 1024,
    LARGEST_SLAB = 1 << 16,
    ALIGNMENT = 16,
    COPY_STEP = 1 << 24,
};

/* The header of each block. A job links its blocks, so that it can free one or all of them. */
struct Block {
    Block *previous;
    Block *next;
};

void *context_allocate(dch_context *context, size_t size)
{
    return context->allocate ? context->allocate(context->user, size) : malloc(size);
}

void context_release(dch_context *context, void *memory)
{
    if (!memory)
        return;
    if (!context->allocate)
        free(memory);
    else if (context->release)
        context->release(context->user, memory);
}

/* The members are set one by one, because an initializer would also zero the whole scratch. */
void job_open(Job *job, dch_context *context)
{
    job->context = context;
    job->status = DCH_OK;
    job->fuel = TICKS_PER_POLL;
    job->blocks = NULL;
    job->exported = NULL;
    job->cleanups = NULL;
    job->slab_size = FIRST_SLAB;
    job->slab_left = 0;
    job->scratch_used = 0;
}

dch_status job_run(Job *job, void (*work)(Job *, void *), void *argument)
{
    if (setjmp(job->escape) == 0)
        work(job, argument);
    for (; job->cleanups; job->cleanups = job->cleanups->next)
        job->cleanups->call(job->cleanups->argument);
    return job->status;
}

void job_close(Job *job)
{
    if (job->status != DCH_OK)
        context_release(job->context, job->exported);
    while (job->blocks) {
        Block *block = job->blocks;

        job->blocks = block->next;
        context_release(job->context, block);
    }
}

dch_status job_do(dch_context *context, void (*work)(Job *, void *), void *argument)
{
    Job job;

    job_open(&job, context);
    job_run(&job, work, argument);
    job_close(&job);
    return job.status;
}

void job_fail(Job *job, dch_status status, const char *hint, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(job->context->message, sizeof job->context->message, format, arguments);
    va_end(arguments);
    job->context->hint = hint;
    job->status = status;
    longjmp(job->escape, 1);
}

void job_fail_invariant(Job *job, const char *condition, const char *function)
{
    job_fail(job, DCH_INTERNAL, "This is a fault in dch. Please report it, with the input.",
             "internal error in %s: %s does not hold", function, condition);
}

void job_defer(Job *job, Cleanup *cleanup)
{
    cleanup->next = job->cleanups;
    job->cleanups = cleanup;
}

void job_poll(Job *job)
{
    job->fuel = TICKS_PER_POLL;
    if (job->context->cancelled && job->context->cancelled(job->context->user))
        job_fail(job, DCH_CANCELLED, NULL, "cancelled");
}

void *job_alloc_unowned(Job *job, size_t size)
{
    void *memory = context_allocate(job->context, size);

    if (!memory)
        job_fail(job, DCH_NO_MEMORY, NULL, "out of memory on a request of %zu bytes", size);
    return memory;
}

void *job_export(Job *job, size_t size)
{
    context_release(job->context, job->exported);
    job->exported = NULL;
    return job->exported = size > 0 ? job_alloc_unowned(job, size) : NULL;
}

static size_t aligned(size_t size)
{
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

void *job_alloc(Job *job, size_t count, size_t size)
{
    size_t bytes = 0;

    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        job_fail(job, DCH_NO_MEMORY, NULL, "out of memory on a request of %zu items", count);
    if (aligned(bytes) < JOB_SCRATCH - job->scratch_used) {
        char *memory = job->scratch + job->scratch_used;

        job->scratch_used += aligned(bytes);
        return memory;
    }

    Block *block = job_alloc_unowned(job, sizeof(Block) + bytes);

    *block = (Block){.next = job->blocks};
    if (block->next)
        block->next->previous = block;
    job->blocks = block;
    return block + 1;
}

void *job_zeroed(Job *job, size_t count, size_t size)
{
    void *memory = job_alloc(job, count, size);

    return memset(memory, 0, count * size);
}

void job_free(Job *job, void *memory)
{
    if (!memory || (uintptr_t)memory - (uintptr_t)job->scratch < JOB_SCRATCH)
        return;

    Block *block = (Block *)memory - 1;

    *(block->previous ? &block->previous->next : &job->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    context_release(job->context, block);
}

void *job_keep(Job *job, size_t size)
{
    size = aligned(size);
    if (size > job->slab_left) {
        job->slab_size += job->slab_size < LARGEST_SLAB ? job->slab_size / 2 : 0;
        job->slab_left = size > job->slab_size ? size : aligned(job->slab_size);
        job->slab = job_alloc(job, 1, job->slab_left);
    }
    job->slab_left -= size;
    return job->slab + job->slab_left;
}

/* It works in pieces, because touching a gigabyte of new pages would delay a cancel too long. */
void job_copy(Job *job, void *to, const void *from, size_t bytes)
{
    for (size_t done = 0; done < bytes; done += COPY_STEP) {
        size_t step = bytes - done < COPY_STEP ? bytes - done : COPY_STEP;

        memcpy((char *)to + done, (const char *)from + done, step);
        job_tick(job, step / 1024);
    }
}

void *job_grow(Job *job, void *items, size_t size, size_t *capacity, size_t count, size_t more)
{
    size_t doubled = *capacity < 8 ? 16 : 2 * *capacity;
    size_t room = count + more > doubled ? count + more : doubled;
    char *grown = job_alloc(job, room, size);

    job_copy(job, grown, items, count * size);
    job_free(job, items);
    *capacity = room;
    return grown;
}
