#include "convex_region.h"

#include <stdlib.h>

/* Adds floor((slope * k + start) / divisor) for k below count. Destroys its arguments. */
static void add_floors(mpz_t sum, mpz_t count, mpz_t slope, mpz_t start, mpz_t divisor)
{
    mpz_t whole, pairs;

    mpz_inits(whole, pairs, NULL);
    while (mpz_sgn(count) > 0) {
        mpz_bin_ui(pairs, count, 2);
        mpz_fdiv_qr(whole, slope, slope, divisor);
        mpz_addmul(sum, whole, pairs);
        mpz_fdiv_qr(whole, start, start, divisor);
        mpz_addmul(sum, whole, count);
        mpz_addmul(start, slope, count);
        mpz_fdiv_qr(count, start, start, divisor);
        mpz_swap(slope, divisor);
    }
    mpz_clears(whole, pairs, NULL);
}

/* Adds floor(side * x) over the rows of an edge. Its last row counts only at the region's top. */
static void add_edge(mpz_t sum, const Region *region, const Spot *low, const Spot *high, int side,
                     bool top)
{
    mpz_t first, count, slope, start, divisor;

    mpz_inits(first, count, slope, start, divisor, NULL);
    mpz_cdiv_q(first, low->y, region->unit);
    mpz_add_ui(count, high->y, top);
    mpz_cdiv_q(count, count, region->unit);
    mpz_sub(count, count, first);
    if (side > 0)
        mpz_add(sum, sum, count);
    mpz_sub(divisor, high->y, low->y);
    mpz_sub(slope, high->x, low->x);
    mpz_mul(start, first, region->unit);
    mpz_sub(start, start, low->y);
    mpz_mul(start, start, slope);
    mpz_addmul(start, low->x, divisor);
    mpz_mul_si(start, start, side);
    mpz_mul_si(slope, slope, side);
    mpz_mul(slope, slope, region->unit);
    mpz_mul(divisor, divisor, region->unit);
    add_floors(sum, count, slope, start, divisor);
    mpz_clears(first, count, slope, start, divisor, NULL);
}

/* A row holds floor(right) + floor(-left) + 1 points. */
void convex_region_count(mpz_t count, const Region *region, int turn)
{
    const Segment *end = region->segments + region->count;
    mpz_srcptr top = region->segments->to.y;

    mpz_set_ui(count, 0);
    for (const Segment *s = region->segments; s < end; s++)
        top = mpz_cmp(s->to.y, top) > 0 ? s->to.y : top;
    for (const Segment *s = region->segments; s < end; s++) {
        int rise = mpz_cmp(s->to.y, s->from.y);
        const Spot *high = rise > 0 ? &s->to : &s->from;

        if (rise != 0)
            add_edge(count, region, rise > 0 ? &s->from : &s->to, high, rise > 0 ? turn : -turn,
                     mpz_cmp(high->y, top) == 0);
    }
}

void hull_count(mpz_t count, const dch_result *hull)
{
    mpz_t term;

    mpz_init(term);
    mpz_set_ui(count, hull->point_count > 0 ? 2 : 0);
    for (size_t k = 0; k < hull->point_count; k++) {
        dch_point a = hull->points[k];
        dch_point b = hull->points[(k + 1) % hull->point_count];

        mpz_set_si(term, labs(b.i - a.i));
        mpz_gcd_ui(term, term, (unsigned long)labs(b.j - a.j));
        mpz_add(count, count, term);
        mpz_set_si(term, a.i + b.i);
        mpz_mul_si(term, term, b.j - a.j);
        mpz_add(count, count, term);
    }
    mpz_divexact_ui(count, count, 2);
    mpz_clear(term);
}

/* Clips a line by each edge in turn. False if nothing is left. */
static bool clip(const Body *body, Line line, mpq_t low, mpq_t high)
{
    const RegionBody *self = (const RegionBody *)body;
    const Region *region = self->region;
    bool meets = true;
    mpz_t dx, dy, term;
    mpq_t t;

    mpz_inits(dx, dy, term, NULL);
    mpq_init(t);
    mpq_set_d(low, -0x1p60);
    mpq_set_d(high, 0x1p60);
    for (const Segment *s = region->segments; s < region->segments + region->count; s++) {
        /* Inside, turn * (den * t - num) >= 0. */
        mpz_sub(dx, s->to.x, s->from.x);
        mpz_sub(dy, s->to.y, s->from.y);
        mpz_mul_si(term, region->unit, line.from.i);
        mpz_sub(term, term, s->from.x);
        mpz_mul(mpq_numref(t), term, dy);
        mpz_mul_si(term, region->unit, line.from.j);
        mpz_sub(term, term, s->from.y);
        mpz_submul(mpq_numref(t), term, dx);
        mpz_mul_si(dx, dx, line.along.j);
        mpz_mul_si(dy, dy, line.along.i);
        mpz_sub(term, dx, dy);
        mpz_mul(mpq_denref(t), term, region->unit);

        int way = self->turn * mpz_sgn(term);

        if (way == 0) {
            meets &= self->turn * mpz_sgn(mpq_numref(t)) <= 0;
            continue;
        }
        mpq_canonicalize(t);
        if (way > 0 ? mpq_cmp(t, low) > 0 : mpq_cmp(t, high) < 0)
            mpq_set(way > 0 ? low : high, t);
    }
    mpz_clears(dx, dy, term, NULL);
    mpq_clear(t);
    return meets && mpq_cmp(low, high) <= 0;
}

static bool meet(const Body *body, Line line, bool whole, int64_t *t)
{
    mpq_t low, high;

    mpq_inits(low, high, NULL);

    bool meets = clip(body, line, low, high);

    mpz_fdiv_q(mpq_numref(high), mpq_numref(high), mpq_denref(high));
    *t = mpz_get_si(mpq_numref(high));
    meets = meets && (!whole || mpq_cmp_si(low, *t, 1) <= 0);
    mpq_clears(low, high, NULL);
    return meets;
}

static bool last(Job *job, const Body *body, Line line, int64_t *t)
{
    (void)job;
    return meet(body, line, true, t);
}

static bool meets(Job *job, const Body *body, Line line, int64_t *t)
{
    (void)job;
    return meet(body, line, false, t);
}

static int64_t level(const Body *body, Line line)
{
    const Region *region = ((const RegionBody *)body)->region;
    Spot from;

    mpz_inits(from.x, from.y, NULL);
    spot_set(&from, region, line.from);
    mpz_sub(from.x, region->segments->to.x, from.x);
    mpz_sub(from.y, region->segments->to.y, from.y);
    mpz_mul_si(from.y, from.y, line.along.i);
    mpz_mul_si(from.x, from.x, line.along.j);
    mpz_sub(from.y, from.y, from.x);
    mpz_fdiv_q(from.y, from.y, region->unit);

    int64_t result = mpz_get_si(from.y);

    mpz_clears(from.x, from.y, NULL);
    return result;
}

RegionBody region_body(const Region *region, int turn)
{
    return (RegionBody){{last, meets, level}, region, turn};
}
