#include "walk/walk.h"

/* The greatest whole t in the body, on a line whose point at t = 0 is known to be in it. */
static int64_t last_step(Job *job, const Body *body, Line line)
{
    int64_t t = 0;

    if (!body->last(job, body, line, &t) || t < 0)
        body_fail(job);
    return t;
}

/* Moves the walk to the far end of its edge. The edge's first step must end in the body. */
static void follow_edge(Job *job, const Body *body, Walk *walk)
{
    walk->steps =
        1 + last_step(job, body, (Line){point_step(walk->at, walk->along, 1), walk->along});
    walk->at = body_step(job, walk->at, walk->along, walk->steps);
}

/* Starts a walk along the chord through two grid points of the body, at the chord's far end. */
static Walk walk_from_chord(Job *job, const Body *body, Point from, Point to)
{
    Direction convergents[DCH_MAX_CONVERGENTS];
    size_t count = dch_convergents(direction_between(from, to), convergents);
    Walk walk = {.at = from, .along = convergents[count - 1]};

    /* Consecutive convergents have a cross product of 1 or -1, as `inward` needs. */
    walk.inward =
        count > 1 ? convergents[count - 2] : (Direction){walk.along.i == 0, walk.along.i != 0};
    if (cross(walk.along, walk.inward) < 0)
        walk.inward = direction_reverse(walk.inward);
    follow_edge(job, body, &walk);
    return walk;
}

/*
 * The next edge lies between two steps from the vertex: `in` ends in the body, and `out`, which is
 * further clockwise, does not. Their cross product is always 1. Each round first shoots a ray from
 * the end of `in`, in the direction of `out`:
 *
 *         in       in + out    in + 2 out
 *          *-----------*-----------o---->       *  a grid point in the body
 *         /                                     o  a grid point outside it
 *     at *-----------o out
 *
 * The ray's last grid point in the body becomes `in`, and the next one becomes `out`. A second ray
 * then goes from the end of `out` in the direction of `in`. Its first grid point in the body
 * becomes `in`, and the one before becomes `out`. If it has no such point, the edge runs along
 * `in`.
 *
 * It is safe to stop there because the body is convex. If two consecutive grid points of a line are
 * in the body, and the next parallel grid line has none in it, then no further parallel line has
 * any. So the walk misses nothing in a thin body, even where its grid points lie far apart.
 */
void walk_on(Job *job, const Body *body, Walk *walk)
{
    Point at = walk->at;
    Direction in = walk->inward;
    Direction out = walk->along;
    int64_t t = 0;

    walk->rounds = 1;

    /* If the next line on the left has no grid point in the body, the walk turns straight back. */
    if (!body->last(job, body, (Line){point_step(at, in, 1), out}, &t)) {
        walk->along = direction_reverse(out);
        walk->inward = direction_reverse(in);
        follow_edge(job, body, walk);
        return;
    }
    for (;; walk->rounds++) {
        in = body_add(job, in, out, t);
        out = body_add(job, out, in, 1);
        if (!body_first(job, body, (Line){point_step(at, out, 1), in}, &t) || t < 1)
            break;
        out = body_add(job, out, in, t - 1);
        in = body_add(job, in, out, 1);
        t = last_step(job, body, (Line){point_step(at, in, 1), out});
    }
    job_tick(job, 8 * (size_t)walk->rounds);
    walk->along = in;
    walk->inward = direction_reverse(out);
    follow_edge(job, body, walk);
}

/*
 * The walk treats its first chord as an edge, so at first it follows the hull of only the part to
 * the left of the chord. After half a turn, it is on the hull of the whole body.
 */
static bool within_half_turn(Direction chord, const Walk *walk)
{
    return cross(chord, walk->along) > 0;
}

bool walk_past_vertices(Job *job, const Body *body, Visit visit, void *user)
{
    Point found[2];
    int count = body_find_points(job, body, found);

    if (count < 2)
        return count == 0 || visit(job, &(Walk){.at = found[0]}, user);

    Walk walk = walk_from_chord(job, body, found[0], found[1]);
    Direction chord = walk.along;

    do {
        walk_on(job, body, &walk);
        if (!visit(job, &walk, user))
            return false;
    } while (within_half_turn(chord, &walk));

    Point start = walk.at;

    for (walk_on(job, body, &walk); !point_equal(walk.at, start); walk_on(job, body, &walk)) {
        if (!visit(job, &walk, user))
            return false;
    }
    return true;
}

void walk_hull(Job *job, const Body *body, Visit visit, void *user)
{
    Point found[2];
    int count = body_find_points(job, body, found);

    if (count == 1)
        visit(job, &(Walk){.at = found[0]}, user);
    if (count < 2)
        return;

    Walk walk = walk_from_chord(job, body, found[0], found[1]);
    Direction chord = walk.along;

    do
        walk_on(job, body, &walk);
    while (within_half_turn(chord, &walk));

    /*
     * A lap starts at the lowest vertex, where a falling edge meets a rising one. The walk goes on
     * to that vertex, and then visits the vertices of one lap.
     */
    for (int lap = 0; lap < 2;) {
        Walk corner = walk;

        walk_on(job, body, &walk);
        lap += !direction_rises(corner.along) && direction_rises(walk.along);
        if (lap == 1 && !visit(job, &corner, user))
            return;
    }
}
