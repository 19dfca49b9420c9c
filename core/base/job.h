/*
 * What every algorithm stands on: integer points (lattice.h), sorts, a treap, a tree of boxes, the
 * memory of a result, the causes of failure, and the job. That is one call into the library, or the
 * life of a handle (handle.h), with its memory and its cancel check.
 *
 * A job owns everything allocated through it, and job_fail() unwinds to job_run(), which returns
 * the status. So the geometry never checks an allocation or cleans up after an error. The jump
 * crosses the library's own frames only. GMP numbers live outside the job: code that holds one
 * must not allocate, tick or fail, unless job_defer() clears it.
 */
#ifndef DCH_BASE_JOB_H
#define DCH_BASE_JOB_H

#include <setjmp.h>
#include <string.h>

#include "dch.h"

/* Small calls never reach the allocator. Sanitizer builds shrink this to see every block. */
#ifndef JOB_SCRATCH
#define JOB_SCRATCH 32768
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))

typedef struct Block Block;

/* A call that job_defer() puts off. Its owner provides the memory, so deferring cannot fail. */
typedef struct Cleanup Cleanup;
struct Cleanup {
    void (*call)(void *argument);
    void *argument;
    Cleanup *next;
};

typedef struct Job {
    dch_context *context;
    dch_status status;
    jmp_buf escape;
    int64_t fuel; /* ticks until the next cancel check */
    Block *blocks;
    void *exported;
    Cleanup *cleanups;
    char *slab; /* what job_keep() has left */
    size_t slab_size, slab_left;
    size_t scratch_used;
    _Alignas(16) char scratch[JOB_SCRATCH];
} Job;

void job_open(Job *job, dch_context *context);
dch_status job_run(Job *job, void (*work)(Job *, void *), void *argument);
void job_close(Job *job);

/* Opens a job, runs the work and closes it. */
dch_status job_do(dch_context *context, void (*work)(Job *, void *), void *argument);

_Noreturn void job_fail(Job *job, dch_status status, const char *hint, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

_Noreturn void job_fail_invariant(Job *job, const char *condition, const char *function);

/* States an invariant, at the cost of one branch. A broken one ends the job with DCH_INTERNAL. */
#define JOB_ASSERT(job, condition)                                                                 \
    (__builtin_expect(!(condition), false) ? job_fail_invariant((job), #condition, __func__)       \
                                           : (void)0)

/*
 * Makes the call when job_run() ends, whether the work succeeds or fails; the latest goes first.
 * So a handle holds nothing but the job's own memory between calls, and a caller with an arena need
 * not close it. The Cleanup must be in the job's memory, since the work's stack is gone by then.
 */
void job_defer(Job *job, Cleanup *cleanup);

void *job_alloc(Job *job, size_t count, size_t size);
void *job_zeroed(Job *job, size_t count, size_t size);
void job_free(Job *job, void *memory);

/* A small object that lives as long as the job. */
void *job_keep(Job *job, size_t size);

/* The one block that outlives a job that succeeds; NULL if empty. It replaces any earlier one. */
void *job_export(Job *job, size_t size);

/* A block that the job does not free, even if it fails. */
void *job_alloc_unowned(Job *job, size_t size);

void *context_allocate(dch_context *context, size_t size);
void context_release(dch_context *context, void *memory);

void job_poll(Job *job);

/* Accounts for some steps of work, and checks for cancellation every few thousand. */
static inline void job_tick(Job *job, size_t steps)
{
    job->fuel -= (int64_t)steps;
    if (job->fuel < 0)
        job_poll(job);
}

/* A growing array, valid when zeroed. Growth moves the items. */
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *at;                                                                                  \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Moves an array's count items to where there is room for so many more. */
void *job_grow(Job *job, void *items, size_t size, size_t *capacity, size_t count, size_t more);

#define RESERVE(job, array, more)                                                                  \
    ((array).count + (more) > (array).capacity                                                     \
         ? (void)((array).at = job_grow((job), (array).at, sizeof *(array).at, &(array).capacity,  \
                                        (array).count, (more)))                                    \
         : (void)0)

/* The value must not read the array. */
#define PUSH(job, array, value) (RESERVE(job, array, 1), (array).at[(array).count++] = (value))

#define LAST(array) ((array).at[(array).count - 1])

#endif
