/*
 * Finds grid points in a body that may be too thin to be lattice-connected.
 *
 * Take a family of parallel grid lines. If few of them meet the body, try them all. If the middle
 * one holds two points, stop. Otherwise the body is a needle, and a shear that follows it gives a
 * family with about half as many lines through it.
 */
#include "walk/walk.h"

enum {
    FEW_LINES = 40, /* a shear leaves at most half of the lines and 15 more */
    MOST_SHEARS = 128,
};

/* Line m passes through origin + m * across. */
typedef struct {
    Point origin;
    Direction along, across; /* cross(along, across) is 1 */
} Family;

/* A line that meets the body, and roughly where. */
typedef struct {
    int64_t line, t;
} Meeting;

static Line family_line(Job *job, const Family *family, int64_t m)
{
    return (Line){body_step(job, family->origin, family->across, m), family->along};
}

/* The last line that meets the body, going up or down from one that does. */
static Meeting last_meeting(Job *job, const Body *body, const Family *family, Meeting meeting,
                            Heading heading)
{
    bool growing = true;

    for (int64_t step = 1; step > 0; step = growing ? 2 * step : step / 2) {
        Meeting trial = {.line = meeting.line + heading * step};

        if (body->meets(job, body, family_line(job, family, trial.line), &trial.t))
            meeting = trial;
        else
            growing = false;
        job_tick(job, 8);
    }
    return meeting;
}

/* Adds a line's first grid points in the body to those found, up to two in all. */
static int collect(Job *job, const Body *body, Line line, Point found[2], int count)
{
    int64_t first = 0;
    int64_t last = 0;

    if (!body->last(job, body, line, &last) || !body_first(job, body, line, &first))
        return count;
    for (; first <= last && count < 2; first++)
        found[count++] = body_step(job, line.from, line.along, first);
    return count;
}

static Family sheared(Job *job, const Family *family, Meeting low, Meeting high)
{
    int64_t lines = high.line - low.line;
    int64_t shear = floor_div(high.t - low.t + lines / 2, lines);

    return (Family){body_step(job, family_line(job, family, low.line).from, family->along, low.t),
                    body_add(job, family->across, family->along, shear),
                    direction_reverse(family->along)};
}

int body_find_points(Job *job, const Body *body, Point found[2])
{
    Family family = {.along = {1, 0}, .across = {0, 1}};

    for (int shears = 0; shears < MOST_SHEARS; shears++) {
        /* If any line meets the body, one of the two beside its known point does. */
        Meeting meeting = {.line = body->level(body, (Line){family.origin, family.along})};

        if (!body->meets(job, body, family_line(job, &family, meeting.line), &meeting.t) &&
            !body->meets(job, body, family_line(job, &family, ++meeting.line), &meeting.t))
            return 0;
        if (collect(job, body, family_line(job, &family, meeting.line), found, 0) == 2)
            return 2;

        Meeting low = last_meeting(job, body, &family, meeting, DOWN);
        Meeting high = last_meeting(job, body, &family, meeting, UP);
        int64_t middle = low.line + (high.line - low.line) / 2;
        int count = 0;

        if (high.line - low.line < FEW_LINES) {
            for (int64_t m = low.line; m <= high.line && count < 2; m++)
                count = collect(job, body, family_line(job, &family, m), found, count);
            return count;
        }
        if (collect(job, body, family_line(job, &family, middle), found, 0) == 2)
            return 2;
        family = sheared(job, &family, low, high);
    }
    body_fail(job);
}
