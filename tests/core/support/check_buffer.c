/* Buffers by exact distances, point by point. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"

/* A step in the region's units is within the radius if x * dx^2 + y * dy^2 <= limit. */
typedef struct {
    const Region *region;
    mpz_t x, y, limit;
    Spot spot, edge, away;
    mpz_t a, b, c, term;
} Gauge;

/* On a rounded axis, a radius within rounding of whole cells is that many. */
static bool snap(mpq_t exact, AxisText axis, double radius)
{
    double cells = radius / strtod(axis.size, NULL);

    if (axis_is_exact(axis) || cells <= 0.5 || fabs(cells - round(cells)) > 0x1p-50 * cells)
        return false;
    text_value(exact, axis.size);
    mpz_mul_si(mpq_numref(exact), mpq_numref(exact), (long)round(cells));
    mpq_canonicalize(exact);
    return true;
}

static void gauge_init(Gauge *gauge, const Region *region, const Sample *sample, double radius)
{
    mpq_t exact, x, y;

    gauge->region = region;
    mpz_inits(gauge->x, gauge->y, gauge->limit, gauge->spot.x, gauge->spot.y, gauge->edge.x,
              gauge->edge.y, gauge->away.x, gauge->away.y, gauge->a, gauge->b, gauge->c,
              gauge->term, NULL);
    mpq_inits(exact, x, y, NULL);
    if (!snap(exact, sample->x, radius) && !snap(exact, sample->y, radius))
        mpq_set_d(exact, radius);
    text_value(x, sample->x.size);
    text_value(y, sample->y.size);
    mpq_div(x, x, exact);
    mpq_div(y, y, exact);
    mpz_mul(gauge->x, mpq_numref(x), mpq_denref(y));
    mpz_mul(gauge->y, mpq_numref(y), mpq_denref(x));
    mpz_mul(gauge->limit, mpq_denref(x), mpq_denref(y));
    mpz_mul(gauge->limit, gauge->limit, region->unit);
    mpz_mul(gauge->x, gauge->x, gauge->x);
    mpz_mul(gauge->y, gauge->y, gauge->y);
    mpz_mul(gauge->limit, gauge->limit, gauge->limit);
    mpq_clears(exact, x, y, NULL);
}

static void gauge_clear(Gauge *gauge)
{
    mpz_clears(gauge->x, gauge->y, gauge->limit, gauge->spot.x, gauge->spot.y, gauge->edge.x,
               gauge->edge.y, gauge->away.x, gauge->away.y, gauge->a, gauge->b, gauge->c,
               gauge->term, NULL);
}

static void dot(Gauge *gauge, mpz_t result, const Spot *u, const Spot *v)
{
    mpz_mul(gauge->term, u->x, v->x);
    mpz_mul(result, gauge->term, gauge->x);
    mpz_mul(gauge->term, u->y, v->y);
    mpz_addmul(result, gauge->term, gauge->y);
}

/* The sign of a point's distance from a segment, less the radius. */
static int compare_distance(Gauge *gauge, const Segment *segment, dch_point point)
{
    spot_set(&gauge->spot, gauge->region, point);
    mpz_sub(gauge->edge.x, segment->to.x, segment->from.x);
    mpz_sub(gauge->edge.y, segment->to.y, segment->from.y);
    mpz_sub(gauge->away.x, gauge->spot.x, segment->from.x);
    mpz_sub(gauge->away.y, gauge->spot.y, segment->from.y);

    /* At s of the way along, the squared distance less the limit is a s^2 - 2 b s + c. */
    dot(gauge, gauge->a, &gauge->edge, &gauge->edge);
    dot(gauge, gauge->b, &gauge->edge, &gauge->away);
    dot(gauge, gauge->c, &gauge->away, &gauge->away);
    mpz_sub(gauge->c, gauge->c, gauge->limit);
    if (mpz_sgn(gauge->b) > 0 && mpz_cmp(gauge->b, gauge->a) >= 0) {
        mpz_add(gauge->c, gauge->c, gauge->a);
        mpz_submul_ui(gauge->c, gauge->b, 2);
    } else if (mpz_sgn(gauge->b) > 0) {
        mpz_mul(gauge->c, gauge->c, gauge->a);
        mpz_submul(gauge->c, gauge->b, gauge->b);
    }
    return mpz_sgn(gauge->c);
}

static bool in_buffer(Gauge *gauge, dch_point point, bool negative)
{
    for (size_t k = 0; k < gauge->region->count; k++) {
        if (compare_distance(gauge, &gauge->region->segments[k], point) < (negative ? 0 : 1))
            return !negative;
    }
    return region_holds(gauge->region, point);
}

/* Past the region's box the distance only grows, so a row's end there can be bisected. */
static void add_row_end(Gauge *gauge, List *list, int64_t row, int way, int64_t reach,
                        bool negative)
{
    const Region *region = gauge->region;
    dch_point in = {way > 0 ? region->high.i : region->low.i, row};

    for (; !in_buffer(gauge, in, negative); in.i -= way) {
        if (in.i == (way > 0 ? region->low.i : region->high.i))
            return;
    }
    for (int64_t out = in.i + way * reach; llabs(out - in.i) > 1;) {
        dch_point middle = {in.i + (out - in.i) / 2, row};

        *(in_buffer(gauge, middle, negative) ? &in.i : &out) = middle.i;
    }
    list_add(list, in);
}

bool check_buffer(const Sample *sample, double radius)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_result result;
    List expected = {0};
    Region region;
    Gauge gauge;

    require_ok(sample, &context, dch_buffer(&context, grid, &sample->shape, radius, &result));
    dch_grid_free(&context, grid);
    region_init(&region, sample, false);
    gauge_init(&gauge, &region, sample, fabs(radius));

    int64_t columns = radius < 0 ? 0 : (int64_t)(radius / strtod(sample->x.size, NULL)) + 3;
    int64_t rows = radius < 0 ? 0 : (int64_t)(radius / strtod(sample->y.size, NULL)) + 1;

    for (int64_t row = region.low.j - rows; row <= region.high.j + rows; row++) {
        add_row_end(&gauge, &expected, row, -1, columns, radius < 0);
        add_row_end(&gauge, &expected, row, 1, columns, radius < 0);
    }
    gauge_clear(&gauge);
    region_clear(&region);
    list_wrap(&expected);
    if (!list_equals(&expected, result.points, result.point_count))
        (void)fprintf(stderr, "radius %.17g, ", radius);
    return check_vertices(sample, &result, &expected);
}

double sample_radius(const Sample *sample, Random *random, double cells)
{
    double x = strtod(sample->x.size, NULL);
    double y = strtod(sample->y.size, NULL);

    /* Brute force visits every row, and very wide ellipses would be out of range. */
    double radius = cells * (y <= 8 * x && x <= 8 * y && one_in(random, 2) ? x : fmin(y, 1e6 * x));

    /* With an origin of 2^-20, lines further out are not doubles. */
    if (strchr(sample->x.origin, 'p') || strchr(sample->y.origin, 'p'))
        radius = fmin(radius, 0x1p31);
    if (one_in(random, 8))
        radius = nextafter(radius, one_in(random, 2) ? 0 : HUGE_VAL);
    return radius > 0 ? radius : 5e-324;
}
