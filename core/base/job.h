/*
 * This folder holds what every algorithm needs, and its main idea is the job.
 *
 * A job is one call into the library, or the whole life of a handle. It owns all the memory that is
 * allocated through it. On any failure, a cancel included, job_fail() jumps back to job_run(),
 * which returns the status, and job_close() then frees the memory. So the geometry never checks an
 * allocation or cleans up after an error. The jump crosses only the library's own stack frames.
 *
 * GMP's numbers are the exception, because GMP allocates them itself. Code that holds such a number
 * must not allocate, tick or fail, unless it has asked job_defer() to clear the number.
 *
 *   handle.h    objects that keep their job from one call to the next
 *   cause.h     the hints by which a binding recognises a failure
 *   result.h    the memory of a result
 *   lattice.h   grid points, directions and integer arithmetic
 *   marks.h     picking items from a list without a branch for each
 *   sort.h      a merge sort and a binary heap
 *   treap.h     the left-to-right order of a sweep
 *   box_tree.h  a tree of bounding boxes, to find the pairs that meet
 *
 * A "tick" is a small unit of work, which job_tick() counts. The "scratch" is a buffer in the job
 * that serves its first allocations, and a "block" is an allocation from the context. A "slab" is
 * an allocation that job_keep() divides among small objects.
 */
#ifndef DCH_BASE_JOB_H
#define DCH_BASE_JOB_H

#include <setjmp.h>
#include <string.h>

#include "dch.h"

/*
 * The bytes of scratch, enough that a small call needs no block for its work. Sanitizer builds
 * shrink it, so that the sanitizer sees each allocation separately.
 */
#ifndef JOB_SCRATCH
#define JOB_SCRATCH 32768
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))

typedef struct Block Block;

/* A call that job_defer() puts off. The caller provides this memory, so deferring cannot fail. */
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
    char *slab; /* job_keep() hands out its first slab_left bytes, from the end */
    size_t slab_size, slab_left;
    size_t scratch_used;
    _Alignas(16) char scratch[JOB_SCRATCH];
} Job;

void job_open(Job *job, dch_context *context);

/* Calls the work, and returns DCH_OK or the status that it failed with. */
dch_status job_run(Job *job, void (*work)(Job *, void *), void *argument);

/* Frees the job's memory, and its exported block too if the job failed. */
void job_close(Job *job);

/* Opens a job, runs the work and closes it. */
dch_status job_do(dch_context *context, void (*work)(Job *, void *), void *argument);

/* Writes the message and the hint, which may be NULL, to the context, and jumps to job_run(). */
_Noreturn void job_fail(Job *job, dch_status status, const char *hint, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

_Noreturn void job_fail_invariant(Job *job, const char *condition, const char *function);

/* States an invariant, at the cost of one branch. A broken one ends the job with DCH_INTERNAL. */
#define JOB_ASSERT(job, condition)                                                                 \
    (__builtin_expect(!(condition), false) ? job_fail_invariant((job), #condition, __func__)       \
                                           : (void)0)

/*
 * Arranges for a call when job_run() ends, whether the work succeeds or fails. The calls are made
 * in reverse order. Between runs a handle therefore holds only the job's own memory, and a caller
 * who allocates from an arena need not close it. The Cleanup must be in the job's memory, because
 * the work's stack is gone by the time of the call.
 */
void job_defer(Job *job, Cleanup *cleanup);

/* These allocate an array or fail the job. job_free() is optional: it returns memory early. */
void *job_alloc(Job *job, size_t count, size_t size);
void *job_zeroed(Job *job, size_t count, size_t size);
void job_free(Job *job, void *memory);

/* Allocates a small object that lives as long as the job. It must not be passed to job_free(). */
void *job_keep(Job *job, size_t size);

/*
 * Allocates the block that the caller keeps if the job succeeds, or returns NULL for a size of 0. A
 * job has only one such block, so this frees any earlier one.
 */
void *job_export(Job *job, size_t size);

/* Allocates a block that the job never frees, even if it fails. */
void *job_alloc_unowned(Job *job, size_t size);

/* The context's allocator, for use without a job. It returns NULL if memory runs out. */
void *context_allocate(dch_context *context, size_t size);
void context_release(dch_context *context, void *memory);

/* Asks the context whether the call is cancelled, and fails the job if so. */
void job_poll(Job *job);

/* Accounts for some steps of work, and checks for cancellation every few thousand. */
static inline void job_tick(Job *job, size_t steps)
{
    job->fuel -= (int64_t)steps;
    if (job->fuel < 0)
        job_poll(job);
}

/* A memcpy() that can be cancelled. */
void job_copy(Job *job, void *to, const void *from, size_t bytes);

/* A growing array, valid when zeroed. Growth moves the items. */
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *at;                                                                                  \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Moves an array's items to memory with room for `more` further items, and returns it. */
void *job_grow(Job *job, void *items, size_t size, size_t *capacity, size_t count, size_t more);

/* Makes room in an ARRAY for `more` items beyond its count. */
#define RESERVE(job, array, more)                                                                  \
    ((array).count + (more) > (array).capacity                                                     \
         ? (void)((array).at = job_grow((job), (array).at, sizeof *(array).at, &(array).capacity,  \
                                        (array).count, (more)))                                    \
         : (void)0)

/*
 * Appends a value. The value's expression must not read the array, whose count changes meanwhile.
 */
#define PUSH(job, array, value) (RESERVE(job, array, 1), (array).at[(array).count++] = (value))

#define LAST(array) ((array).at[(array).count - 1])

#endif
