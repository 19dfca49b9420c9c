#include "disk/metric.h"

static void metric_clear(void *argument)
{
    Metric *metric = argument;

    if (!metric->ready)
        return;
    mpz_clears(metric->x, metric->y, metric->limit, metric->divisor, NULL);
    for (size_t k = 0; k < sizeof metric->work / sizeof *metric->work; k++)
        mpz_clear(metric->work[k]);
    if (metric->centre_of)
        homogeneous_clear(&metric->centre);
}

Metric *metric_new(Job *job, const Frame *frame, Radius radius)
{
    Metric *metric = job_alloc(job, 1, sizeof *metric);

    metric->frame = frame;
    metric->radius = radius;
    metric->ready = false;
    metric->centre_of = NULL;
    metric->cleanup = (Cleanup){.call = metric_clear, .argument = metric};
    job_defer(job, &metric->cleanup);
    return metric;
}

static void init_squared_product(mpz_t result, const mpz_t a, const mpz_t b)
{
    mpz_init(result);
    mpz_mul(result, a, b);
    mpz_mul(result, result, result);
}

/* Sets up the GMP numbers on first use. Most calls are settled in doubles, and never need them. */
static void prepare(Metric *metric)
{
    mpq_t x, y;

    if (metric->ready)
        return;
    mpq_inits(x, y, NULL);
    radius_exact(&metric->radius, x, y);
    init_squared_product(metric->x, mpq_numref(y), mpq_denref(x));
    init_squared_product(metric->y, mpq_numref(x), mpq_denref(y));
    init_squared_product(metric->limit, mpq_numref(x), mpq_numref(y));
    init_squared_product(metric->divisor, mpq_denref(x), mpq_denref(y));
    mpq_clears(x, y, NULL);
    for (size_t k = 0; k < sizeof metric->work / sizeof *metric->work; k++)
        mpz_init(metric->work[k]);
    metric->ready = true;
}

/* Sets the metric's centre to a vertex, in cells and in lowest terms. */
static void set_centre(Metric *metric, const Vertex *vertex)
{
    Homogeneous *centre = &metric->centre;
    mpz_ptr common = metric->work[0];

    if (metric->centre_of == vertex)
        return;
    if (metric->centre_of)
        homogeneous_clear(centre);
    metric->centre_of = vertex;
    homogeneous_of_vertex(centre, metric->frame, vertex);
    mpz_mul_si(centre->w, centre->w, metric->frame->unit);
    mpz_gcd(common, centre->x, centre->y);
    mpz_gcd(common, common, centre->w);
    mpz_divexact(centre->x, centre->x, common);
    mpz_divexact(centre->y, centre->y, common);
    mpz_divexact(centre->w, centre->w, common);
}

/*
 * A line is in the disk where a t^2 + 2 b t + c <= 0, with a, b and c in work[0] to work[2]. This
 * adds one axis's term to that quadratic: weight * ((from + t * along) * w - centre)^2.
 */
static void add_axis(Metric *metric, const mpz_t weight, const mpz_t centre, int64_t from,
                     int64_t along)
{
    mpz_ptr start = metric->work[3];
    mpz_ptr step = metric->work[4];
    mpz_ptr weighted = metric->work[5];

    mpz_mul_si(start, metric->centre.w, from);
    mpz_sub(start, start, centre);
    mpz_mul_si(step, metric->centre.w, along);
    mpz_mul(weighted, weight, step);
    mpz_addmul(metric->work[0], weighted, step);
    mpz_addmul(metric->work[1], weighted, start);
    mpz_mul(weighted, weight, start);
    mpz_addmul(metric->work[2], weighted, start);
}

bool metric_last(Metric *metric, const Vertex *centre, Line line, int64_t *t)
{
    mpz_ptr a = metric->work[0];
    mpz_ptr b = metric->work[1];
    mpz_ptr c = metric->work[2];
    mpz_ptr root = metric->work[3];

    prepare(metric);
    set_centre(metric, centre);
    mpz_set_ui(a, 0);
    mpz_set_ui(b, 0);
    mpz_mul(c, metric->centre.w, metric->centre.w);
    mpz_mul(c, c, metric->limit);
    mpz_neg(c, c);
    add_axis(metric, metric->x, metric->centre.x, line.from.i, line.along.i);
    add_axis(metric, metric->y, metric->centre.y, line.from.j, line.along.j);

    /* A whole t is inside exactly when |a t + b| <= floor(sqrt(b^2 - a c)). */
    mpz_mul(root, b, b);
    mpz_submul(root, a, c);
    if (mpz_sgn(root) < 0)
        return false;
    mpz_sqrt(root, root);
    mpz_sub(c, root, b);
    mpz_fdiv_q(c, c, a);
    *t = mpz_get_si(c);
    mpz_addmul(b, a, c);
    return mpz_cmpabs(b, root) <= 0;
}

bool metric_last_column(Metric *metric, const Vertex *centre, Side side, const int64_t *row,
                        bool open, int64_t *column)
{
    const Homogeneous *at = &metric->centre;
    mpz_ptr room = metric->work[0];
    mpz_ptr rise = metric->work[1];

    prepare(metric);
    set_centre(metric, centre);
    mpz_mul(room, at->w, at->w);
    mpz_mul(room, room, metric->limit);
    if (row) {
        mpz_mul_si(rise, at->w, *row);
        mpz_sub(rise, rise, at->y);
        mpz_mul(rise, rise, rise);
        mpz_submul(room, rise, metric->y);
    }
    mpz_sub_ui(room, room, open);
    if (mpz_sgn(room) < 0)
        return false;
    mpz_fdiv_q(room, room, metric->x);
    mpz_sqrt(room, room);
    (side == RIGHT ? mpz_add : mpz_sub)(room, room, at->x);
    mpz_fdiv_q(room, room, at->w);
    *column = mpz_get_si(room);
    return true;
}

/*
 * The rise is the height of the point of contact above the centre. If the edge's normal is (a, b),
 * the square of the rise is limit x b^2 / (y (y a^2 + x b^2)).
 */
int64_t metric_tangent_row(Metric *metric, const Vertex *from, const Vertex *to, const Vertex *end)
{
    mpz_ptr rise = metric->work[0];
    mpz_ptr divisor = metric->work[1];
    Homogeneous line;

    prepare(metric);
    set_centre(metric, end);
    homogeneous_of_line(&line, metric->frame, from, to);

    bool falls = mpz_sgn(line.y) > 0;

    mpz_mul(rise, line.y, line.y);
    mpz_mul(rise, rise, metric->x);
    mpz_mul(divisor, line.x, line.x);
    mpz_mul(divisor, divisor, metric->y);
    mpz_add(divisor, divisor, rise);
    mpz_mul(divisor, divisor, metric->y);
    homogeneous_clear(&line);
    mpz_mul(rise, rise, metric->limit);
    mpz_mul(rise, rise, metric->centre.w);
    mpz_mul(rise, rise, metric->centre.w);
    mpz_sub_ui(rise, rise, falls);
    mpz_fdiv_q(rise, rise, divisor);
    mpz_sqrt(rise, rise);
    if (falls)
        mpz_com(rise, rise);
    mpz_add(rise, rise, metric->centre.y);
    mpz_fdiv_q(rise, rise, metric->centre.w);
    return mpz_get_si(rise);
}

void metric_offset(Metric *metric, const Vertex *from, const Vertex *to, Bias bias,
                   Homogeneous *half)
{
    mpz_ptr square = metric->work[0];
    mpz_ptr term = metric->work[1];

    prepare(metric);
    homogeneous_of_line(half, metric->frame, from, to);
    mpz_mul_si(half->x, half->x, metric->frame->unit);
    mpz_mul_si(half->y, half->y, metric->frame->unit);

    /*
     * The offset is a square root, and usually irrational. But x i + y j + w is whole at every grid
     * point, so rounding the offset down keeps the same grid points in the half-plane.
     */
    mpz_mul(term, half->x, half->x);
    mpz_mul(square, term, metric->y);
    mpz_mul(term, half->y, half->y);
    mpz_addmul(square, term, metric->x);
    mpz_sub_ui(square, square, bias == INWARD);
    mpz_fdiv_q(square, square, metric->divisor);
    mpz_sqrt(square, square);
    if (bias == INWARD)
        mpz_com(square, square);
    mpz_add(half->w, half->w, square);
}

void metric_ahead(Metric *metric, const Vertex *from, const Vertex *to, Homogeneous *half)
{
    Homogeneous start;

    prepare(metric);
    homogeneous_of_line(half, metric->frame, from, to);
    homogeneous_of_vertex(&start, metric->frame, from);
    mpz_swap(half->x, half->y);
    mpz_neg(half->y, half->y);
    mpz_mul(half->x, half->x, metric->x);
    mpz_mul(half->y, half->y, metric->y);
    mpz_set_ui(half->w, 0);
    mpz_submul(half->w, half->x, start.x);
    mpz_submul(half->w, half->y, start.y);
    mpz_mul_si(start.w, start.w, metric->frame->unit);
    mpz_mul(half->x, half->x, start.w);
    mpz_mul(half->y, half->y, start.w);
    homogeneous_clear(&start);
}

/* Whether a half-plane holds a grid point. Clears half. */
static bool half_plane_holds(Homogeneous *half, Point point)
{
    mpz_mul_si(half->x, half->x, point.i);
    mpz_mul_si(half->y, half->y, point.j);
    mpz_add(half->w, half->w, half->x);
    mpz_add(half->w, half->w, half->y);

    bool holds = mpz_sgn(half->w) >= 0;

    homogeneous_clear(half);
    return holds;
}

static bool in_open_disk(Metric *metric, const Vertex *centre, Point point)
{
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        int64_t column = 0;

        if (!metric_last_column(metric, centre, side, &point.j, true, &column) ||
            side * point.i > column)
            return false;
    }
    return true;
}

bool metric_is_nearer(Metric *metric, const Vertex *from, const Vertex *to, Point point)
{
    const Vertex *ends[] = {from, to};
    Homogeneous half;

    for (int k = 0; k < 2; k++) {
        metric_offset(metric, ends[k], ends[1 - k], INWARD, &half);
        if (half_plane_holds(&half, point))
            return false;
    }
    for (int k = 0; k < 2; k++) {
        metric_ahead(metric, ends[k], ends[1 - k], &half);
        if (!half_plane_holds(&half, point))
            return in_open_disk(metric, ends[k], point);
    }
    return true;
}

Stair half_plane_stair(Homogeneous *half, Rows rows, bool complement)
{
    mpz_addmul_ui(half->w, half->y, (unsigned long)rows.first);
    if (complement) {
        mpz_neg(half->y, half->y);
        mpz_com(half->w, half->w);
    }
    mpz_abs(half->x, half->x);

    Stair stair = stair_of_ratio(rows, half->y, half->w, half->x);

    homogeneous_clear(half);
    return stair;
}
