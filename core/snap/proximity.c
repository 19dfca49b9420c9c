#include "snap/proximity.h"

#include <float.h>

/* A bound on the relative error of an estimate, which has fewer than 32 roundings in a row. */
#define ESTIMATE_ERROR (16 * (LDBL_EPSILON > 0x1p-100L ? LDBL_EPSILON : 0x1p-100L))

/* Within this ratio of the sizes, no estimate of a distance overflows or underflows. */
#define MOST_ASPECT 0x1p100L

enum {
    EXACT_TICKS = 64,
};

/* A vector in steps of x. */
typedef struct {
    long double x, y;
} RoughVector;

/* The point of an edge that is nearest to a centre. */
typedef struct {
    mpq_t fraction; /* of the way along the edge, from 0 to 1 */
    mpq_t squared_distance;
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

static RoughVector rough_between(const Proximity *proximity, const Vertex *from, const Vertex *to)
{
    return (RoughVector){(long double)(to->x - from->x),
                         (long double)(to->y - from->y) * proximity->aspect};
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

    *error += 0x1p-44L * (fabsl(gap.x) + fabsl(gap.y));
    if (from->source || to->source)
        *error += (long double)proximity->frame->slack * (2 + 2 * proximity->aspect);
    if (from->x != to->x || from->y != to->y) {
        RoughVector along = rough_between(proximity, from, to);
        long double fraction = rough_fraction(along, gap);

        gap = (RoughVector){gap.x - fraction * along.x, gap.y - fraction * along.y};
    }
    return sqrt((double)rough_dot(gap, gap));
}

/* Initialises a vector to the position of a vertex, in steps times the size of each axis. */
static void exact_position(mpq_t position[2], const Frame *frame, const Vertex *vertex)
{
    const Axis *axes[] = {frame->x.axis, frame->y.axis};
    Homogeneous point;
    mpq_t size;

    homogeneous_of_vertex(&point, frame, vertex);
    mpq_inits(position[0], position[1], size, NULL);
    for (int k = 0; k < 2; k++) {
        mpq_set_num(position[k], k == 0 ? point.x : point.y);
        mpq_set_den(position[k], point.w);
        mpq_canonicalize(position[k]);
        if (axes[0]->size != axes[1]->size) {
            number_value(size, axes[k]->true_size);
            mpq_mul(position[k], position[k], size);
        }
    }
    mpq_clear(size);
    homogeneous_clear(&point);
}

static void exact_dot(mpq_t dot, mpq_t a[2], mpq_t b[2], mpq_t term)
{
    mpq_mul(dot, a[0], b[0]);
    mpq_mul(term, a[1], b[1]);
    mpq_add(dot, dot, term);
}

/* Initialises the projection of the centre on a segment, which may be a single point. */
static void project(Projection *projection, const Frame *frame, const Vertex *centre,
                    const Vertex *from, const Vertex *to)
{
    mpq_t start[2], along[2], gap[2], length, term;

    mpq_inits(projection->fraction, projection->squared_distance, length, term, NULL);
    exact_position(start, frame, from);
    exact_position(along, frame, to);
    exact_position(gap, frame, centre);
    for (int k = 0; k < 2; k++) {
        mpq_sub(along[k], along[k], start[k]);
        mpq_sub(gap[k], gap[k], start[k]);
    }
    exact_dot(length, along, along, term);
    exact_dot(projection->fraction, along, gap, term);
    if (mpq_sgn(projection->fraction) <= 0)
        mpq_set_ui(projection->fraction, 0, 1);
    else if (mpq_cmp(projection->fraction, length) >= 0)
        mpq_set_ui(projection->fraction, 1, 1);
    else
        mpq_div(projection->fraction, projection->fraction, length);
    for (int k = 0; k < 2; k++) {
        mpq_mul(term, projection->fraction, along[k]);
        mpq_sub(gap[k], gap[k], term);
    }
    exact_dot(projection->squared_distance, gap, gap, term);
    mpq_clears(start[0], start[1], along[0], along[1], gap[0], gap[1], length, term, NULL);
}

static void projection_clear(Projection *projection)
{
    mpq_clears(projection->fraction, projection->squared_distance, NULL);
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

    Projection on_a, on_b;

    job_tick(proximity->job, EXACT_TICKS);
    project(&on_a, proximity->frame, centre, a, a + reach);
    project(&on_b, proximity->frame, centre, b, b + reach);

    int order = mpq_cmp(on_a.squared_distance, on_b.squared_distance);

    projection_clear(&on_a);
    projection_clear(&on_b);
    return order;
}

static Int128 squared_steps(const Vertex *from, const Vertex *to)
{
    Direction steps = steps_between(from, to);

    return (Int128)steps.i * steps.i + (Int128)steps.j * steps.j;
}

bool vertex_is_nearer(const Proximity *proximity, const Vertex *centre, const Vertex *a,
                      const Vertex *b)
{
    int order = proximity->square_cells && !a->source && !b->source
                    ? sign(squared_steps(centre, a) - squared_steps(centre, b))
                    : distance_order(proximity, centre, a, b, 0);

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
    project(&projection, proximity->frame, centre, edge, edge + 1);
    if (isfinite(from) && isfinite(to)) {
        mpq_t start, exact;

        mpq_inits(start, exact, NULL);
        mpq_set_d(start, from);
        mpq_set_d(exact, to);
        mpq_sub(exact, exact, start);
        mpq_mul(exact, exact, projection.fraction);
        mpq_add(exact, exact, start);
        value = nearest_double(exact);
        mpq_clears(start, exact, NULL);
    } else if (mpq_sgn(projection.fraction) == 0) {
        value = from;
    } else {
        value = mpq_cmp_ui(projection.fraction, 1, 1) == 0 ? to : between_nonfinite(from, to);
    }
    projection_clear(&projection);
    return value;
}

double edge_interpolate(const Proximity *proximity, const Vertex *centre, const Vertex *edge,
                        double from, double to)
{
    if (from == to || (isnan(from) && isnan(to)))
        return from;
    if (edge[0].source || edge[1].source)
        return interpolate_exactly(proximity, centre, edge, from, to);

    RoughVector along = rough_between(proximity, edge, edge + 1);
    RoughVector gap = rough_between(proximity, edge, centre);
    long double rise = (long double)to - from;
    long double value = from + rough_fraction(along, gap) * rise;

    /* The terms of the dot product may cancel, so its error is relative to their sizes. */
    long double terms = (fabsl(along.x * gap.x) + fabsl(along.y * gap.y)) / rough_dot(along, along);
    long double error = ESTIMATE_ERROR * (terms * fabsl(rise) + fabsl(value) / 8) + DBL_MIN;
    double rounded = (double)(value - error);

    if (isfinite(rounded) && rounded == (double)(value + error))
        return rounded;
    return interpolate_exactly(proximity, centre, edge, from, to);
}
