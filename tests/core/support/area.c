/* The area of a region and its boundary, by cutting each segment wherever another meets it. */
#include <stdlib.h>

#include "distance.h"

static int sign_of(int value)
{
    return (value > 0) - (value < 0);
}

static void spot_scale(Spot *scaled, const Spot *spot, const mpz_t factor)
{
    mpz_mul(scaled->x, spot->x, factor);
    mpz_mul(scaled->y, spot->y, factor);
}

/* Sets whether the moved spot is in the area, and whether it is across the segments through it. */
static void look_around(const Region *region, const Spot *given, const mpz_t unit, bool in[2])
{
    bool odd[2] = {false, false};
    Segment s;
    Spot spot;

    mpz_inits(s.from.x, s.from.y, s.to.x, s.to.y, spot.x, spot.y, NULL);
    spot_scale(&spot, given, region->unit);
    in[0] = in[1] = false;
    for (size_t k = 0; k < region->count; k++) {
        const Segment *segment = &region->segments[k];

        if (!segment->polygon)
            continue;
        spot_scale(&s.from, &segment->from, unit);
        spot_scale(&s.to, &segment->to, unit);

        int start = sign_of(mpz_cmp(s.from.y, spot.y));
        int end = sign_of(mpz_cmp(s.to.y, spot.y));
        int side = start * end > 0 ? 2 : segment_side(&s, &spot);
        bool crosses = (start > 0) != (end > 0) && side == (end > 0 ? 1 : -1);
        bool through = side == 0 && (start != end || sign_of(mpz_cmp(s.from.x, spot.x)) !=
                                                         sign_of(mpz_cmp(s.to.x, spot.x)));

        odd[0] ^= crosses;
        odd[1] ^= crosses != through;
        if (k + 1 == region->count || segment[1].polygon != segment->polygon) {
            in[0] |= odd[0];
            in[1] |= odd[1];
            odd[0] = odd[1] = false;
        }
    }
    mpz_clears(s.from.x, s.from.y, s.to.x, s.to.y, spot.x, spot.y, NULL);
}

bool area_holds(const Region *region, const Spot *spot, const mpz_t unit)
{
    bool in[2];

    look_around(region, spot, unit, in);
    return in[0];
}

bool area_holds_point(const Region *region, dch_point point)
{
    Spot spot;

    mpz_inits(spot.x, spot.y, NULL);
    spot_set(&spot, region, point);

    bool holds = area_holds(region, &spot, region->unit);

    mpz_clears(spot.x, spot.y, NULL);
    return holds;
}

void spot_along(Spot *spot, const Segment *segment, const mpq_t share, const mpz_t multiple)
{
    mpz_t to, from;

    mpz_inits(to, from, NULL);
    mpz_divexact(to, multiple, mpq_denref(share));
    mpz_mul(to, to, mpq_numref(share));
    mpz_sub(from, multiple, to);
    spot_scale(spot, &segment->from, from);
    mpz_addmul(spot->x, segment->to.x, to);
    mpz_addmul(spot->y, segment->to.y, to);
    mpz_clears(to, from, NULL);
}

/* How far along a segment another meets its line: for a collinear one, where that one starts. */
static bool meeting(mpq_t share, const Segment *s, const Segment *other)
{
    int start = segment_side(s, &other->from);

    if (start == 0) {
        bool by_x = mpz_cmp(s->from.x, s->to.x) != 0;

        mpz_sub(mpq_numref(share), by_x ? other->from.x : other->from.y,
                by_x ? s->from.x : s->from.y);
        mpz_sub(mpq_denref(share), by_x ? s->to.x : s->to.y, by_x ? s->from.x : s->from.y);
    } else if (segment_side(s, &other->to) == -start) {
        segment_area(mpq_numref(share), other, &s->from);
        segment_area(mpq_denref(share), other, &s->to);
        mpz_sub(mpq_denref(share), mpq_numref(share), mpq_denref(share));
    } else {
        return false;
    }
    mpq_canonicalize(share);
    return mpq_sgn(share) > 0 && mpq_cmp_ui(share, 1, 1) < 0;
}

static int by_value(const void *a, const void *b)
{
    return mpq_cmp(a, b);
}

static bool is_boundary(const Region *region, const Segment *s, const mpq_t from, const mpq_t to)
{
    bool in[2];
    mpq_t middle;
    Spot spot;

    mpq_init(middle);
    mpz_inits(spot.x, spot.y, NULL);
    mpq_add(middle, from, to);
    mpq_div_2exp(middle, middle, 1);
    spot_along(&spot, s, middle, mpq_denref(middle));
    mpz_mul(mpq_denref(middle), mpq_denref(middle), region->unit);
    look_around(region, &spot, mpq_denref(middle), in);
    mpz_clears(spot.x, spot.y, NULL);
    mpq_clear(middle);
    return in[0] != in[1];
}

void area_boundary(const Region *region, TakePart take, void *user)
{
    const Segment *end = region->segments + region->count;
    mpq_t *cuts = calloc(region->count + 3, sizeof *cuts);

    for (size_t k = 0; k < region->count + 3; k++)
        mpq_init(cuts[k]);
    for (const Segment *s = region->segments; s < end; s++) {
        size_t count = 2;

        if (!s->polygon || (mpz_cmp(s->from.x, s->to.x) == 0 && mpz_cmp(s->from.y, s->to.y) == 0))
            continue;
        mpq_set_ui(cuts[0], 0, 1);
        mpq_set_ui(cuts[1], 1, 1);
        for (const Segment *other = region->segments; other < end; other++)
            count += other->polygon && meeting(cuts[count], s, other);
        qsort(cuts, count, sizeof *cuts, by_value);
        for (size_t k = 1; k < count; k++) {
            if (!mpq_equal(cuts[k - 1], cuts[k]) && is_boundary(region, s, cuts[k - 1], cuts[k]))
                take(user, s, cuts[k - 1], cuts[k]);
        }
    }
    for (size_t k = 0; k < region->count + 3; k++)
        mpq_clear(cuts[k]);
    free(cuts);
}
