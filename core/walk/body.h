/* A convex body, the queries that it answers, and the search for its first grid points. */
#ifndef DCH_WALK_BODY_H
#define DCH_WALK_BODY_H

#include "base/job.h"
#include "base/lattice.h"

/*
 * The points from + t * along. The two components of the direction have no common factor, so the
 * grid points of the line are those with a whole t.
 */
typedef struct {
    Point from;
    Direction along;
} Line;

/* Whether a direction points up, or along a row to the right. */
static inline bool direction_rises(Direction d)
{
    return d.j > 0 || (d.j == 0 && d.i > 0);
}

/* A closed and bounded convex set, known only by where lines meet it. */
typedef struct Body Body;
struct Body {
    /* Finds the greatest whole t whose point is in the body. False if there is none. */
    bool (*last)(Job *job, const Body *body, Line line, int64_t *t);

    /*
     * Finds a whole t that is within 1 of some real t whose point is in the body. False only if the
     * line misses the body altogether, between its grid points too.
     */
    bool (*meets)(Job *job, const Body *body, Line line, int64_t *t);

    /*
     * Returns floor(cross(along, p - from)), where p is one fixed point of the body. So p lies
     * between the parallel grid line that is this many to the left of the given line, and the next.
     */
    int64_t (*level)(const Body *body, Line line);
};

/* Finds the least whole t whose point is in the body. False if there is none. */
static inline bool body_first(Job *job, const Body *body, Line line, int64_t *t)
{
    bool found = body->last(job, body, (Line){line.from, direction_reverse(line.along)}, t);

    *t = found ? -*t : 0;
    return found;
}

/*
 * The largest coordinate that the walk accepts. Beyond it, the difference of two points could
 * overflow a cross product. A body is far smaller, so only wrong answers lead this far.
 */
#define BODY_LIMIT (INT64_C(1) << 55)

/* Ends the job after an answer that no convex body could give. */
static inline _Noreturn void body_fail(Job *job)
{
    job_fail(job, DCH_INVALID, NULL,
             "the body is not convex, or its answers contradict each other");
}

/* As point_step(), for a number of steps that a body gave. Fails instead of overflowing. */
static inline Point body_step(Job *job, Point from, Direction along, int64_t steps)
{
    Int128 i = from.i + (Int128)steps * along.i;
    Int128 j = from.j + (Int128)steps * along.j;

    if (i > BODY_LIMIT || i < -BODY_LIMIT || j > BODY_LIMIT || j < -BODY_LIMIT)
        body_fail(job);
    return (Point){(int64_t)i, (int64_t)j};
}

/* As direction_add(), with the same check. */
static inline Direction body_add(Job *job, Direction base, Direction other, int64_t times)
{
    return direction_between((Point){0, 0}, body_step(job, (Point){base.i, base.j}, other, times));
}

/*
 * Finds two grid points of a body in O(log^2 D) queries, however thin the body is (thin_body.c).
 * Returns how many it found, which is fewer than two only if the body has no more.
 */
int body_find_points(Job *job, const Body *body, Point found[2]);

#endif
