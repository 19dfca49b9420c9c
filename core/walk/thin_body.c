/*
 * Finds the grid points from which the walk starts. A thin, slanted body can cross many rows and
 * columns without holding a grid point, so trying each row would take too long.
 *
 * Take a family of parallel grid lines, at first the rows. If few of them meet the body, try them
 * all. If the middle one has two grid points in the body, stop. Otherwise the body is long and
 * narrow. Then take a new family that runs nearly along the body, from where the first line meets
 * it to where the last line does. About half as many of the new lines meet the body, so O(log D)
 * families are enough.
 *
 *       -------#-#----          /   / #/#  /
 *       ------#-#-----         /   / #/#  /
 *       -----#-#------   =>   /   / #/#  /
 *       ----#-#-------       /   / #/#  /
 *
 * Every row meets the body (#), but only one of the slanted lines does.
 */
#include "walk/body.h"

enum {
    FEW_LINES = 40, /* of n lines, a shear leaves at most n / 2 + 15 */
    MOST_SHEARS = 128,
};

/* A family of parallel grid lines. Line m passes through origin + m * across. */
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

/*
 * Finds the last line of a family that meets the body, going up or down from a line that does. The
 * step doubles until a line misses, and is then halved, as in a binary search.
 */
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

/* Adds a line's grid points in the body to `found`, up to two in all. Returns the new count. */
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

/* The family whose lines come nearest to running from the low meeting to the high one. */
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
        /* The body's known point lies between two lines. If neither meets it, no line does. */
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
