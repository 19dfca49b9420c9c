#include "snap/proximity.h"

#include <float.h>

/* The relative error of one rounding. The sizes of a grid are known to no more than 100 bits. */
#define ROUNDING (LDBL_EPSILON > 0x1p-100L ? LDBL_EPSILON / 2 : 0x1p-101L)

/* A generous bound on the relative error of a distance that is estimated in doubles. */
#define DISTANCE_ERROR 0x1p-44

/* Within this ratio of the sizes, no estimate of a distance overflows or underflows. */
#define MOST_ASPECT 0x1p100L

enum {
    EXACT_TICKS = 64,
};

/* A vector in steps of x. */
typedef struct {
    long double x, y;
} RoughVector;

/*
 * A segment and a centre, as whole vectors from the segment's start. Divided by `scale`, they are
 * in a unit that is the same on both axes and for all segments. The segment's point nearest to the
 * centre is `reach / length` of the way along it.
 */
typedef struct {
    mpz_t along[2], gap[2], scale;
    mpz_t reach, length;
} Projection;

Proximity proximity_of(Job *job, const Frame *frame)
{
    const Axis *x = frame->x.axis;
    const Axis *y = frame->y.axis;

    if (x->size == y->size)
        return (Proximity){job, frame, .square_cells = true, .aspect = 1};

    long double aspect =
        ((long double)y->size + y->size_rest) / ((long double)x->size + x->size_rest);
    bool moderate =
        x->well_scaled && y->well_scaled && aspect < MOST_ASPECT && aspect > 1 / MOST_ASPECT;

    return (Proximity){job, frame, .aspect = moderate ? aspect : NAN};
}

/* What a coordinate lacks of its true number of steps, if it is odd. See Scale. */
static long double lost_steps(const Scale *scale, int64_t steps, double given)
{
    if (!(steps & 1))
        return 0;

    double scaled = ldexp(fabs(given), scale->shift);
    long double lost = (2 * (long double)(scaled - floor(scaled)) - 1) * (long double)scale->factor;

    return given < 0 ? -lost : lost;
}

/* A slow frame has no Scale, so there an odd coordinate stays wrong by up to the slack. */
static RoughVector vertex_loss(const Frame *frame, const Vertex *vertex)
{
    if (!vertex->source || frame->slow)
        return (RoughVector){0, 0};
    return (RoughVector){lost_steps(&frame->x, vertex->x, vertex->source->given.x),
                         lost_steps(&frame->y, vertex->y, vertex->source->given.y)};
}

static inline RoughVector rough_between(const Proximity *proximity, const Vertex *from,
                                        const Vertex *to)
{
    RoughVector vector = {(long double)(to->x - from->x), (long double)(to->y - from->y)};

    if (from->source || to->source) {
        RoughVector start = vertex_loss(proximity->frame, from);
        RoughVector end = vertex_loss(proximity->frame, to);

        vector = (RoughVector){vector.x + (end.x - start.x), vector.y + (end.y - start.y)};
    }
    return (RoughVector){vector.x, vector.y * proximity->aspect};
}

static long double rough_dot(RoughVector a, RoughVector b)
{
    return a.x * b.x + a.y * b.y;
}

static long double rough_fraction(RoughVector along, RoughVector to_centre)
{
    long double fraction = rough_dot(along, to_centre) / rough_dot(along, along);

    return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
}

/*
 * Estimates the distance from the centre to a segment, which may be a single point, and adds a
 * bound on the estimate's error to *error.
 */
static long double rough_distance(const Proximity *proximity, const Vertex *centre,
                                  const Vertex *from, const Vertex *to, long double *error)
{
    RoughVector gap = rough_between(proximity, from, centre);

    *error += DISTANCE_ERROR * (fabsl(gap.x) + fabsl(gap.y));
    if (from->source || to->source)
        *error += (long double)proximity->frame->slack * (2 + 2 * proximity->aspect);
    if (from->x != to->x || from->y != to->y) {
        RoughVector along = rough_between(proximity, from, to);
        long double fraction = rough_fraction(along, gap);

        gap = (RoughVector){gap.x - fraction * along.x, gap.y - fraction * along.y};
    }
    return sqrt((double)rough_dot(gap, gap));
}

/* Multiplies a projection's vectors, which are in steps, by the sizes of a cell. */
static void stretch(Projection *projection, const Frame *frame)
{
    mpq_t aspect, width;

    mpq_inits(aspect, width, NULL);
    number_value(aspect, frame->y.axis->true_size);
    number_value(width, frame->x.axis->true_size);
    mpq_div(aspect, aspect, width);
    for (int k = 0; k < 2; k++) {
        mpz_srcptr size = k == 0 ? mpq_denref(aspect) : mpq_numref(aspect);

        mpz_mul(projection->along[k], projection->along[k], size);
        mpz_mul(projection->gap[k], projection->gap[k], size);
    }
    mpq_clears(aspect, width, NULL);
}

static void exact_dot(mpz_t dot, mpz_t a[2], mpz_t b[2])
{
    mpz_mul(dot, a[0], b[0]);
    mpz_addmul(dot, a[1], b[1]);
}

/* Initialises the projection of the centre on a segment, which may be a single point. */
static void project(Projection *projection, const Proximity *proximity, const Vertex *centre,
                    const Vertex *from, const Vertex *to)
{
    mpz_t *along = projection->along;
    mpz_t *gap = projection->gap;
    Homogeneous start, end;

    homogeneous_of_vertex(&start, proximity->frame, from);
    homogeneous_of_vertex(&end, proximity->frame, to);
    mpz_inits(along[0], along[1], gap[0], gap[1], projection->scale, projection->reach,
              projection->length, NULL);
    mpz_mul(projection->scale, start.w, end.w);
    for (int k = 0; k < 2; k++) {
        mpz_mul(along[k], k == 0 ? end.x : end.y, start.w);
        mpz_submul(along[k], k == 0 ? start.x : start.y, end.w);
        mpz_mul_si(gap[k], projection->scale, k == 0 ? centre->x : centre->y);
        mpz_submul(gap[k], k == 0 ? start.x : start.y, end.w);
    }
    homogeneous_clear(&start);
    homogeneous_clear(&end);
    if (!proximity->square_cells)
        stretch(projection, proximity->frame);
    exact_dot(projection->length, along, along);
    exact_dot(projection->reach, along, gap);
    if (mpz_sgn(projection->reach) <= 0) {
        mpz_set_ui(projection->reach, 0);
        mpz_set_ui(projection->length, 1);
    } else if (mpz_cmp(projection->reach, projection->length) > 0) {
        mpz_set(projection->reach, projection->length);
    }
}

static void projection_clear(Projection *projection)
{
    mpz_clears(projection->along[0], projection->along[1], projection->gap[0], projection->gap[1],
               projection->scale, projection->reach, projection->length, NULL);
}

/* Initialises the squared distance from the centre to a segment, which may be a single point. */
static void exact_distance(mpq_t squared, const Proximity *proximity, const Vertex *centre,
                           const Vertex *from, const Vertex *to)
{
    Projection projection;

    project(&projection, proximity, centre, from, to);
    for (int k = 0; k < 2; k++) {
        mpz_mul(projection.gap[k], projection.gap[k], projection.length);
        mpz_submul(projection.gap[k], projection.along[k], projection.reach);
    }
    mpq_init(squared);
    exact_dot(mpq_numref(squared), projection.gap, projection.gap);
    mpz_mul(projection.scale, projection.scale, projection.length);
    mpz_mul(mpq_denref(squared), projection.scale, projection.scale);
    mpq_canonicalize(squared);
    projection_clear(&projection);
}

/*
 * Negative if the centre is nearer to a than to b, and 0 for a tie. They are the segments to
 * a[reach] and b[reach]: vertices for a reach of 0, and edges for 1.
 */
static int distance_order(const Proximity *proximity, const Vertex *centre, const Vertex *a,
                          const Vertex *b, int reach)
{
    long double error = 0;
    long double lead = rough_distance(proximity, centre, a, a + reach, &error);

    lead -= rough_distance(proximity, centre, b, b + reach, &error);
    if (fabsl(lead) > error)
        return lead < 0 ? -1 : 1;

    /* The commonest tie is a place that is given twice, as a ring's first and last vertex are. */
    if (vertex_order(proximity->frame, a, b) == 0 &&
        vertex_order(proximity->frame, a + reach, b + reach) == 0)
        return 0;

    mpq_t to_a, to_b;

    job_tick(proximity->job, EXACT_TICKS);
    exact_distance(to_a, proximity, centre, a, a + reach);
    exact_distance(to_b, proximity, centre, b, b + reach);

    int order = mpq_cmp(to_a, to_b);

    mpq_clears(to_a, to_b, NULL);
    return order;
}

static Int128 squared_steps(const Vertex *from, const Vertex *to)
{
    Direction steps = steps_between(from, to);

    return (Int128)steps.i * steps.i + (Int128)steps.j * steps.j;
}

static double squared_distance(const Proximity *proximity, const Vertex *from, const Vertex *to)
{
    double across = (double)(to->x - from->x);
    double up = (double)(to->y - from->y) * (double)proximity->aspect;

    return across * across + up * up;
}

/* As distance_order(), but quick for the usual vertices, which lie on steps. */
static int vertex_distance_order(const Proximity *proximity, const Vertex *centre, const Vertex *a,
                                 const Vertex *b)
{
    if (a->source || b->source)
        return distance_order(proximity, centre, a, b, 0);
    if (proximity->square_cells)
        return sign(squared_steps(centre, a) - squared_steps(centre, b));

    double to_a = squared_distance(proximity, centre, a);
    double to_b = squared_distance(proximity, centre, b);

    if (fabs(to_a - to_b) > DISTANCE_ERROR * (to_a + to_b))
        return to_a < to_b ? -1 : 1;
    return distance_order(proximity, centre, a, b, 0);
}

bool vertex_is_nearer(const Proximity *proximity, const Vertex *centre, const Vertex *a,
                      const Vertex *b)
{
    int order = vertex_distance_order(proximity, centre, a, b);

    if (order == 0)
        order = vertex_order_x(proximity->frame, a, b);
    if (order == 0)
        order = vertex_order_y(proximity->frame, a, b);
    return order < 0;
}

bool edge_is_nearer(const Proximity *proximity, const Vertex *centre, const Vertex *a,
                    const Vertex *b)
{
    return distance_order(proximity, centre, a, b, 1) < 0;
}

/*
 * Strictly between the ends, an infinity or a NaN prevails over a finite value. This does no
 * arithmetic on them, since machines differ in the bits of the NaN that they make.
 */
static double between_nonfinite(double from, double to)
{
    if (isnan(from) || isfinite(to))
        return from;
    return isnan(to) || isfinite(from) ? to : NAN;
}

static double interpolate_exactly(const Proximity *proximity, const Vertex *centre,
                                  const Vertex *edge, double from, double to)
{
    Projection projection;
    double value = 0;

    job_tick(proximity->job, EXACT_TICKS);
    project(&projection, proximity, centre, edge, edge + 1);
    if (isfinite(from) && isfinite(to)) {
        mpq_t start, exact;

        mpq_inits(start, exact, NULL);
        mpq_set_d(start, from);
        mpq_set_d(exact, to);
        mpq_sub(exact, exact, start);
        mpz_mul(mpq_numref(exact), mpq_numref(exact), projection.reach);
        mpz_mul(mpq_denref(exact), mpq_denref(exact), projection.length);
        mpq_canonicalize(exact);
        mpq_add(exact, exact, start);
        value = nearest_double(exact);
        mpq_clears(start, exact, NULL);
    } else if (mpz_sgn(projection.reach) == 0) {
        value = from;
    } else {
        value =
            mpz_cmp(projection.reach, projection.length) == 0 ? to : between_nonfinite(from, to);
    }
    projection_clear(&projection);
    return value;
}

/* The fraction of the way along an edge at which it is nearest to a centre. */
typedef struct {
    long double value;
    long double error; /* also allows for two more roundings; NaN if there is no bound */
} RoughFraction;

/*
 * A component of either vector is off by 2 roundings, or 6 with an aspect, of its size plus the
 * slack. So the quotient of the dot products is off by 13 or 29, unless the edge is so short that
 * the slack matters. The terms of the dividend may cancel, so that is relative to their sizes.
 */
static RoughFraction estimate_fraction(const Proximity *proximity, const Vertex *centre,
                                       const Vertex *edge)
{
    RoughVector along = rough_between(proximity, edge, edge + 1);
    RoughVector gap = rough_between(proximity, edge, centre);
    RoughVector slack = {0, 0};
    long double length = rough_dot(along, along);

    if (edge[0].source || edge[1].source) {
        slack.x = 4 * (long double)proximity->frame->slack;
        slack.y = slack.x * proximity->aspect;
        if (proximity->frame->slow || length < 0x1p16L * rough_dot(slack, slack))
            return (RoughFraction){NAN, NAN};
    }

    long double terms = (fabsl(along.x) + slack.x) * (fabsl(gap.x) + slack.x) +
                        (fabsl(along.y) + slack.y) * (fabsl(gap.y) + slack.y);

    return (RoughFraction){rough_fraction(along, gap),
                           (proximity->square_cells ? 16 : 32) * ROUNDING * terms / length};
}

static inline double interpolate(const Proximity *proximity, const Vertex *centre,
                                 const Vertex *edge, const RoughFraction *fraction, double from,
                                 double to)
{
    if (from == to || (isnan(from) && isnan(to)))
        return from;

    if (isfinite(from) && isfinite(to)) {
        long double rise = (long double)to - from;
        long double value = from + fraction->value * rise;
        long double error = fraction->error * fabsl(rise) + 3 * ROUNDING * fabsl(value) + DBL_MIN;
        double rounded = (double)(value - error);

        if (isfinite(rounded) && rounded == (double)(value + error))
            return rounded;
    } else if (fraction->value > fraction->error && fraction->value < 1 - fraction->error) {
        return between_nonfinite(from, to);
    }
    return interpolate_exactly(proximity, centre, edge, from, to);
}

dch_zm edge_interpolate(const Proximity *proximity, const Vertex *centre, const Vertex *edge,
                        dch_zm from, dch_zm to)
{
    RoughFraction fraction = estimate_fraction(proximity, centre, edge);

    return (dch_zm){interpolate(proximity, centre, edge, &fraction, from.z, to.z),
                    interpolate(proximity, centre, edge, &fraction, from.m, to.m)};
}
