#include "walk/walk.h"

/* Past this the difference of two points could overflow a cross product. Bodies are far smaller. */
#define FURTHEST (INT64_C(1) << 55)

void body_fail(Job *job)
{
    job_fail(job, DCH_INVALID, NULL,
             "the body is not convex, or its answers contradict each other");
}

Point body_step(Job *job, Point from, Direction along, int64_t steps)
{
    Int128 i = from.i + (Int128)steps * along.i;
    Int128 j = from.j + (Int128)steps * along.j;

    if (i > FURTHEST || i < -FURTHEST || j > FURTHEST || j < -FURTHEST)
        body_fail(job);
    return (Point){(int64_t)i, (int64_t)j};
}

Direction body_add(Job *job, Direction base, Direction other, int64_t times)
{
    return direction_between((Point){0, 0}, body_step(job, (Point){base.i, base.j}, other, times));
}

/* The last step along a line that is known to start in the body. */
static int64_t reach(Job *job, const Body *body, Line line)
{
    int64_t t = 0;

    if (!body->last(job, body, line, &t) || t < 0)
        body_fail(job);
    return t;
}

/* Goes to the end of an edge whose first step is known to be in the body. */
static void follow(Job *job, const Body *body, Walk *walk)
{
    walk->steps = 1 + reach(job, body, (Line){point_step(walk->at, walk->along, 1), walk->along});
    walk->at = body_step(job, walk->at, walk->along, walk->steps);
}

Walk walk_from_chord(Job *job, const Body *body, Point from, Point to)
{
    Direction convergents[DCH_MAX_CONVERGENTS];
    size_t count = dch_convergents(direction_between(from, to), convergents);
    Walk walk = {.at = from, .along = convergents[count - 1]};

    /* Neighbouring convergents span one cell. */
    walk.inward =
        count > 1 ? convergents[count - 2] : (Direction){walk.along.i == 0, walk.along.i != 0};
    if (cross(walk.along, walk.inward) < 0)
        walk.inward = direction_reverse(walk.inward);
    follow(job, body, &walk);
    return walk;
}

/*
 * The edge lies between a step that ends in the body and one, further clockwise, that does not. The
 * two always span one cell, and close in by turns as the edge's convergents do.
 *
 * If two neighbours on a line are in the body and the next parallel line has no grid point in it,
 * then no further line has one. That ends the search, and is also why gaps in a thin body are safe.
 */
void walk_on(Job *job, const Body *body, Walk *walk)
{
    Point at = walk->at;
    Direction in = walk->inward;
    Direction out = walk->along;
    int64_t t = 0;

    walk->rounds = 1;
    if (!body->last(job, body, (Line){point_step(at, in, 1), out}, &t)) {
        walk->along = direction_reverse(out);
        walk->inward = direction_reverse(in);
        follow(job, body, walk);
        return;
    }
    for (;; walk->rounds++) {
        in = body_add(job, in, out, t);
        out = body_add(job, out, in, 1);
        if (!body_first(job, body, (Line){point_step(at, out, 1), in}, &t) || t < 1)
            break;
        out = body_add(job, out, in, t - 1);
        in = body_add(job, in, out, 1);
        t = reach(job, body, (Line){point_step(at, in, 1), out});
    }
    job_tick(job, 8 * (size_t)walk->rounds);
    walk->along = in;
    walk->inward = direction_reverse(out);
    follow(job, body, walk);
}

static bool rises(Direction d)
{
    return d.j > 0 || (d.j == 0 && d.i > 0);
}

void walk_hull(Job *job, const Body *body, Visit visit, void *user)
{
    Point found[2];
    int count = body_find_points(job, body, found);

    if (count == 1)
        visit(job, &(Walk){.at = found[0]}, user);
    if (count < 2)
        return;

    /* The chord cuts off part of the body. Half a turn on, the walk is on the hull of the whole. */
    Walk walk = walk_from_chord(job, body, found[0], found[1]);
    Direction chord = walk.along;

    do
        walk_on(job, body, &walk);
    while (cross(chord, walk.along) > 0);

    /* Each lap starts where a falling edge meets a rising one. */
    for (int lap = 0; lap < 2;) {
        Walk corner = walk;

        walk_on(job, body, &walk);
        lap += !rises(corner.along) && rises(walk.along);
        if (lap == 1 && !visit(job, &corner, user))
            return;
    }
}
