/* dch_body_hull(): wraps the caller's one callback as a Body, checks its answers, and walks. */
#include <math.h>

#include "grid/grid.h"
#include "walk/walk.h"

typedef struct {
    Body body;
    const dch_body *given;
    dch_visit visit;
    void *user;
} CallerBody;

/* Asks the caller for the interval of t in which a line meets the body. False if it misses. */
static bool ask(Job *job, const Body *body, Line line, double *least, double *greatest)
{
    const dch_body *given = ((const CallerBody *)body)->given;

    job_tick(job, 8);
    if (!given->meet(given->user, line.from, line.along, least, greatest))
        return false;
    if (!(*least <= *greatest))
        job_fail(job, DCH_INVALID, NULL, "the body meets a line from t = %s to t = %s",
                 printed(*least).text, printed(*greatest).text);
    if (*least < -0x1p52 || *greatest > 0x1p52)
        job_fail(job, DCH_OUT_OF_RANGE, NULL, "the body reaches past 2^48 cells");
    return true;
}

static bool last(Job *job, const Body *body, Line line, int64_t *t)
{
    double least = 0;
    double greatest = 0;

    if (!ask(job, body, line, &least, &greatest))
        return false;
    *t = (int64_t)floor(greatest);
    return (double)*t >= least;
}

static bool meets(Job *job, const Body *body, Line line, int64_t *t)
{
    double least = 0;
    double greatest = 0;

    if (!ask(job, body, line, &least, &greatest))
        return false;
    *t = (int64_t)floor((least + greatest) / 2);
    return true;
}

/* Sets the term to (coordinate - from) * factor, exactly. */
static void set_term(mpq_t term, double coordinate, int64_t from, int64_t factor)
{
    mpq_set_d(term, coordinate);
    mpz_mul_si(mpq_numref(term), mpq_numref(term), factor);
    mpq_canonicalize(term);

    mpz_t whole;

    mpz_init_set_si(whole, from);
    mpz_mul_si(whole, whole, factor);
    mpz_submul(mpq_numref(term), whole, mpq_denref(term));
    mpz_clear(whole);
}

static int64_t level(const Body *body, Line line)
{
    const dch_body *given = ((const CallerBody *)body)->given;
    mpq_t up, across;

    mpq_inits(up, across, NULL);
    set_term(up, given->y, line.from.j, line.along.i);
    set_term(across, given->x, line.from.i, line.along.j);
    mpq_sub(up, up, across);
    mpz_fdiv_q(mpq_numref(up), mpq_numref(up), mpq_denref(up));

    /* Only a body that is not convex can lead so far, and the walk then refuses it. */
    int64_t found =
        mpz_sizeinbase(mpq_numref(up), 2) < 60 ? mpz_get_si(mpq_numref(up)) : INT64_C(1) << 60;

    mpq_clears(up, across, NULL);
    return found;
}

static bool pass_on(Job *job, const Walk *walk, void *user)
{
    const CallerBody *body = user;

    (void)job;
    return body->visit(body->user, walk->at);
}

static void walk_body(Job *job, void *argument)
{
    CallerBody *body = argument;
    Pair point = {body->given->x, body->given->y};

    if (!(fabs(point.x) <= GRID_LIMIT && fabs(point.y) <= GRID_LIMIT))
        job_fail(job, isfinite(point.x) && isfinite(point.y) ? DCH_OUT_OF_RANGE : DCH_INVALID, NULL,
                 "the body's point must be within 2^48 cells, but is (%s %s)",
                 printed(point.x).text, printed(point.y).text);
    walk_hull(job, &body->body, pass_on, body);
}

dch_status dch_body_hull(dch_context *context, const dch_body *body, dch_visit visit, void *user)
{
    CallerBody caller = {.body = {last, meets, level}, .given = body, .visit = visit, .user = user};

    return job_do(context, walk_body, &caller);
}
