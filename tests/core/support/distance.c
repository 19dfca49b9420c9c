#include "distance.h"

#include <math.h>
#include <stdlib.h>

/* Kept between calls, since brute force would otherwise spend its time in malloc(). */
static struct {
    bool ready;
    Segment piece, probe;
    Spot edge, away;
    mpz_t a, b, c, term, limit;
} scratch;

static void segment_init(Segment *s)
{
    mpz_inits(s->from.x, s->from.y, s->to.x, s->to.y, NULL);
}

static long double rough_ratio(const mpz_t numerator, const mpz_t denominator)
{
    long up = 0;
    long down = 0;
    long double ratio = mpz_get_d_2exp(&up, numerator) / mpz_get_d_2exp(&down, denominator);

    return ldexpl(ratio, (int)(up - down));
}

static Rough rough_of(const Buffer *buffer, const Spot *spot, const mpz_t unit)
{
    mpz_mul_si(scratch.a, unit, buffer->region.low.i);
    mpz_mul_si(scratch.b, unit, buffer->region.low.j);
    mpz_sub(scratch.a, spot->x, scratch.a);
    mpz_sub(scratch.b, spot->y, scratch.b);
    return (Rough){rough_ratio(scratch.a, unit) * buffer->rough_size.x,
                   rough_ratio(scratch.b, unit) * buffer->rough_size.y};
}

static void add_piece(void *user, const Segment *segment, const mpq_t from, const mpq_t to)
{
    Buffer *buffer = user;

    if (buffer->count % 64 == 0) {
        void *grown = realloc(buffer->pieces, (buffer->count + 64) * sizeof(Piece));

        if (!grown)
            abort();
        buffer->pieces = grown;
    }

    Piece *piece = &buffer->pieces[buffer->count++];

    segment_init(&piece->segment);
    mpz_init(piece->unit);
    mpz_lcm(piece->unit, mpq_denref(from), mpq_denref(to));
    spot_along(&piece->segment.from, segment, from, piece->unit);
    spot_along(&piece->segment.to, segment, to, piece->unit);
    mpz_mul(piece->unit, piece->unit, buffer->region.unit);
    piece->from = rough_of(buffer, &piece->segment.from, piece->unit);
    piece->to = rough_of(buffer, &piece->segment.to, piece->unit);
}

/* On a rounded axis, a radius within rounding of whole cells, or of halves, is that many. */
static bool snap(mpq_t exact, AxisText axis, double radius, bool halves)
{
    double cells = radius / strtod(axis.size, NULL) * (1 + halves);

    if (axis_is_exact(axis) || cells <= 0.5 || fabs(cells - round(cells)) > 0x1p-50 * cells)
        return false;
    text_value(exact, axis.size);
    mpz_mul_si(mpq_numref(exact), mpq_numref(exact), (long)round(cells));
    mpz_mul_si(mpq_denref(exact), mpq_denref(exact), 1 + halves);
    mpq_canonicalize(exact);
    return true;
}

static void weigh(mpz_t weight, const mpq_t length, const mpq_t other, const mpq_t third)
{
    mpz_mul(weight, mpq_numref(length), mpq_denref(other));
    mpz_mul(weight, weight, mpq_denref(third));
    mpz_mul(weight, weight, weight);
}

void buffer_widen(Buffer *buffer, double change)
{
    mpq_t step;

    mpq_init(step);
    mpq_set_d(step, change);
    mpq_add(buffer->radius, buffer->radius, step);
    mpq_clear(step);
    if (mpq_sgn(buffer->radius) < 0)
        mpq_set_ui(buffer->radius, 0, 1);
    weigh(buffer->x, buffer->size_x, buffer->size_y, buffer->radius);
    weigh(buffer->y, buffer->size_y, buffer->size_x, buffer->radius);
    weigh(buffer->limit, buffer->radius, buffer->size_x, buffer->size_y);
    buffer->rough_radius = rough_ratio(mpq_numref(buffer->radius), mpq_denref(buffer->radius));
}

void buffer_init(Buffer *buffer, const Sample *sample, double radius, bool halves)
{
    mpq_t zero, one;

    if (!scratch.ready) {
        segment_init(&scratch.piece);
        segment_init(&scratch.probe);
        mpz_inits(scratch.edge.x, scratch.edge.y, scratch.away.x, scratch.away.y, scratch.a,
                  scratch.b, scratch.c, scratch.term, scratch.limit, NULL);
        scratch.ready = true;
    }
    *buffer = (Buffer){.negative = radius < 0,
                       .rough_size = {strtod(sample->x.size, NULL), strtod(sample->y.size, NULL)}};
    region_init(&buffer->region, sample, halves);
    mpq_inits(buffer->size_x, buffer->size_y, buffer->radius, zero, one, NULL);
    mpz_inits(buffer->x, buffer->y, buffer->limit, NULL);
    text_value(buffer->size_x, sample->x.size);
    text_value(buffer->size_y, sample->y.size);
    if (!snap(buffer->radius, sample->x, fabs(radius), halves) &&
        !snap(buffer->radius, sample->y, fabs(radius), halves))
        mpq_set_d(buffer->radius, fabs(radius));
    buffer_widen(buffer, 0);
    mpq_set_ui(one, 1, 1);
    if (buffer->negative)
        area_boundary(&buffer->region, add_piece, buffer);
    for (size_t k = 0; !buffer->negative && k < buffer->region.count; k++)
        add_piece(buffer, &buffer->region.segments[k], zero, one);
    mpq_clears(zero, one, NULL);
}

void buffer_clear(Buffer *buffer)
{
    for (size_t k = 0; k < buffer->count; k++) {
        Segment *s = &buffer->pieces[k].segment;

        mpz_clears(s->from.x, s->from.y, s->to.x, s->to.y, buffer->pieces[k].unit, NULL);
    }
    free(buffer->pieces);
    mpq_clears(buffer->size_x, buffer->size_y, buffer->radius, NULL);
    mpz_clears(buffer->x, buffer->y, buffer->limit, NULL);
    region_clear(&buffer->region);
}

void buffer_box(const Buffer *buffer, dch_point *low, dch_point *high)
{
    long double radius = buffer->negative ? 0 : buffer->rough_radius;
    int64_t columns = (int64_t)(radius / buffer->rough_size.x) + 2;
    int64_t rows = (int64_t)(radius / buffer->rough_size.y) + 2;

    *low = (dch_point){buffer->region.low.i - columns, buffer->region.low.j - rows};
    *high = (dch_point){buffer->region.high.i + columns, buffer->region.high.j + rows};
}

static void dot(const Buffer *buffer, mpz_t result, const Spot *u, const Spot *v)
{
    mpz_mul(scratch.term, u->x, v->x);
    mpz_mul(result, scratch.term, buffer->x);
    mpz_mul(scratch.term, u->y, v->y);
    mpz_addmul(result, scratch.term, buffer->y);
}

/* The sign of a spot's distance from a segment, less the radius. */
static int compare_spot(const Buffer *buffer, const Segment *segment, const Spot *spot)
{
    mpz_sub(scratch.edge.x, segment->to.x, segment->from.x);
    mpz_sub(scratch.edge.y, segment->to.y, segment->from.y);
    mpz_sub(scratch.away.x, spot->x, segment->from.x);
    mpz_sub(scratch.away.y, spot->y, segment->from.y);

    /* At s of the way along, the squared distance less the limit is a s^2 - 2 b s + c. */
    dot(buffer, scratch.a, &scratch.edge, &scratch.edge);
    dot(buffer, scratch.b, &scratch.edge, &scratch.away);
    dot(buffer, scratch.c, &scratch.away, &scratch.away);
    mpz_sub(scratch.c, scratch.c, scratch.limit);
    if (mpz_sgn(scratch.b) > 0 && mpz_cmp(scratch.b, scratch.a) >= 0) {
        mpz_add(scratch.c, scratch.c, scratch.a);
        mpz_submul_ui(scratch.c, scratch.b, 2);
    } else if (mpz_sgn(scratch.b) > 0) {
        mpz_mul(scratch.c, scratch.c, scratch.a);
        mpz_submul(scratch.c, scratch.b, scratch.b);
    }
    return mpz_sgn(scratch.c);
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

/* The same for a piece and a probe, which is a segment in half cells. */
static int compare_exactly(const Buffer *buffer, const Piece *piece, dch_point from, dch_point to)
{
    Segment *a = &scratch.piece;
    Segment *b = &scratch.probe;

    mpz_mul_2exp(a->from.x, piece->segment.from.x, 1);
    mpz_mul_2exp(a->from.y, piece->segment.from.y, 1);
    mpz_mul_2exp(a->to.x, piece->segment.to.x, 1);
    mpz_mul_2exp(a->to.y, piece->segment.to.y, 1);
    mpz_mul_si(b->from.x, piece->unit, from.i);
    mpz_mul_si(b->from.y, piece->unit, from.j);
    mpz_mul_si(b->to.x, piece->unit, to.i);
    mpz_mul_si(b->to.y, piece->unit, to.j);
    mpz_mul(scratch.limit, piece->unit, piece->unit);
    mpz_mul(scratch.limit, scratch.limit, buffer->limit);
    mpz_mul_2exp(scratch.limit, scratch.limit, 2);

    int order = compare_spot(buffer, a, &b->from);

    if (order < 0 || (from.i == to.i && from.j == to.j))
        return order;
    if (segment_side(a, &b->from) * segment_side(a, &b->to) < 0 &&
        segment_side(b, &a->from) * segment_side(b, &a->to) < 0)
        return -1;
    order = least(least(order, compare_spot(buffer, a, &b->to)),
                  least(compare_spot(buffer, b, &a->from), compare_spot(buffer, b, &a->to)));
    return order == 0 && mpq_sgn(buffer->radius) == 0 ? -1 : order;
}

static long double rough_distance(const Piece *piece, Rough at)
{
    Rough edge = {piece->to.x - piece->from.x, piece->to.y - piece->from.y};
    Rough away = {at.x - piece->from.x, at.y - piece->from.y};
    long double length = edge.x * edge.x + edge.y * edge.y;
    long double along = edge.x * away.x + edge.y * away.y;
    long double share = along <= 0 ? 0 : along >= length ? 1 : along / length;

    away = (Rough){away.x - share * edge.x, away.y - share * edge.y};
    return sqrtl(away.x * away.x + away.y * away.y);
}

/* The least over all pieces. Floating point decides only by a million times its error. */
static int compare(const Buffer *buffer, dch_point from, dch_point to)
{
    const Region *region = &buffer->region;
    Rough size = buffer->rough_size;
    Rough middle = {(long double)(from.i + to.i - 4 * region->low.i) * size.x / 4,
                    (long double)(from.j + to.j - 4 * region->low.j) * size.y / 4};
    long double half =
        ((long double)llabs(to.i - from.i) * size.x + (long double)llabs(to.j - from.j) * size.y) /
        4;
    long double spare = 1e-9L * (fabsl(middle.x) + fabsl(middle.y) + half + buffer->rough_radius +
                                 (long double)(region->high.i - region->low.i) * size.x +
                                 (long double)(region->high.j - region->low.j) * size.y);
    int order = 1;

    for (size_t k = 0; order >= 0 && k < buffer->count; k++) {
        long double excess = rough_distance(&buffer->pieces[k], middle) - buffer->rough_radius;

        if (excess < -spare)
            return -1;
        if (excess <= half + spare)
            order = least(order, compare_exactly(buffer, &buffer->pieces[k], from, to));
    }
    return order;
}

bool buffer_is_near(const Buffer *buffer, dch_point from, dch_point to)
{
    return compare(buffer, (dch_point){2 * from.i, 2 * from.j}, (dch_point){2 * to.i, 2 * to.j}) <
           0;
}

static dch_point corner_of(dch_point cell, int k)
{
    return (dch_point){cell.i + ((k + 1) / 2 & 1), cell.j + (k / 2 & 1)};
}

/* A piece that is near none of a cell's sides may yet lie within it. */
static bool cell_is_near(const Buffer *buffer, dch_point cell)
{
    for (int k = 0; k < 4; k++) {
        if (buffer_is_near(buffer, corner_of(cell, k), corner_of(cell, k + 1)))
            return true;
    }
    for (size_t k = 0; k < buffer->count; k++) {
        const Piece *piece = &buffer->pieces[k];

        mpz_fdiv_q(scratch.a, piece->segment.from.x, piece->unit);
        mpz_fdiv_q(scratch.b, piece->segment.from.y, piece->unit);
        if (mpz_cmp_si(scratch.a, cell.i) == 0 && mpz_cmp_si(scratch.b, cell.j) == 0)
            return true;
    }
    return false;
}

static bool holds(const Buffer *buffer, dch_point cell, bool centre)
{
    dch_point halves = {2 * cell.i + centre, 2 * cell.j + centre};

    if (compare(buffer, halves, halves) < (buffer->negative ? 0 : 1))
        return !buffer->negative;
    if (centre)
        return region_holds_centre(&buffer->region, cell);

    /* The region has spikes too, which a negative radius drops. */
    return (buffer->negative ? area_holds_point : region_holds)(&buffer->region, cell);
}

bool buffer_selects(const Buffer *buffer, dch_rule rule, dch_point cell)
{
    if (rule == DCH_POINTS || rule == DCH_CENTER)
        return holds(buffer, cell, rule == DCH_CENTER);
    if (rule == DCH_OVERLAP)
        return cell_is_near(buffer, cell) || region_holds_centre(&buffer->region, cell);
    if (buffer->negative)
        return region_holds_centre(&buffer->region, cell) && !cell_is_near(buffer, cell);
    for (int k = 0; k < 4; k++) {
        if (!holds(buffer, corner_of(cell, k), false))
            return false;
    }
    return true;
}
